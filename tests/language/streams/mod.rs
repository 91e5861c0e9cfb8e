//! `feed_chunk` and `parse_reader`.

mod delivery;
mod limits;

use crate::cuts::assert_any_cut;
use crate::rng::Rng;
use lr_runtime::{ErrorKind, Span, grammar};
use std::io::{self, Read};

grammar! {
    parser Words;
    tokens {
        WORD: String = s:r"\w+" => s.to_owned();
        QUOTED: &str = s:r#""[^"]*""# => &s[1..s.len() - 1];
        skip r"\s+";
        skip r"#[^\n]*";
    }
    pub All: Vec<String> { (WORD | Quoted)* }
    Quoted: String { QUOTED => String::new() }
}

#[test]
fn text_that_is_not_utf8_is_an_error_at_its_byte() {
    let cases: [(&[u8], Span); 6] = [
        (b"ab \xff cd", Span::from(3..4)),
        (b"\xc3\xa9\xe2\x82a", Span::from(2..4)),
        (b"a \xf0\x9f\x98", Span::from(2..5)),
        (b"# \xed\xa0\x80", Span::from(2..3)),
        (b"\"\xc3\xa9\xa9\"", Span::from(3..4)),
        (b"\x80\x80", Span::from(0..1)),
    ];
    for (input, span) in cases {
        for chunks in crate::cuts::cuts(input, &mut |_| 0) {
            let mut parser = Words::all().push();
            let fed = chunks.iter().try_for_each(|chunk| parser.feed_chunk(chunk));
            let error = fed.and_then(|()| parser.finish()).unwrap_err();
            assert_eq!(error.span(), span, "{chunks:?}");
            assert!(error.to_string().starts_with("the input is not UTF-8: `\\x"), "{error}");
        }
    }
    assert_eq!(Words::all().push().feed_chunk(b"a ? \xff").unwrap_err().span().start, 2);
}

#[test]
fn after_an_error_the_parse_is_over() {
    let mut parser = Words::all().push();
    parser.feed_chunk("one tw").unwrap();
    assert_eq!(parser.feed_chunk("o ? three").unwrap_err().span().start, 8);
    assert!(matches!(parser.feed_chunk("four").unwrap_err().kind(), ErrorKind::Aborted));
    assert!(parser.expected().is_empty() && !parser.is_complete());
    assert!(matches!(parser.finish().unwrap_err().kind(), ErrorKind::Aborted));
}

#[test]
fn pieces_end_their_tokens_until_the_first_chunk() {
    let mut parser = Words::all().push();
    parser.feed("a").unwrap();
    parser.feed_chunk("b").unwrap();
    parser.feed("c \"").unwrap();
    assert!(!parser.is_complete());
    parser.feed_chunk("\" d\n").unwrap();
    assert!(parser.is_complete());
    assert_eq!(parser.finish().unwrap(), ["a", "bc", "", "d"]);
}

#[test]
fn a_parser_in_a_stream_can_move_to_another_thread() {
    let mut parser = Words::all().push();
    parser.feed_chunk("ab").unwrap();
    let finish = move || parser.feed_chunk("c").and_then(|()| parser.finish());
    assert_eq!(std::thread::spawn(finish).join().unwrap().unwrap(), ["abc"]);
}

#[test]
fn a_token_that_is_never_closed_is_named_as_by_parse() {
    grammar! {
        parser P;
        tokens { skip r"[ \n]+"; skip r"/\*[^*\n]*\*/"; NAME = r"[b-z]"; LINES = r"\n\n+;"; }
        pub All { ("/" | "*" | "a" | LINES NAME)* }
    }
    for text in ["a /* a ? a\n a", "/* a\n\n; a", "a /* a", "/* a\na ?"] {
        assert_any_cut!(P::all(), text, Rng::new(1));
    }
}

#[derive(Debug, PartialEq)]
struct Name(String);

#[test]
fn a_fork_can_have_values_of_the_users_own_types() {
    grammar! {
        parser P;
        tokens { NAME: Name = s:r"[a-z]+" => Name(s.into()); }
        pub Line: (bool, Vec<Name>) { all:Left+ "=" => (true, all), all:Right+ ";" => (false, all) }
        #[fork] Left: Name { NAME }
        Right: Name { NAME }
    }
    assert!(assert_any_cut!(P::line(), "ab cd ef =", Rng::new(1)));
    assert!(!assert_any_cut!(P::line(), "ab cd ef ? ;", Rng::new(1)));
}

struct Script(Vec<io::Result<&'static str>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.remove(0)?.as_bytes().read(buffer)
    }
}

#[test]
fn a_reader_is_asked_again_only_after_an_interruption() {
    let interrupted = || Err(io::ErrorKind::Interrupted.into());
    let script = Script(vec![interrupted(), Ok("ab"), interrupted(), Ok("c d"), Ok("")]);
    assert_eq!(Words::all().parse_reader(script).unwrap().unwrap(), ["abc", "d"]);
    let script = Script(vec![Ok("ab"), Err(io::Error::new(io::ErrorKind::TimedOut, "too slow"))]);
    let error = Words::all().parse_reader(script).unwrap_err();
    assert_eq!((error.kind(), error.to_string()), (io::ErrorKind::TimedOut, "too slow".into()));
    let script = Script(vec![Ok("ab "), Ok("? c")]);
    assert_eq!(Words::all().parse_reader(script).unwrap().unwrap_err().span().start, 3);
}
