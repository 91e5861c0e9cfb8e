//! What forks cost: where the input never meets one, as they grow, and past the budget.

use crate::measure::time;
use crate::rng::Rng;
use crate::scratch::output;
use lr_runtime::ErrorKind;
use std::process::Command;

/// Tells a child process which parser to run, and how often.
const COUNT_VARIABLE: &str = "LR_BENCH_COUNTED";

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
        3 => ForkedTokens::all().parse_tokens(text.bytes()).unwrap(),
        _ => 0,
    }
}

/// The instructions of a process that runs `side`.
fn instructions(side: usize) -> f64 {
    let file = std::env::temp_dir().join(format!("lr-forks-{}.out", std::process::id()));
    let mut valgrind = Command::new("valgrind");
    valgrind.args(["--tool=callgrind", &format!("--callgrind-out-file={}", file.display())]);
    valgrind.arg(std::env::current_exe().unwrap()).arg("forks");
    output(valgrind.env(COUNT_VARIABLE, side.to_string()));
    let counts = std::fs::read_to_string(&file).unwrap();
    std::fs::remove_file(file).unwrap();
    counts.lines().find_map(|line| line.strip_prefix("totals: ")?.parse().ok()).unwrap()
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
    if let Ok(side) = std::env::var(COUNT_VARIABLE) {
        std::hint::black_box(parse(side.parse().unwrap(), &text));
        return;
    }
    println!("\nInstructions a token, on input that meets no fork");
    let idle = instructions(4);
    for (name, side) in [("text", 0), ("ready tokens", 2)] {
        assert_eq!(parse(side, &text), parse(side + 1, &text));
        let [plain, forked] =
            [side, side + 1].map(|side| (instructions(side) - idle) / text.len() as f64);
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
