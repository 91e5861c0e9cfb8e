//! The Lua example's parser, real Lua files, and broken copies of them. The benchmarks use it too.
#![allow(dead_code, reason = "each user takes its own part")]

#[path = "../../../examples/lua/ast.rs"]
pub mod ast;
#[path = "../../../examples/lua/grammar.rs"]
mod grammar;
#[path = "../../../examples/lua/lexical.rs"]
pub mod lexical;

pub use ast::Exprs;
pub use grammar::Lua;

use super::rng::Rng;
use logos::{FilterResult, Lexer, Logos};
use std::path::PathBuf;
use std::process::Command;

/// The keywords and signs.
pub const FIXED: [&str; 55] = [
    "and", "break", "do", "else", "elseif", "end", "false", "for", "function", "goto", "if", "in",
    "local", "nil", "not", "or", "repeat", "return", "then", "true", "until", "while", "+", "-",
    "*", "/", "//", "%", "^", "#", "&", "~", "|", "<<", ">>", "==", "~=", "<=", ">=", "<", ">",
    "=", "(", ")", "{", "}", "[", "]", "::", ";", ":", ",", ".", "..", "...",
];

/// Lua's tokens by another lexer than ours.
#[derive(Logos, Clone, Copy)]
#[logos(skip r"[ \t\r\n\v\f]+")]
pub enum Token {
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")]
    Name,
    #[regex(r"(0[xX]([pP][+-]?|[[:xdigit:].])*|\.?[0-9]([eE][+-]|[[:xdigit:].])*)[a-zA-Z_]?")]
    Number,
    #[regex(r#""([^"\\\r\n]|\\(z[ \t\r\n]*|[^z]))*"|'([^'\\\r\n]|\\(z[ \t\r\n]*|[^z]))*'"#)]
    #[regex(r"\[=*\[", |lexer| extend(lexer, lexical::long_bracket))]
    String,
    #[regex("and|break|do|else|elseif|end|false|for|function|goto|if|in", priority = 9)]
    #[regex("local|nil|not|or|repeat|return|then|true|until|while", priority = 9)]
    #[regex(r"[-+*/%^#&~|<>=(){}\[\];:,.]|//|<<|>>|[=~<>]=|::|\.\.\.?")]
    #[token("--", |lexer| extend(lexer, lexical::comment).map_or(FilterResult::<(), ()>::Error(()), |()| FilterResult::Skip))]
    Fixed,
}

fn extend(lexer: &mut Lexer<'_, Token>, rest: fn(&str, &str) -> Option<usize>) -> Option<()> {
    rest(lexer.slice(), lexer.remainder()).map(|more| lexer.bump(more))
}

/// The distinct `.lua` files of Debian's `lua-penlight` and `luarocks`.
pub fn corpus_paths() -> Vec<PathBuf> {
    let listing = Command::new("dpkg").args(["-L", "lua-penlight", "luarocks"]).output().unwrap();
    assert!(listing.status.success(), "Debian's lua-penlight and luarocks must be installed");
    let listing = String::from_utf8(listing.stdout).unwrap();
    let files = listing.lines().filter(|line| line.ends_with(".lua"));
    let mut paths: Vec<PathBuf> =
        files.map(|line| PathBuf::from(line).canonicalize().unwrap()).collect();
    paths.sort();
    paths.dedup();
    paths
}

/// Those files with their text, any first line with `#` blanked.
pub fn corpus() -> Vec<(PathBuf, String)> {
    let read = |path: PathBuf| {
        let mut text = String::from_utf8_lossy(&std::fs::read(&path).unwrap()).into_owned();
        lexical::blank_shebang(&mut text);
        (path, text)
    };
    corpus_paths().into_iter().map(read).collect()
}

fn random_token(rng: &mut Rng) -> &'static str {
    FIXED.iter().chain(&["name", "1", "'s'"]).nth(rng.below(FIXED.len() + 3)).unwrap()
}

/// Files of the corpus with one random token deleted, inserted or replaced, that no longer parse.
pub fn broken_copies() -> impl Iterator<Item = String> {
    let with_tokens = |(_, text): (PathBuf, String)| {
        (Token::lexer(&text).spanned().map(|token| token.1).collect::<Vec<_>>(), text)
    };
    let files: Vec<_> =
        corpus().into_iter().map(with_tokens).filter(|file| !file.0.is_empty()).collect();
    let mut rng = Rng::new(6);
    let copies = std::iter::repeat_with(move || {
        let (spans, text) = &files[rng.below(files.len())];
        let span = &spans[rng.below(spans.len())];
        let (added, resume) = match rng.below(3) {
            0 => ("", span.end),
            1 => (random_token(&mut rng), span.start),
            _ => (random_token(&mut rng), span.end),
        };
        format!("{} {added} {}", &text[..span.start], &text[resume..])
    });
    copies.filter(|text| Lua::block(&mut Exprs::default()).parse(text).is_err())
}

/// Random tokens.
pub fn garbage(tokens: usize) -> String {
    let mut rng = Rng::new(7);
    (0..tokens).flat_map(|_| [random_token(&mut rng), " "]).collect()
}
