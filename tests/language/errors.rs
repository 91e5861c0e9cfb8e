//! The wording and the data of syntax errors.

use lr_runtime::{ErrorKind, grammar};

grammar! {
    pub parser Script;
    tokens {
        #[label = "a number"]
        NUM: i64 = s:r"[0-9]+" => s.parse()?;
        NAME = r"[a-z]+";
        TEXT = r#""[a-z ]*""#;
    }
    precedence { left "+" "/"; }
    pub Program { Stmt* }
    #[label = "a statement"]
    Stmt { "let" NAME "=" Expr ";", "{" Stmt* "}" }
    #[label = "an expression"]
    Expr: i64 {
        a:Expr f:Operator b:Expr => f(a, b).ok_or("division by zero")?,
        NUM,
        (NAME | TEXT) => 0,
        "(" Expr ")",
        "[" items:Expr ** "," "]" => items.iter().sum(),
    }
    #[inline]
    #[label = "an operator"]
    Operator: fn(i64, i64) -> Option<i64> { "+" => i64::checked_add, "/" => i64::checked_div }
}

fn error(text: &str) -> lr_runtime::Error {
    Script::program().parse(text).unwrap_err()
}

#[test]
fn labels_shorten_the_message_but_not_the_list() {
    let error = error("let x = );");
    assert_eq!(error.to_string(), "expected an expression, found `)`");
    assert_eq!(error.expected(), ["a number", "NAME", "TEXT", "`(`", "`[`"]);
}

#[test]
fn a_label_counts_only_where_its_rule_can_begin() {
    assert_eq!(error("let 1").to_string(), "expected NAME, found `1`");
    assert_eq!(error("let x = 1 2").to_string(), "expected an operator or `;`, found `2`");
    assert_eq!(error("{ 1").to_string(), "expected a statement or `}`, found `1`");
}

#[test]
fn the_innermost_open_bracket_is_named_where_it_may_be_the_cause() {
    let opener = |text| error(text).unclosed().map(|span| span.start);
    assert_eq!(opener("let x = [(1), (2;"), Some(14));
    assert_eq!(opener("let x = [(1), 2)"), Some(8));
    assert_eq!(opener("{ { } let x ="), Some(0));
    assert_eq!(opener("let x = (1 + );"), None);
    assert_eq!(opener("let x = (1)"), None);
}

#[test]
fn what_the_lexer_refuses_is_worded_by_its_cause() {
    assert_eq!(error("let \u{1b}").to_string(), "expected NAME, found `\\u{1b}`");
    assert_eq!(error("let x = \"ab").to_string(), "the input ends inside the token `\"ab`");
    assert_eq!(error("let x = \"ab\n").to_string(), "the line ends inside the token `\"ab`");
    assert_eq!(error("let x = \"ab1").to_string(), "invalid token: `\"ab` cannot go on with `1`");
    assert_eq!(
        error(&"x".repeat(999)).to_string(),
        format!("expected a statement or end of input, found `{}…`", "x".repeat(24))
    );
}

#[test]
fn a_failed_action_is_at_its_alternative_unless_the_next_token_is_wrong() {
    grammar! {
        parser Lookup;
        tokens { NAME = r"[a-z]+"; }
        pub Line { Value ";" }
        Value { NAME => return Err("unknown".into()), NAME "!" }
    }
    let failed = error("let x = 1 + (4 / 0);");
    assert_eq!((failed.to_string(), failed.span().range()), ("division by zero".into(), 13..18));
    assert_eq!(Lookup::line().parse("x;").unwrap_err().to_string(), "unknown");
    assert_eq!(
        Lookup::line().parse("x y").unwrap_err().to_string(),
        "expected `;` or `!`, found `y`"
    );
}

#[test]
fn a_long_list_without_labels_is_cut() {
    grammar! { parser Many; pub All { "(" ("a" | "b" | "c" | "d" | "e" | "f" | "g" | "h" | "i" | "j" | "k" | "l" | "m") } }
    let error = Many::all().parse("(").unwrap_err();
    assert_eq!(
        error.to_string(),
        "expected `a`, `b`, `c`, `d`, `e`, `f` or one of 7 others, found end of input"
    );
    assert_eq!(error.expected().len(), 13);
}

#[test]
fn depth_is_limited_alike_in_every_driver_and_nothing_recurses() {
    let nested = |depth: usize| "{".repeat(depth) + &"}".repeat(depth);
    assert!(Script::program().parse(&nested(300_000)).is_ok());
    let too_deep = error(&"{".repeat(lr_runtime::DEFAULT_MAX_DEPTH + 1));
    assert!(matches!(too_deep.kind(), ErrorKind::TooDeep(lr_runtime::DEFAULT_MAX_DEPTH)));
    for limit in [1, 15, 16, 17, 64, 200] {
        let parser = Script::program().max_depth(limit);
        let too_deep_at = |error: &lr_runtime::Error| {
            matches!(error.kind(), ErrorKind::TooDeep(_)).then(|| error.span().range())
        };
        for (depth, expected) in [(limit, None), (limit + 1, Some(limit..limit + 1))] {
            let text = "{".repeat(depth);
            assert_eq!(parser.parse(&text).err().and_then(|error| too_deep_at(&error)), expected);
            let pushed = parser.push().feed(&text);
            assert_eq!(pushed.err().and_then(|error| too_deep_at(&error)), expected);
        }
    }
}

#[test]
fn a_label_never_covers_the_token_that_is_refused() {
    grammar! {
        parser Comparisons;
        precedence { nonassoc "<"; left "+"; }
        pub Expr { "x", Expr Operator Expr }
        #[inline]
        #[label = "an operator"]
        Operator { "<", "+" }
    }
    let message = |text| Comparisons::expr().parse(text).unwrap_err().to_string();
    assert_eq!(message("x < x < x"), "expected `+` or end of input, found `<`");
    assert_eq!(message("x x"), "expected an operator or end of input, found `x`");
}

#[derive(Debug)]
struct Wrapped(std::num::ParseIntError);

impl std::fmt::Display for Wrapped {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("a bad byte")
    }
}

impl std::error::Error for Wrapped {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(&self.0)
    }
}

#[test]
fn the_source_is_that_of_the_error_of_an_action() {
    grammar! {
        parser Boxed;
        tokens { NUM: u8 = s:r"[0-9]+" => s.parse().map_err(Wrapped)?; }
        pub Byte: u8 { NUM }
    }
    grammar! {
        parser Own;
        type Error = Wrapped;
        tokens { NUM = r"[0-9]+"; }
        pub Byte: u8 { s:NUM => s.parse().map_err(Wrapped)? }
    }
    grammar! { parser Plain; type Error = String; pub Byte { "999" => return Err("no".into()) } }
    let source = |error: &dyn std::error::Error| error.source().map(ToString::to_string);
    let expected = Some("999".parse::<u8>().unwrap_err().to_string());
    assert_eq!(source(&Boxed::byte().parse("999").unwrap_err()), expected);
    assert_eq!(source(&Boxed::byte().parse_recovering("999").1[0]), expected);
    assert_eq!(source(&Own::byte().parse("999").unwrap_err()), expected);
    assert_eq!(source(&Own::byte().parse("?").unwrap_err()), None);
    assert_eq!(source(&Plain::byte().parse("999").unwrap_err()), None);
}
