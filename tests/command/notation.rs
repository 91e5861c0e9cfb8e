//! The ways in which people type and save a grammar.

use crate::lr::{EXPRESSIONS, assert_has, lr, lr_on, scratch};
use lr_core::cli::read::{self, Notation};

/// The alternatives that `text` is read as, with a space between symbols.
fn reading(text: &str, notation: Option<Notation>) -> String {
    let grammar =
        read::file(text, notation).unwrap_or_else(|error| panic!("{error} in\n{text}")).grammar;
    let alternatives = grammar.draft().alternatives.iter().map(|alt| {
        let symbols = alt.symbols.iter().map(|&symbol| format!(" {}", grammar.name(symbol)));
        format!("{}:{}", grammar[alt.rule].name, symbols.collect::<String>())
    });
    alternatives.collect::<Vec<_>>().join(" / ")
}

#[test]
fn one_grammar_in_many_hands() {
    for text in [
        "E → E + T | T\nT ::= T * F | F\nF --> ( E ) | id",
        "E→E+T|T\nT→T*F|F\nF→(E)|id",
        "E -> E + T\n   | T\nT -> T * F\nT -> F\nF ->\n  | ( E )\n  | id",
        "E -> E + T |\n T\nT ->\n T * F | F\nF -> (E) | id",
        "Exercise 4: expressions\n\n1. E -> E + T\n(2) E -> T\n3) T -> T * F\n4: T -> F\n5 F -> ( E )\n[6] F -> id",
        "# sums\nE -> E + T | T  # one more term\n// products\nT -> T * F | F // or factors\nF -> ( E ) | id",
        "E -> E + T | T, T -> T * F | F; F -> ( E ) | id",
        "E' -> E\nE -> E + T | T\nT -> T * F | F\nF -> ( E ) | id",
        "\tE\u{a0}->\u{a0}E + T | T \n\n T -> T * F | F\nF -> ( E ) | id\n",
    ] {
        assert_eq!(reading(text, None), reading(EXPRESSIONS, None), "{text}");
    }
}

#[test]
fn the_empty_alternative() {
    for empty in ["ε", "ϵ", "eps", "epsilon", "λ", "%empty", ""] {
        for text in [
            format!("S -> a S | {empty}"),
            format!("S→aS|{empty}"),
            format!("S -> a S\nS -> {empty}"),
        ] {
            assert_eq!(reading(&text, None), "S: a S / S:", "{text}");
        }
    }
}

#[test]
fn symbols() {
    for (text, expected) in [
        ("E→TE'\nE'→+TE'|ε\nT→num|int", "E: T E' / E': + T E' / E': / T: num / T: int"),
        (
            "<if stmt> ::= if <e> then <if stmt> | x\n<e> ::= <e><e> | y",
            "<if stmt>: if <e> then <if stmt> / <if stmt>: x / <e>: <e> <e> / <e>: y",
        ),
        ("S -> IF E THEN S | ID\nE -> NUM", "S: IF E THEN S / S: ID / E: NUM"),
        ("S -> AB\nA -> a\nB -> b", "S: A B / A: a / B: b"),
        (
            "call -> id(args);\nargs -> args,id | id-list",
            "call: id ( args ) ; / args: args , id / args: id-list",
        ),
        (
            "e -> e || e | e <= e | '|' | '#' e | \"a b\"",
            "e: e || e / e: e <= e / e: '|' / e: '#' e / e: \"a b\"",
        ),
        ("t -> λ x . t | \" x \" | t #", "t: λ x . t / t: \" x \" / t: t #"),
        ("s -> e $\ne -> $ x | $x", "s: e $ / e: '$' x / e: $x"),
        ("S -> </script> | =1+1 | \\ | &", "S: </script> / S: =1+1 / S: \\ / S: &"),
    ] {
        assert_eq!(reading(text, None), expected);
    }
}

