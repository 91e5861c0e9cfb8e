//! Adds up durations, on logos and `tokens from`: `cargo run --example logos -- "2 * (1h + 5m)"`.
#![warn(clippy::pedantic, missing_docs)]

use logos::{Lexer, Logos};
use std::process::ExitCode;

#[derive(Clone, Debug, Default, PartialEq)]
enum LexError {
    #[default]
    UnknownCharacter,
    UnknownUnit,
    TooLarge,
}

#[derive(Logos)]
#[logos(error = LexError, skip r"\s+")]
enum Token<'a> {
    #[regex("[+*()]", Lexer::slice)]
    Sign(&'a str),
    #[regex("[0-9]+", |lexer| lexer.slice().parse().map_err(|_| LexError::TooLarge))]
    Count(u64),
    #[regex("[0-9]+[a-z]+", |lexer| seconds(lexer.slice()))]
    Seconds(u64),
}

fn seconds(duration: &str) -> Result<u64, LexError> {
    let digits = duration.trim_end_matches(char::is_alphabetic);
    let unit = match &duration[digits.len()..] {
        "s" => 1,
        "m" => 60,
        "h" => 3600,
        _ => return Err(LexError::UnknownUnit),
    };
    digits.parse().ok().and_then(|count: u64| count.checked_mul(unit)).ok_or(LexError::TooLarge)
}

lr_runtime::grammar! {
    parser Durations;

    tokens from Token<'input> {
        "+" = Token::Sign("+");
        "*" = Token::Sign("*");
        "(" = Token::Sign("(");
        ")" = Token::Sign(")");
        #[label = "a count"]
        COUNT: u64 = Token::Count(count) => count;
        #[label = "a duration"]
        SECONDS: u64 = Token::Seconds(seconds) => seconds;
    }

    pub Sum: u64 { sum:Sum "+" term:Term => sum.checked_add(term).ok_or("overflow")?, Term }
    Term: u64 {
        count:COUNT "*" term:Term => count.checked_mul(term).ok_or("overflow")?,
        SECONDS,
        "(" Sum ")",
    }
}

fn main() -> ExitCode {
    let Some(text) = std::env::args_os().nth(1) else {
        eprintln!("usage: logos DURATIONS");
        return ExitCode::from(2);
    };
    let text = text.to_string_lossy();
    // Without `keep_error`, only the `Debug` form of a `LexError` would reach the parser's error.
    let tokens = Token::lexer(&text).spanned().map(lr_runtime::keep_error);
    match Durations::sum().parse_tokens(tokens) {
        Ok(seconds) => {
            println!("{seconds}s");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.render("durations", &text));
            if error.lexer_error() == Some(&LexError::UnknownUnit) {
                eprintln!("help: the units are `h`, `m` and `s`");
            }
            ExitCode::FAILURE
        }
    }
}
