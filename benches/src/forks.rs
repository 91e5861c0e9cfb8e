//! What forks cost: where the input never meets one, as they grow, and past the budget.

use crate::measure::time;
use crate::rng::Rng;
use crate::scratch::output;
use lr_runtime::ErrorKind;
use std::process::Command;

/// Tells a child process which parser to run, and how often.
const COUNT_VARIABLE: &str = "LR_BENCH_COUNTED";

/// Statements with arithmetic. Under `let`, a list of names is a pattern or a tuple.
macro_rules! statements {
    ($name:ident, { $($tokens:tt)* }, { $($pattern:tt)* }) => {
        lr_runtime::grammar! {
            parser $name;
            $($tokens)*
            precedence { left "+" "-"; left "*"; }
            pub All: i64 { () => 0, all:All one:Statement ";" => all ^ one }
            Statement: i64 { NAME "=" Expr, "let" Pattern "=" Expr, "let" Tuple "in" Expr }
            Expr: i64 {
                a:Expr "+" b:Expr => a.wrapping_add(b),
                a:Expr "-" b:Expr => a.wrapping_sub(b),
                a:Expr "*" b:Expr => a.wrapping_mul(b),
                "(" Expr ")",
                NUM,
                NAME => 1,
            }
            Pattern { $($pattern)* }
            Tuple { NAME, "(" Tuple ++ "," ")" }
        }
    };
}

macro_rules! in_pairs {
    ($plain:ident, $forked:ident, $tokens:tt, $more:tt) => {
        statements!($plain, $tokens, { NAME "!", "[" Pattern ++ "," "]" });
        statements!($forked, $more, { #[fork] NAME, "(" Pattern ++ "," ")", "[" "!" "]" });
    };
}

in_pairs!(
    PlainText,
    ForkedText,
    { tokens { NAME: () = r"[a-z]+"; NUM: i64 = s:r"[0-9]+" => s.len() as i64; soft "let"; } },
    { tokens { NAME: () = r"[a-z]+"; NUM: i64 = s:r"[0-9]+" => s.len() as i64; #[fork] soft "let"; } }
);

macro_rules! on_bytes {
    ($($tokens:tt)*) => { in_pairs!(PlainTokens, ForkedTokens, { $($tokens)* }, { $($tokens)* }); };
}

on_bytes! {
    tokens from u8 {
        NAME = b'x'; NUM: i64 = digit @ b'0'..=b'9' => i64::from(digit);
        "+" = b'+'; "-" = b'-'; "*" = b'*'; "(" = b'('; ")" = b')'; "[" = b'['; "]" = b']';
        "=" = b'='; ";" = b';'; "," = b','; "!" = b'!'; "let" = b'l'; "in" = b'i';
    }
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
        let best =
            (0..7).map(|_| time(|| ForkedText::all().parse(&text).unwrap()).1).min().unwrap();
        (best.as_secs_f64(), text.len())
    });
    let [small, middle, large] = times.map(|(time, bytes)| time * 1e9 / bytes as f64);
    let [first, second] = [0, 1].map(|nth| times[nth + 1].0 / times[nth].0);
    println!(
        "  {name:<34}{small:6.0},{middle:6.0},{large:6.0} ns a byte;{first:6.1} and{second:5.1} times the one before"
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
    growth("long", |size| format!("let({}x)=1;", "x,".repeat(size)));
    growth("nested", |size| format!("let{}x{}=1;", "(x,".repeat(size), ")".repeat(size)));
    growth("as many short forks", |size| "let(x)=1;".repeat(size));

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
