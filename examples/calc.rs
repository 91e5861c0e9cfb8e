//! A calculator: `cargo run --example calc -- "2 * max(3, 4) - pi"`.
#![warn(clippy::pedantic, missing_docs)]

use lr_runtime::grammar;
use std::process::ExitCode;

grammar! {
    /// Evaluates arithmetic as it parses.
    pub parser Calc;

    tokens {
        #[label = "a number"]
        NUM: f64 = s:r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?" => s.parse()?;
        #[label = "a name"]
        NAME = r"[a-z]\w*";
    }

    precedence {
        left "+" "-";
        left "*" "/" "%";
        right NEG;
        right "^";
    }

    /// A whole expression.
    #[label = "an expression"]
    #[accepts("1 + 2 * -3", "max(1, 2)")]
    #[rejects("1 +")]
    pub Expr: f64 {
        l:Expr "+" r:Expr => l + r,
        l:Expr "-" r:Expr => l - r,
        l:Expr "*" r:Expr => l * r,
        l:Expr "/" r:Expr => l / r,
        l:Expr "%" r:Expr => l % r,
        l:Expr "^" r:Expr => l.powf(r),
        #[prec(NEG)] "-" e:Expr => -e,
        name:NAME "(" arguments:Expr ** "," ")" => call(name, &arguments)?,
        name:NAME => constant(name)?,
        "(" Expr ")",
        NUM,
    }
}

fn call(name: &str, arguments: &[f64]) -> Result<f64, String> {
    match (name, arguments) {
        ("abs", [x]) => Ok(x.abs()),
        ("sqrt", [x]) => Ok(x.sqrt()),
        ("min", [first, rest @ ..]) => Ok(rest.iter().copied().fold(*first, f64::min)),
        ("max", [first, rest @ ..]) => Ok(rest.iter().copied().fold(*first, f64::max)),
        ("abs" | "sqrt", _) => Err(format!("`{name}` takes one argument")),
        ("min" | "max", _) => Err(format!("`{name}` takes at least one argument")),
        _ => Err(format!("unknown function `{name}`; there are abs, sqrt, min and max")),
    }
}

fn constant(name: &str) -> Result<f64, String> {
    match name {
        "pi" => Ok(std::f64::consts::PI),
        "e" => Ok(std::f64::consts::E),
        _ => Err(format!("unknown constant `{name}`; there are pi and e")),
    }
}

fn main() -> ExitCode {
    let words: Vec<_> =
        std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    if words.is_empty() {
        eprintln!("usage: calc EXPRESSION");
        return ExitCode::from(2);
    }
    let text = words.join(" ");
    match Calc::expr().parse(&text) {
        Ok(value) => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.render("expression", &text));
            ExitCode::FAILURE
        }
    }
}
