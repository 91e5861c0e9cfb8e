//! What forks cost: where the input never meets one, as they grow, and past the budget.

use crate::measure::{instructions, time};
use crate::rng::Rng;
use lr_runtime::ErrorKind;
use std::hint::black_box;

/// Statements with arithmetic. Where `Other` is `let` too, it takes two tokens to tell it from `One`.
macro_rules! statements {
    ($name:ident, $other:literal, $($tokens:tt)*) => {
        lr_runtime::grammar! {
            #[allow(unused_tokens)]
            parser $name;
            $($tokens)*
            precedence { left "+" "-"; left "*"; }
            pub All: i64 { () => 0, all:All one:Statement ";" => all ^ one }
            Statement: i64 { NAME "=" Expr, One NAME "=" Expr, Other NAME "(" Expr ")" }
            Expr: i64 {
                a:Expr "+" b:Expr => a.wrapping_add(b),
                a:Expr "-" b:Expr => a.wrapping_sub(b),
                a:Expr "*" b:Expr => a.wrapping_mul(b),
                "(" Expr ")",
                NUM,
                NAME => 1,
            }
            One { #[fork] "let" }
            Other { $other }
        }
    };
}

macro_rules! pair {
    ($plain:ident, $forked:ident, $($tokens:tt)*) => {
        statements!($plain, "def", $($tokens)*);
        statements!($forked, "let", $($tokens)*);
    };
}

pair! {
    PlainText, ForkedText,
    tokens { NAME: () = r"[a-z]+"; NUM: i64 = s:r"[0-9]+" => s.len() as i64; "def"; }
}

pair! {
    PlainTokens, ForkedTokens,
    tokens from u8 {
        NAME = b'x'; NUM: i64 = digit @ b'0'..=b'9' => i64::from(digit);
        "+" = b'+'; "-" = b'-'; "*" = b'*'; "(" = b'('; ")" = b')';
        "=" = b'='; ";" = b';'; "let" = b'l'; "def" = b'd';
    }
}

lr_runtime::grammar! {
    parser Tuples;
    pub All { (Tuple ";" | Pattern "=" Tuple ";")* }
    Pattern { #[fork] "x", "(" Pattern ++ "," ")" }
    Tuple { "x", "(" Tuple ++ "," ")" }
}

lr_runtime::grammar! {
    #[method(glr)]
    #[allow(ambiguity)]
    parser Ambiguous;
    pub Sum { "1", Sum "+" Sum }
}

/// Assignments in which each byte is a token.
fn assignments() -> String {
    let (mut random, mut text) = (Rng::new(1), String::new());
    while text.len() < 1_000_000 {
        text += "x=";
        for _ in 0..random.below(12) {
            text += random.pick(&["1", "x", "(2+x)", "7"]);
            text += random.pick(&["+", "-", "*"]);
        }
        text += "3;";
    }
    text
}

fn parse(side: usize, text: &str) -> i64 {
    match side {
        0 => PlainText::all().parse(text).unwrap(),
        1 => ForkedText::all().parse(text).unwrap(),
        2 => PlainTokens::all().parse_tokens(text.bytes()).unwrap(),
        _ => ForkedTokens::all().parse_tokens(text.bytes()).unwrap(),
    }
}

fn growth(name: &str, text_of: impl Fn(usize) -> String) {
    let times = [2_000, 20_000, 200_000].map(|size| {
        let text = text_of(size);
        let best = (0..7).map(|_| time(|| Tuples::all().parse(&text).unwrap()).1).min().unwrap();
        (best.as_secs_f64(), text.len())
    });
    let [small, middle, large] = times.map(|(time, bytes)| time * 1e9 / bytes as f64);
    let [first, second] = [0, 1].map(|nth| times[nth + 1].0 / times[nth].0);
    println!(
        "  {name:<34}{small:6.0},{middle:6.0},{large:6.0} ns a token;{first:6.1} and{second:5.1} times the one before"
    );
}

pub fn run() {
    let text = assignments();
    let run = |side| _ = black_box(parse(side, &text));
    let counts = instructions("forks", [&|| run(0), &|| run(1), &|| run(2), &|| run(3)]);
    println!("\nInstructions a token, on input that meets no fork");
    for (name, side) in [("text", 0), ("ready tokens", 2)] {
        assert_eq!(parse(side, &text), parse(side + 1, &text));
        let [plain, forked] = [side, side + 1].map(|side| counts[side] / text.len() as f64);
        println!(
            "  {name:<34}{plain:6.1} without forks,{forked:6.1} with them:{:+6.1}%",
            100.0 * (forked / plain - 1.0)
        );
    }

    println!("\nOne fork of 2,000, 20,000 and 200,000 parts");
    growth("long", |size| format!("({}x)=x;", "x,".repeat(size)));
    growth("nested", |size| format!("{}x{}=x;", "(x,".repeat(size), ")".repeat(size)));
    growth("as many short forks", |size| "(x)=x;".repeat(size));

    println!("\n`1+1+…` with no precedence");
    for terms in [100, 1_000_000] {
        let text = vec!["1"; terms].join("+");
        let (error, time) = time(|| Ambiguous::sum().parse(&text).unwrap_err());
        assert_eq!(matches!(error.kind(), ErrorKind::TooManyReadings), terms > 100);
        println!(
            "  {terms:>9} terms {:6.3} s, at byte {}: {error}",
            time.as_secs_f64(),
            error.span().start
        );
    }
}
