//! The hint that a token is one too many.

use crate::rng::Rng;
use lr_runtime::{Error, grammar};

grammar! {
    parser Json;
    tokens {
        #[placeholder = "0"] NUM = r"[0-9]+";
        STRING = r#""[^"]*""#;
        #[label = "a comma"] ",";
    }
    pub Value { "null", "true", NUM, STRING, "[" Value ** "," "]", "{" (STRING ":" Value) ** "," "}" }
}

grammar! {
    parser Script;
    tokens { NAME = r"[a-z]+"; }
    precedence { left "+" "*"; }
    pub All { (Expr ";")* }
    Expr { NAME, Expr ("+" | "*") Expr, NAME "(" Expr ** "," ")" }
    pub Ones { "1" ++ "," }
}

/// `text` with the stray token in angle brackets.
fn marked(text: &str, error: &Error) -> String {
    error.stray().map_or(text.into(), |at| {
        format!("{}<{}>{}", &text[..at.start], &text[at], &text[at.end..])
    })
}

#[test]
fn all_drivers_find_the_same_stray_token() {
    for expected in [
        "[1, 2<,>]",
        "[[1<,>], 2]",
        r#"{"a": 1<,> }"#,
        "[<,>1]",
        "[1,<,>2]",
        "[1]<]> ",
        r#"{"a":<:> 1}"#,
        "[1 2]",
        "[1 null]",
        "[1,,]",
        "[1,",
        r#"{"a" 1}"#,
        "[1 ? ]",
    ] {
        let text = expected.replace(['<', '>'], "");
        let error = Json::value().parse(&text).unwrap_err();
        assert_eq!(marked(&text, &error), expected);
        assert_eq!(marked(&text, &Json::value().parse_recovering(&text).1[0]), expected);
        // The end of a piece says nothing of what follows.
        if let Err(pushed) = Json::value().push().feed(&text)
            && !text.ends_with(' ')
        {
            assert_eq!(marked(&text, &pushed), expected);
        }
    }
}

#[test]
fn an_operator_before_the_error_is_not_stray_and_a_tie_is_no_hint() {
    for expected in
        ["f(a<,>);", "a;<;>", "a + <+> b;", "f(a)<)>;", "f(a +);", "a + * b;", "a b;", "f(a;"]
    {
        let text = expected.replace(['<', '>'], "");
        assert_eq!(marked(&text, &Script::all().parse(&text).unwrap_err()), expected);
    }
    assert_eq!(Script::ones().parse("1, 1,").unwrap_err().stray(), None);
}

#[test]
fn render_points_at_it() {
    let rendered = |text| {
        Json::value()
            .parse(text)
            .unwrap_err()
            .render("f", text)
            .split_once("  |\n")
            .unwrap()
            .1
            .to_owned()
    };
    assert_eq!(rendered("[1,\n]"), "1 | [1,\n  |   - this is stray: remove it\n2 | ]\n  | ^");
    assert_eq!(rendered("[1,,2]"), "1 | [1,,2]\n  |    ^ this is stray: remove it");
}

#[test]
fn without_the_stray_token_the_parse_gets_further() {
    let (words, mut rng, mut hints) =
        (["[", "]", "{", "}", ",", ",", ":", "1", "null", "\"\""], Rng::new(16), 0);
    let valid = r#"{ "" : [ 1 , [ null , 1 ] , { } ] , "" : { "" : 1 } }"#;
    for _ in 0..500 {
        let mut tokens: Vec<_> = valid.split(' ').collect();
        tokens.insert(rng.below(tokens.len() + 1), words[rng.below(words.len())]);
        let mut text = tokens.join(" ");
        let error = Json::value().parse(&text).unwrap_err();
        let Some(stray) = error.stray() else { continue };
        text.replace_range(stray.range(), &" ".repeat(stray.range().len()));
        assert!(
            Json::value()
                .parse(&text)
                .err()
                .is_none_or(|later| later.span().start > error.span().end),
            "{text}"
        );
        hints += 1;
    }
    assert!(hints > 200, "{hints}");
}

#[test]
fn another_lexer_is_asked_for_no_further_token() {
    grammar! {
        parser Chars;
        tokens from char { "[" = '['; "]" = ']'; "," = ','; DIGIT: char = c @ '0'..='9' => c; }
        pub List { "[" DIGIT ** "," "]" }
    }
    let mut chars = "[1,]rest".chars();
    let error = Chars::list().parse_tokens(&mut chars).unwrap_err();
    assert_eq!((error.stray().unwrap().range(), chars.as_str()), (2..3, "rest"));
}
