//! One broken token is one error that covers it.

use lr_runtime::{ErrorKind, grammar};

fn long_end(_: &str, rest: &str) -> Option<usize> {
    Some(rest.find("»")? + "»".len())
}

grammar! {
    parser Values;
    tokens {
        skip r"\s+";
        skip r"/\*(?s:.)*?\*/";
        TEXT = r#""([^"\\\n]|\\["n]|\\u[0-9a-f]{4})*""#;
        LINES = r#""""(?s:.)*?""""#;
        CHAR = r"'([^'\\\n]|\\n)'";
        TAG = r"<[a-z]+>";
        NUM = r"-?[0-9]+";
        LONG = "«" with long_end;
    }
    pub List { "[" Item ** "," "]" }
    Item { TEXT, LINES, CHAR, TAG, NUM, LONG, "true", "self!", NUM "/" NUM }
}

fn errors(text: &str) -> Vec<&str> {
    let errors = Values::list().parse_recovering(text).1;
    assert_eq!(Values::list().parse(text).unwrap_err().span(), errors[0].span(), "{text}");
    assert!(
        errors.iter().all(|error| matches!(error.kind(), ErrorKind::InvalidToken)),
        "{errors:?}"
    );
    errors.iter().map(|error| &text[error.span()]).collect()
}

#[test]
fn the_error_reaches_to_the_closing_sign_or_the_end_of_the_word() {
    let enclosed =
        [r#""C:\dir\x""#, r#""a\u12""#, r#""\uXY\" z""#, "'ab'", r"'\d'", "''", "<a1 b>", "<>"];
    let words = ["undefined", "untrue", "tru", "sel", "-", "-Infinity", "$$x", "`a`", "größe"];
    for broken in enclosed.into_iter().chain(words) {
        let text = format!(r#"[1, {broken}, "a", 'b', <c>, self!, {broken}, "d"]"#);
        assert_eq!(errors(&text), [broken; 2]);
    }
}

#[test]
fn the_message_names_the_first_bad_character() {
    let message = |text| Values::list().parse(text).unwrap_err().to_string();
    assert_eq!(message(r#"["C:\dir"]"#), r#"invalid token: `"C:\` cannot go on with `d`"#);
    assert_eq!(message("[1 tree]"), "expected `,`, `]` or `/`, found `tree`");
}

#[test]
fn a_token_that_is_never_closed_is_not_taken_for_shorter_ones() {
    for open in [r#""""a "b" c"#, "\"\"\"\na, b", "/* a, b", "«a, b"] {
        let text = format!("[1, 2 {}{open}]", if open.starts_with('/') { "" } else { ", " });
        assert_eq!(errors(&text), [format!("{open}]")]);
    }
    let message = Values::list().parse(r#"["""a]"#).unwrap_err().to_string();
    assert_eq!(message, r#"the input ends inside the token `"""a]`"#);
    assert_eq!(errors("[\"a\\d, 1\n, 2]"), ["\"a\\d, 1"]);
}
