//! Rust's own attributes and elided lifetimes. A warning here fails the build.
#![deny(warnings)]
#![forbid(dead_code, unreachable_code)]

use lr_runtime::grammar;
use std::borrow::Cow;

fn only_an_unused_parser_calls_this() -> u8 {
    1
}

grammar! {
    parser Unused<T>;
    pub One: u8 { "x" => only_an_unused_parser_calls_this(), "y" => todo!(), "z" => return Err("z".into()) }
}

#[test]
fn an_expectation_is_met_by_any_action_or_warning_that_it_covers() {
    grammar! {
        #[expect(unused_mut, unused_tokens, non_camel_case_types, reason = "for the test")]
        #[deny(unused_rules)]
        parser expecting;
        tokens { SPARE = "?"; #[expect(unused_variables)] ONE: u8 = s:"1" => 1; }
        #[expect(unused_variables)]
        pub Value: u8 { ONE, "a" mut n:ONE => n, "b" n:ONE => 2, Inner }
        Inner: u8 { #[expect(unused_variables)] "c" n:ONE => 3 }
        #[expect(unused_rules)]
        #[deprecated]
        Spare { "x" }
    }
    assert_eq!(expecting::value().parse("c 1").unwrap(), 3);
}

#[test]
fn cfg_attr_holds_any_attribute() {
    grammar! {
        #[cfg_attr(test, derive(Debug), cfg_attr(not(test), method(nonsense)))]
        parser Conditional;
        #[cfg_attr(test, label = "a word", cfg_attr(test, deprecated = "use another"))]
        pub Word { "a", #[cfg_attr(test, cfg(not(test)))] "b" }
    }
    #[expect(deprecated)]
    let error = Conditional::word().parse("b").unwrap_err();
    assert_eq!(error.to_string(), "expected a word, found `b`");
    assert_eq!(format!("{Conditional:?}"), "Conditional");
}

#[derive(Debug, PartialEq)]
pub struct Word<'a>(&'a str);

#[test]
fn a_type_may_hide_its_lifetime() {
    grammar! {
        pub parser Hidden;
        type Error = Word;
        tokens { WORD: Word = s:r"[a-z]+" => Word(s); }
        pub Words: Vec<Word> { Twice<Checked> }
        Twice<T>: Vec<T> { a:T b:T => vec![a, b] }
        Checked: Word { word:WORD => if word.0 == "no" { return Err(word) } else { word } }
        pub Text: Cow<str> { word:WORD => word.0.into() }
    }
    grammar! {
        parser Foreign;
        tokens from Word { WORD: &str = Word(text) => text; }
        pub One: &str { WORD }
    }
    let text = String::from("a no");
    assert_eq!(Hidden::words().parse(&text).unwrap_err().action_error(), Some(&Word("no")));
    assert_eq!(Hidden::words().parse("a b").unwrap(), [Word("a"), Word("b")]);
    assert_eq!(Hidden::text().parse(&text[..1]).unwrap(), "a");
    assert_eq!(Foreign::one().parse_tokens([Word(&text)]).unwrap(), "a no");
}

#[test]
fn a_type_that_hides_nothing_lets_pieces_be_dropped() {
    struct Length(usize);
    grammar! {
        parser Owned;
        type Error = std::num::ParseIntError;
        tokens { A: Length = s:r"a+" => Length(s.len()); N: Length = s:r"[0-9]+" => Length(s.parse()?); }
        pub Sum: usize { a:A n:N => a.0 + n.0 }
    }
    let mut parser = Owned::sum().push();
    parser.feed(&"a".repeat(3)).unwrap();
    parser.feed(&4.to_string()).unwrap();
    assert_eq!(parser.finish().unwrap(), 7);
}

#[test]
#[forbid(unused_braces, unused_parens)]
fn a_grammar_without_actions_allows_no_lint_of_theirs() {
    lr_runtime::grammar! { parser Bare; pub One { "a" } }
    assert!(Bare::one().parse("a").is_ok());
}
