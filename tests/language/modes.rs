//! Modes, anchors and look-aheads. The tests on long inputs would not end if lexing were quadratic.

use lr_runtime::grammar;

grammar! {
    parser Strings;
    tokens { #[placeholder = "0"] NUM = r"[0-9]+"; }
    mode Double { CHARS = r#"[^"$]+"#; END = "\""; }
    #[ignore_case]
    mode Single { "x"; skip r"-+"; }

    #[accepts(r#""a ${ '-X${1}' } ""#, r#"'x${ "" }-x'"#)]
    #[rejects("'x x'", "x")]
    pub Value: String {
        n:NUM => n.into(),
        "\"" parts:(Chars | Code)* END => parts.concat(),
        "'" parts:(Cross | Code)* "'" => parts.concat(),
    }
    Chars: String { text:CHARS => text.into() }
    Cross: String { "x" => "×".into() }
    // Both kinds of string share the state after this, whose lookahead has tokens of both modes.
    Code: String { "${" Value "}" "!"? }
}

#[test]
fn merged_states_leak_no_mode() {
    let text = r#" "a${ 1 }x-${ 'x-${ 2 }-X' } b" "#;
    assert_eq!(Strings::value().parse(text).unwrap(), "a1x-×2× b");
    assert_eq!(Strings::value().parse_recovering(text).0.unwrap(), "a1x-×2× b");
    assert_eq!(
        Strings::value().parse("'${1} '").unwrap_err().expected(),
        ["`x`", "`'`", "`${`", "`!`"]
    );
}

#[test]
fn a_mode_holds_from_one_piece_to_the_next_and_under_repair() {
    let mut parser = Strings::value().push();
    ["\"", " a ", "${", " 1 ", "}", " ", "\""]
        .into_iter()
        .for_each(|piece| parser.feed(piece).unwrap());
    assert_eq!(parser.finish().unwrap(), " a 1 ");
    let (value, errors) = Strings::value().parse_recovering(r#""a ${ } b ${1} c""#);
    assert_eq!((value.unwrap().as_str(), errors.len()), ("a 0 b 1 c", 1));
}

#[test]
fn repair_does_not_lex_a_long_token_without_end() {
    let text = format!("\"${{ ? ? ? }}{}\"", "a".repeat(200_000));
    assert_eq!(Strings::value().parse_recovering(&text).1.len(), 1);
}

grammar! {
    parser Looks;
    tokens {
        KEY = r"[a-z]+(?= ?:)";
        CALL = r"[a-z]+(?=\()";
        #[priority = -1]
        LETTER = r"[a-z]";
        #[priority = 1]
        HEAD = r"^=+$";
        TEXT = r"<(?s:.)*?(?=>>|$)";
        skip r"[\s:(=>]";
    }
    #[accepts("\u{feff}==\r\nab :")]
    pub All: String { all:Item* => all.concat() }
    Item: &str { KEY => "k", CALL => "c", LETTER => "l", HEAD => "h", TEXT }
}

#[test]
fn look_aheads_that_exclude_each_other_are_no_tie() {
    assert_eq!(Looks::all().parse("ab : cd( ef").unwrap(), "kcll");
}

#[test]
fn a_lazy_repetition_ends_where_its_look_ahead_first_holds() {
    assert_eq!(Looks::all().parse("<a>b>> <c>> <d\n<e").unwrap(), "<a>b<c<d<e");
}

#[test]
fn a_line_begins_after_a_byte_order_mark_and_across_pieces() {
    assert_eq!(Looks::all().parse("\u{feff}==\r\n ==\n==a\n=").unwrap(), "hlh");
    let mut parser = Looks::all().push();
    ["\u{feff}", "=\n", "", "==\n", " ", "=\n"]
        .into_iter()
        .for_each(|piece| parser.feed(piece).unwrap());
    assert_eq!(parser.finish().unwrap(), "hh");
}

#[test]
fn a_look_ahead_that_keeps_failing_takes_linear_time() {
    assert_eq!(Looks::all().parse(&"a".repeat(100_000)).unwrap().len(), 100_000);
}

#[test]
fn a_failed_look_ahead_is_not_blamed_on_the_token() {
    grammar! { parser Version; tokens { VERSION = r"HTTP/1\.[01]$"; } pub Line { VERSION } }
    let error = Version::line().parse("HTTP/1.1 ").unwrap_err();
    assert_eq!(error.to_string(), "`HTTP/1.1` is no token before ` `");
}

grammar! {
    parser Page;
    tokens { NAME = r"[a-z]+"; skip r" +"; skip r"//.*"; }
    mode Text { TEXT = r"[^{]+"; }
    pub All: String { parts:(TEXT | "{{" NAME "}}")* => parts.concat() }
}

#[test]
fn repair_does_not_make_text_of_what_was_code() {
    for (text, repaired) in [("<{{ a ? }}>", "<a>"), ("<{{ a // b", "<a"), ("<{{ a >-<", "<a>-<")] {
        let (value, errors) = Page::all().parse_recovering(text);
        assert_eq!((value.unwrap().as_str(), errors.len()), (repaired, 1));
    }
}
