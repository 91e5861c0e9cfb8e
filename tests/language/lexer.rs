//! The built-in lexer. The tests on long inputs would not end if lexing were quadratic.

use lr_runtime::{ErrorKind, grammar};

grammar! {
    parser Words;
    #[ignore_case]
    tokens {
        skip r"\s+";
        skip r"/\*(?s:.)*?\*/";
        #[priority = 1]
        HEX = r"[0-9a-f]+";
        NAME = r"\p{Alphabetic}\w*";
        ARROW = "→";
        soft "größe";
    }
    pub All: Vec<(char, &str)> { Word* }
    Word: (char, &str) { w:HEX => ('h', w), w:NAME => ('n', w), "select" => ('k', ""), w:ARROW => ('a', w) }
    pub Named: &str { "größe" "→" NAME }
}

#[test]
fn the_longest_match_wins_then_a_literal_then_priority() {
    let words = Words::all().parse("\u{feff}face faces SeLeCt selects λόγος→").unwrap();
    assert_eq!(
        words,
        [('h', "face"), ('n', "faces"), ('k', ""), ('n', "selects"), ('n', "λόγος"), ('a', "→")]
    );
}

#[test]
fn context_comes_before_priority_and_soft_words_are_case_blind() {
    assert_eq!(Words::named().parse("GRÖßE → face").unwrap(), "face");
    assert_eq!(Words::named().parse("größe→größe").unwrap(), "größe");
}

#[test]
fn a_lazy_repetition_stops_at_its_first_end() {
    assert_eq!(Words::all().parse("/* 1 */ x /* 2 **/").unwrap(), [('n', "x")]);
}

#[test]
fn a_tie_that_only_merged_states_show_is_no_collision() {
    grammar! {
        parser Merged;
        tokens { NAME = r"[a-z]+"; HEX = r"[0-9a-f]+"; }
        pub Line: u8 { "say" Mark NAME => 1, "color" Mark HEX => 2 }
        Mark { ":", ":" ":" }
    }
    assert_eq!(
        ["say: face", "color: face"].map(|text| Merged::line().parse(text).unwrap()),
        [1, 2]
    );
}

#[test]
fn whitespace_that_a_token_wants_is_not_skipped() {
    grammar! { parser Lines; pub Count: usize { lines:("x" "\n")* => lines.len() } }
    grammar! { parser Tight; tokens { skip none; } pub Pair { "x" "y" } }
    assert_eq!(Lines::count().parse(" x \r\n x\n ").unwrap(), 2);
    assert_eq!(Lines::count().parse("x").unwrap_err().expected(), ["`\\n`"]);
    assert_eq!(["xy", "x y"].map(|text| Tight::pair().parse(text).is_ok()), [true, false]);
}

/// Takes as many bytes as the digit in the match says.
fn counted(matched: &str, _: &str) -> Option<usize> {
    matched[1..].parse().ok()
}

grammar! {
    parser Counted;
    tokens { BYTES: (&str, usize) = s:r"#[0-9?]" with counted @ at => (s, at.start); skip r"%[0-9]" with counted; }
    pub All: Vec<(&str, usize)> { BYTES* }
}

#[test]
fn a_with_function_extends_a_token_or_a_skip() {
    assert_eq!(Counted::all().parse("#2ab%3###0#0").unwrap_err().span().start, 9);
    assert_eq!(Counted::all().parse("#2ab%2###0").unwrap(), [("#2ab", 0), ("#0", 8)]);
}

#[test]
fn a_bad_answer_of_a_with_function_is_an_error() {
    for (text, message) in [
        (
            "#3ab",
            "the lexer's function for `#3` answered 3 bytes, which is past the end of the input",
        ),
        ("#1é", "the lexer's function for `#1` answered 1 bytes, which ends inside a character"),
        ("#?", "the token that begins with `#?` has no end"),
    ] {
        let error = Counted::all().parse(text).unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::InvalidToken));
        assert_eq!((error.span().range(), error.to_string()), (0..2, message.into()));
    }
}

#[test]
fn a_with_function_that_finds_no_end_is_not_asked_for_ever() {
    let text = "#?#0#0#0".repeat(100_000);
    let errors = Counted::all().parse_recovering(&text).1;
    assert_eq!((errors.len(), errors[0].span().range()), (1, 0..text.len()));
}

#[test]
fn backing_up_takes_linear_time() {
    grammar! {
        parser Munch;
        tokens { A = r"a"; AB = r"a*b"; #[soft] CS = r"cc+"; }
        pub Count: usize { all:(A | AB)* => all.len(), all:"c"+ => all.len(), "!" CS => 0 }
    }
    let many = 1 << 18;
    assert_eq!(Munch::count().parse(&"a".repeat(many)).unwrap(), many);
    assert_eq!(Munch::count().parse(&("a".repeat(many) + "b")).unwrap(), 1);
    assert_eq!(Munch::count().parse_recovering(&"a".repeat(100_000)).0, Some(100_000));
    assert_eq!(Munch::count().parse(&"c".repeat(100_000)).unwrap(), 100_000);
}

#[test]
fn a_soft_word_at_the_end_of_a_deep_stack_takes_linear_time() {
    grammar! {
        parser Chain;
        tokens { NAME = r"[a-z]+"; soft "end"; }
        pub Length: usize { "(" Names ")" "end" }
        Names: usize { NAME => 1, NAME n:Names => n + 1 }
    }
    assert_eq!(
        Chain::length().parse(&format!("({}) end", "end ".repeat(100_000))).unwrap(),
        100_000
    );
}
