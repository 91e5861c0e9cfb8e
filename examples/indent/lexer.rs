//! Tokens by logos, and a pass that turns the indentation of lines into tokens.

use logos::Logos;
use std::ops::Range;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum LexError {
    #[default]
    UnknownCharacter,
    NumberTooLarge,
    /// A line ends a block, but lines up with no enclosing one.
    UnevenIndentation,
}

#[derive(Logos, Clone, Debug)]
#[logos(error = LexError, skip r"[ \r]+", skip(r"#[^\n]*", allow_greedy = true))]
pub enum Token<'a> {
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[token("while")]
    While,
    #[token("print")]
    Print,
    #[regex("[-+*%<=:()]|==", |lexer| lexer.slice())]
    Sign(&'a str),
    #[regex("[a-z_][a-z0-9_]*", |lexer| lexer.slice())]
    Name(&'a str),
    #[regex("[0-9]+", |lexer| lexer.slice().parse().map_err(|_| LexError::NumberTooLarge))]
    Number(i64),
    #[token("\n")]
    Newline,
    Indent,
    Dedent,
}

pub type Spanned<'a> = (Result<Token<'a>, LexError>, Range<usize>);

/// The tokens of `text`. Each line that has any ends in `Newline`, and each block stands between
/// `Indent` and `Dedent`.
pub fn tokens(text: &str) -> Vec<Spanned<'_>> {
    let all: Vec<Spanned<'_>> = Token::lexer(text).spanned().collect();
    let (mut tokens, mut widths) = (Vec::new(), vec![0]);
    for line in all.split(|token| matches!(token.0, Ok(Token::Newline))) {
        let (Some((_, first)), Some((_, last))) = (line.first(), line.last()) else { continue };
        let width = text[..first.start].bytes().rev().take_while(|&byte| byte == b' ').count();
        let indentation = first.start - width..first.start;
        if widths.last() < Some(&width) {
            widths.push(width);
            tokens.push((Ok(Token::Indent), indentation.clone()));
        }
        while widths.pop_if(|open| *open > width).is_some() {
            tokens.push((Ok(Token::Dedent), first.start..first.start));
        }
        if widths.last() != Some(&width) {
            tokens.push((Err(LexError::UnevenIndentation), indentation));
        }
        tokens.extend_from_slice(line);
        tokens.push((Ok(Token::Newline), last.end..last.end));
    }
    tokens.extend(widths[1..].iter().map(|_| (Ok(Token::Dedent), text.len()..text.len())));
    tokens
}
