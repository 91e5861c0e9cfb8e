//! `#[input(bytes)]`.

use crate::cuts::assert_any_cut;
use crate::rng::Rng;
use lr_runtime::{Repair, grammar};

#[test]
fn every_byte_is_matched_as_the_regex_crate_does() {
    const PATTERNS: [&str; 6] = [
        r"(?-u)\w+",
        r"(?-u)[\x80-\x9f]+",
        r"(?-u)\xff[^\xff]*\xff",
        r"(?-u)(?i)\xe9!a",
        r"[α-ω]+|€",
        r"(?s-u)#.",
    ];
    grammar! {
        #[input(bytes)]
        parser P;
        tokens {
            skip none;
            WORD = br"\w+";
            HIGH = br"[\x80-\x9f]+";
            FRAME = br"\xff[^\xff]*\xff";
            CASED = br"(?i)\xe9!a";
            GREEK = r"[α-ω]+|€";
            ANY = br"(?s)#.";
        }
        pub All: Vec<(usize, usize)> { Token* }
        Token: (usize, usize) { nth:Nth @ at => (nth, at.end) }
        Nth: usize { WORD => 0, HIGH => 1, FRAME => 2, CASED => 3, GREEK => 4, ANY => 5 }
    }
    let oracles = PATTERNS.map(|each| regex::bytes::Regex::new(&format!("^(?:{each})")).unwrap());
    let pieces: [&[u8]; 13] = [
        b"a",
        b"abcdefghij",
        b"\x80\x9f\x85\x80\x80\x80\x80\x80\x80",
        b"\xa0",
        b"\xff",
        b"\xff\0\n\xff",
        b"\xe9!A",
        b"\xc9!a",
        "αω".as_bytes(),
        "€".as_bytes(),
        b"\xce",
        b"#",
        b"\xef\xbb\xbf",
    ];
    let (mut rng, mut valid) = (Rng::new(1), 0);
    for round in 0..1_500 {
        let input: Vec<u8> = (0..rng.below(5)).flat_map(|_| rng.pick(&pieces)).copied().collect();
        let (mut tokens, mut at) = (Vec::new(), 0);
        while let Some((nth, found)) =
            (0..).zip(&oracles).find_map(|(nth, each)| Some((nth, each.find(&input[at..])?)))
        {
            at += found.end();
            tokens.push((nth, at));
        }
        let wanted = if at == input.len() { Ok(tokens) } else { Err(at) };
        assert_eq!(P::all().parse(&input).map_err(|error| error.span().start), wanted, "{input:?}");
        valid += usize::from(round % 10 == 0 && assert_any_cut!(P::all(), &input[..], rng));
    }
    assert!(valid > 30, "{valid}");
}

grammar! {
    #[input(bytes)]
    parser Records;
    #[ignore_case]
    tokens {
        layout NEWLINE INDENT DEDENT;
        #[placeholder = b"\xfe"]
        DATA: Vec<u8> = s:br"[\xf0-\xfe]+\B" if s.len() < 4 => s.to_vec();
        #[fork] soft b"set";
        NAME = br"[a-z]+";
    }
    #[accepts(b"SET \xfe\xff\n", "é\n  set\n")]
    #[rejects(b"set \xfe")]
    pub File: Vec<Vec<u8>> { Line* }
    Line: Vec<u8> {
        "set" DATA b"\xff" NEWLINE,
        NAME NEWLINE => Vec::new(),
        "é" NEWLINE INDENT lines:Line+ DEDENT => lines.concat(),
    }
}

#[test]
fn bytes_work_with_layout_guards_forks_and_repair() {
    let input = b"\xc3\xa9\r\n Set \xf1\xff\n set\n set \xf2\xff";
    assert_eq!(Records::file().parse(input).unwrap(), [[0xf1, 0xf2]]);
    assert!(assert_any_cut!(Records::file(), &input[..], Rng::new(1)));
    let (value, errors) = Records::file().parse_recovering(b"set \xff\nset \xf1");
    assert!(value.is_some());
    assert_eq!(errors[1].repairs(), [Repair::Inserted(r"`\xff`", 11)]);
    let mut parser = Records::file().push();
    parser.feed(b"set").unwrap();
    parser.feed(&Vec::from(b" \xf1\xff")).unwrap();
    assert_eq!(parser.finish().unwrap(), [[0xf1]]);
}

#[test]
fn no_byte_outside_ascii_is_a_blank_or_a_byte_order_mark() {
    for input in [&b"\xa0a"[..], b"\x85a", b"\xc2\xa0a", b"\xef\xbb\xbfa"] {
        assert_eq!(Records::file().parse(input).unwrap_err().span().start, 0, "{input:?}");
    }
}

#[test]
fn errors_escape_what_is_not_printable() {
    let input = b"a\r\nset\t\xf1\xf1 \x1b\xc3\xa8 \\\r\n";
    let wanted = r"error: expected `\xff`, found `\x1b\xc3\xa8`
 --> in.bin:2:8
  |
2 | set\t\xf1\xf1 \x1b\xc3\xa8 \
  |               ^^^^^^^^^^^^";
    assert_eq!(Records::file().parse(input).unwrap_err().render_bytes("in.bin", input), wanted);
}
