//! The push parser.

use lr_runtime::{ErrorKind, PushParser, grammar};
use std::panic::{AssertUnwindSafe, catch_unwind};

grammar! {
    parser Sums;
    tokens { NUM: u8 = s:r"[0-9]+" => s.parse()?; }
    pub Sum: u8 { Term, a:Sum b:Term => a.checked_add(b).ok_or("overflow")? }
    Term: u8 { NUM, n:NUM "!" => (1..=n).product() }
}

struct Editor<'a> {
    parser: PushParser<'a, Sums, u8>,
}

#[test]
fn its_type_can_be_named_and_sent() {
    let mut editor = Editor { parser: Sums::sum().push() };
    editor.parser.feed("1 2").unwrap();
    assert_eq!(std::thread::spawn(|| editor.parser.finish().unwrap()).join().unwrap(), 3);
}

#[test]
fn a_grammar_that_borrows_nothing_takes_text_that_it_outlives() {
    let mut parser = Sums::sum().push();
    for number in 1..=4 {
        parser.feed(&number.to_string()).unwrap();
    }
    assert_eq!(parser.finish().unwrap(), 10);
}

#[test]
fn values_can_borrow_from_several_pieces() {
    grammar! { parser Words; tokens { WORD = r"[a-z]+"; } pub All: Vec<&str> { WORD* } }
    let (pieces, mut parser) = (["a b".to_owned(), "c".to_owned()], Words::all().push());
    pieces.iter().for_each(|piece| parser.feed(piece).unwrap());
    assert_eq!(parser.finish().unwrap(), ["a", "b", "c"]);
}

#[test]
fn refused_text_changes_nothing() {
    let mut parser = Sums::sum().push();
    assert!(!parser.is_complete());
    parser.feed("3 ").unwrap();
    assert_eq!(parser.feed("1 ! !").unwrap_err().span().range(), 6..7);
    assert!(matches!(parser.feed("1 2 999").unwrap_err().kind(), ErrorKind::TokenAction(_)));
    assert_eq!(parser.expected(), ["NUM", "`!`", "end of input"]);
    parser.feed("!").unwrap();
    assert_eq!(parser.finish().unwrap(), 6);
}

#[test]
fn a_failed_action_ends_the_parse() {
    let mut parser = Sums::sum().push();
    assert_eq!(parser.feed("200 100 1").unwrap_err().to_string(), "overflow");
    assert!(parser.expected().is_empty());
    assert!(matches!(parser.feed("1").unwrap_err().kind(), ErrorKind::Aborted));
    assert!(matches!(parser.finish().unwrap_err().kind(), ErrorKind::Aborted));
}

#[test]
fn a_panic_in_an_action_ends_the_parse() {
    grammar! {
        parser Fragile;
        tokens { NUM: u8 = s:r"[0-9]+" => s.parse().unwrap(); }
        pub Quotient: u8 { a:NUM "/" b:NUM ";" => a / b }
    }
    for text in ["1 / 0;", "1 / 999"] {
        let mut parser = Fragile::quotient().push();
        assert!(catch_unwind(AssertUnwindSafe(|| parser.feed(text))).is_err());
        assert!(matches!(parser.feed("1").unwrap_err().kind(), ErrorKind::Aborted));
    }
}

#[test]
fn only_the_first_piece_may_have_a_byte_order_mark() {
    let mut parser = Sums::sum().push();
    parser.feed("\u{feff}1").unwrap();
    assert_eq!(parser.feed("\u{feff}2").unwrap_err().span().range(), 4..7);
}

#[test]
fn the_action_of_a_token_gets_its_span_within_all_pieces() {
    lr_runtime::grammar! {
        parser Places;
        tokens { X: usize = "x" @ at => at.start; }
        pub All: Vec<usize> { X* }
    }
    let mut parser = Places::all().push();
    ["x ", " x"].into_iter().for_each(|piece| parser.feed(piece).unwrap());
    assert_eq!(parser.finish().unwrap(), [0, 3]);
}