#[test]
fn the_reading_is_told_and_can_be_forced() {
    assert_has(&lr("sets", "S→aSb|ab").err, "every character is a symbol");
    assert_eq!(lr("sets", EXPRESSIONS).err, "");
    assert_eq!(reading("S -> aSb | ab", Some(Notation::Spaced)), "S: aSb / S: ab");
    assert_has(&lr("generate --notation compact", "S -> ab").success(), "a b");
}

#[test]
fn directives() {
    let file =
        scratch("g.txt", "%start E\n%left +,-\n%right NEG\nX -> x\nE→E+E|E-E|-E %prec NEG|X");
    assert_eq!(lr_on("table", &file, "").status, 0);
    assert_eq!(lr_on("run", &file, "-x+x\nx+").out, "ok\n2\n");
}

#[test]
fn doubtful_lines_are_refused_or_warned_of() {
    for (text, place, cause) in [
        ("E -> T\nT = id", "2:1", "expected a rule"),
        ("E = E + T | T\nT -> id", "1:1", "expected a rule"),
        ("S -> a\nA B -> c", "2:1", "one name"),
        ("expr: expr '+' term;", "1:1", "yacc needs `%%`"),
        ("%start X\nS -> a", "1:8", "`X` has no rule"),
        ("%left S\nS -> a", "1:7", "`S` is a rule"),
        ("%left a\n%right a\nS -> a", "2:8", "already has a precedence"),
        ("S -> S a", "1:1", "derives no sentence"),
    ] {
        let message = lr("stats", text).refusal();
        assert_has(&message, &format!("<stdin>:{place}"));
        assert_has(&message, cause);
    }
    assert_has(&lr("stats", "").refusal(), "there is no rule");
    assert_has(&lr("stats", "S -> a A -> b").err, "this `->` is read as a token");
    assert_has(&lr("stats", "E -> x | E # E").err, "this is read as a comment");
}

#[test]
fn encodings_and_line_ends() {
    for text in [
        "S -> é S | «\n# naïve\nS -> €",
        "/* naïve */\n%%\ns: 'é' s { f(\"}\"); }\n | \"«\" // €\n | '€'\n",
    ] {
        let expected = lr("table", text).success();
        for text in [text.to_owned(), text.replace('\n', "\r\n"), text.replace('\n', "\r")] {
            let marked = format!("\u{feff}{text}");
            let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
                text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
            };
            let windows = text.chars().map(|c| if c == '€' { 0x80 } else { c as u8 }).collect();
            let [little, big] = [u16::to_le_bytes, u16::to_be_bytes];
            for bytes in [
                utf16(&marked, little),
                utf16(&marked, big),
                utf16(&text, little),
                utf16(&text, big),
                windows,
                marked.into(),
            ] {
                assert_eq!(lr("table", &bytes).success(), expected, "{bytes:?}");
            }
        }
    }
    assert_has(&lr("stats", b"\x7fELF\x02\0\0\0").refusal(), "not text");
    assert_has(&lr("stats", b"\xff\xfeS\0 ").refusal(), "cut short");
}

#[test]
fn no_cut_or_splice_of_a_grammar_panics() {
    let textbook =
        "Title\n%left + −\n1. <a b> ::= E’ '|' “x” # c\nE’ → E’+E’ %prec + | ε, F -> ⟨é⟩\n | $";
    for text in [textbook, include_str!("grammars/features.y")] {
        let cuts: Vec<usize> = text.char_indices().map(|(at, _)| at).collect();
        for (nth, &at) in cuts.iter().enumerate() {
            for damaged in
                [text[..at].to_owned(), [&text[..at], &text[cuts[nth * 7 % cuts.len()]..]].concat()]
            {
                for notation in [None, Some(Notation::Compact)] {
                    let span =
                        read::file(&damaged, notation).err().and_then(|message| message.span);
                    assert!(span.is_none_or(|span| damaged.get(span).is_some()), "{damaged}");
                }
            }
        }
    }
}
