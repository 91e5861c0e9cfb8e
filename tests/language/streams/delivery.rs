//! An action runs with the byte after which no longer token could follow.

use lr_runtime::grammar;
use std::cell::Cell;

/// The lengths of input at which `$parser` has counted up `$count`, fed byte by byte.
macro_rules! deliveries {
    ($parser:expr, $count:expr, $input:expr) => {{
        let (mut parser, mut lengths) = ($parser.push(), Vec::new());
        for (byte, length) in $input.iter().zip(1..) {
            parser.feed_chunk([*byte]).unwrap();
            lengths.resize($count.get(), length);
        }
        lengths
    }};
}

#[test]
fn only_a_token_that_could_go_on_waits() {
    grammar! {
        parser P(count: &Cell<usize>);
        tokens { soft ";;"; NUM = r"[0-9]+"; DOT = r"\.(?!\.\.)"; }
        pub All { Item* }
        Item { Shape => count.set(count.get() + 1) }
        Shape { "a" ";", "b" ";;", "c" NUM, "d" DOT, "d" "..." }
    }
    let count = Cell::new(0);
    assert_eq!(deliveries!(P::all(&count), count, b"a;b;;c12 d. d..."), [2, 5, 9, 12, 16]);
}

#[test]
fn a_body_is_delivered_with_its_last_byte() {
    grammar! {
        #[input(bytes)]
        parser Http(count: &Cell<usize>, length: &Cell<usize>);
        tokens { skip none; START = br"[A-Z]+ [^\r\n]*\r\n"; }
        mode Head {
            #[priority = 1]
            LENGTH: usize = s:br"Length: [0-9]\r\n" => usize::from(s[8] - b'0');
            HEADER = br"[A-Za-z]+:[^\r\n]*\r\n";
            BODY = br"\r\n" with |_, _| Some(length.get());
        }
        pub All { Request* }
        Request { START Headers BODY => { length.set(0); count.set(count.get() + 1) } }
        Headers { (), Headers HEADER, Headers n:LENGTH "!"? => length.set(n) }
    }
    let (count, length) = (Cell::new(0), Cell::new(0));
    let input = b"GET /\r\n\r\nPUT /\r\nLength: 3\r\n\r\n\xff\r\nGET /\r\nA:\r\n\r\n";
    assert_eq!(deliveries!(Http::all(&count, &length), count, input), [9, 32, 45]);
}

#[test]
fn a_line_is_delivered_with_its_end_and_a_fork_with_the_token_that_decides_it() {
    grammar! {
        parser P(count: &Cell<usize>);
        tokens { layout NEWLINE INDENT DEDENT; NAME = r"[a-z]+"; #[fork] soft "go"; }
        pub All { Item* }
        Item { Line => count.set(count.get() + 1) }
        Line { "go" "(" ")" "!", NAME "(" ")" NEWLINE, ":" NEWLINE INDENT Line DEDENT }
    }
    let count = Cell::new(0);
    assert_eq!(deliveries!(P::all(&count), count, b"a()\ngo()!go()\r\n:\n a()\n:"), [4, 9, 15, 23]);
}

#[test]
fn a_length_past_the_rest_is_not_asked_for_again_before_it_has_come() {
    grammar! {
        parser P(calls: &Cell<usize>);
        tokens { BLOCK = "<" with |_, _| { calls.set(calls.get() + 1); Some(100) }; }
        pub One { BLOCK }
    }
    let calls = Cell::new(0);
    let mut parser = P::one(&calls).push();
    (0..101).for_each(|_| parser.feed_chunk("<").unwrap());
    assert_eq!((parser.is_complete(), calls.get()), (true, 2));
}
