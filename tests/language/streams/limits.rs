//! What a stream holds back, and that it does not read it again and again.

use crate::cuts::cuts;
use lr_runtime::{ErrorKind, grammar};

grammar! {
    parser P;
    tokens {
        skip r"[ \t]+";
        skip r"#[^\n]*";
        layout NEWLINE INDENT DEDENT outside "(" ")";
        NAME = r"[a-zé]+";
        STRING = r#""[^"]*""#;
        BLOCK = r"<[0-9]+>" with |head, _| head[1..head.len() - 1].parse().ok();
    }
    pub File { Line* }
    Line { (NAME | STRING | BLOCK)+ NEWLINE (INDENT Line+ DEDENT)?, "(" Left* ")" "=" NEWLINE, "(" Right* ")" NEWLINE }
    #[fork] Left { NAME }
    Right { NAME }
}

#[test]
fn the_limit_holds_however_the_input_is_cut() {
    let cases = [
        ("abcdefgh abcdefgh\n", None),
        ("a abcdefghi\n", Some(2)),
        ("a éééé ééééa", Some(11)),
        ("\"abcdef\" \"abcdefg\" a", Some(9)),
        ("a <5>12345 <6>123456", Some(11)),
        ("a\n# 345678\n# 345678\n\n\n\n\n\n\n\n\n\n\na # 3456789\n", Some(32)),
        ("(a b) =\n(a b) =\n(a b)\n(a b c d e f)\n", Some(25)),
        ("a\n  b\n          c\n", Some(6)),
    ];
    for (text, wanted) in cases {
        for chunks in cuts(text.as_bytes(), &mut |_| 1) {
            let mut parser = P::file().max_token_len(8).push();
            let fed = chunks.iter().try_for_each(|chunk| parser.feed_chunk(chunk));
            let error = fed.and_then(|()| parser.finish()).err();
            assert!(
                error.iter().all(|error| matches!(error.kind(), ErrorKind::TokenTooLong(8))),
                "{error:?}"
            );
            assert_eq!(error.map(|error| error.span().start), wanted, "{text:?} as {chunks:?}");
        }
    }
}

#[test]
fn a_length_past_the_limit_is_refused_before_its_bytes_come() {
    let error = P::file().push().max_token_len(1_000).feed_chunk("a <5000>").unwrap_err();
    assert_eq!(
        error.to_string(),
        "what begins here is too long: the limit on a token is 1000 bytes"
    );
}

/// At the square of their length, these would run for hours.
#[test]
fn long_things_are_not_read_again_for_each_byte() {
    const LENGTH: usize = 100_000;
    let shapes = [
        ("\"", "é ", "\"\n"),
        ("a\n", " ", "a\n"),
        ("a\n", "# c\n", "a\n"),
        ("(a b c", " # c\n", ")\n"),
        ("(a", " b", ") =\n"),
        ("a ", "?", " a\n"),
    ];
    for (head, unit, tail) in shapes {
        let text = [head, &unit.repeat(LENGTH / unit.len()), tail].concat();
        let mut parser = P::file().push();
        let fed = text.bytes().try_for_each(|byte| parser.feed_chunk([byte]));
        let span = |result: Result<(), lr_runtime::Error>| result.map_err(|error| error.span());
        assert_eq!(
            span(fed.and_then(|()| parser.finish())),
            span(P::file().parse(&text)),
            "{unit:?}"
        );
    }
}
