//! Cuts text into Rust's lexemes, as far as it takes to find where code ends and what it names.

use super::{Message, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A name, a keyword or a number.
    Word,
    Lifetime,
    Character,
    String,
    RawString,
    /// LALRPOP's name between backticks.
    Backticked,
    Comment,
    /// One character of punctuation.
    Sign(char),
    End,
}

#[derive(Clone, Debug)]
pub(crate) struct Lexeme {
    pub kind: Kind,
    pub span: Span,
}

/// Combining marks continue a name too, and nothing else outside ASCII can stand beside one.
pub(crate) fn in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || !(c.is_ascii() || c.is_whitespace())
}

fn word_length(text: &str) -> usize {
    text.find(|c| !in_word(c)).unwrap_or(text.len())
}

/// The first lexeme at or after `at`.
pub(crate) fn lexeme(text: &str, at: usize) -> Result<Lexeme, Message> {
    let rest = text[at..].trim_start();
    let start = text.len() - rest.len();
    let Some(first) = rest.chars().next() else {
        let end = text.trim_end().len();
        return Ok(Lexeme { kind: Kind::End, span: end..end });
    };
    let unclosed = |what| Message::at(start..start + 1, format!("this {what} is never closed"));
    let (kind, length) = match first {
        '/' if rest.starts_with("//") => (Kind::Comment, rest.find('\n').unwrap_or(rest.len())),
        '/' if rest.starts_with("/*") => {
            (Kind::Comment, comment_length(rest).ok_or_else(|| unclosed("comment"))?)
        }
        '"' => (Kind::String, quoted_length(rest).ok_or_else(|| unclosed("string"))?),
        '`' => (Kind::Backticked, rest[1..].find('`').ok_or_else(|| unclosed("name"))? + 2),
        '\'' => match word_length(&rest[1..]) {
            length @ 1.. if !rest[1 + length..].starts_with('\'') => (Kind::Lifetime, 1 + length),
            _ => (Kind::Character, quoted_length(rest).ok_or_else(|| unclosed("character"))?),
        },
        _ if in_word(first) => {
            let (word, after) = rest.split_at(word_length(rest));
            let hashes = after.len() - after.trim_start_matches('#').len();
            if matches!(word, "r" | "br" | "cr") && after[hashes..].starts_with('"') {
                let closer = format!("\"{}", &after[..hashes]);
                let inner = after[hashes + 1..].find(&closer).ok_or_else(|| unclosed("string"))?;
                (Kind::RawString, word.len() + inner + 2 * closer.len())
            } else if word == "r" && hashes == 1 && after[1..].starts_with(in_word) {
                (Kind::Word, 2 + word_length(&after[1..]))
            } else {
                (Kind::Word, word.len())
            }
        }
        _ => (Kind::Sign(first), 1),
    };
    Ok(Lexeme { kind, span: start..start + length })
}

/// The lexemes of `text`, up to its end or the first that is never closed.
pub(crate) fn lexemes(text: &str) -> impl Iterator<Item = Lexeme> {
    let first = lexeme(text, 0).ok();
    std::iter::successors(first, |last| lexeme(text, last.span.end).ok())
        .take_while(|each| each.kind != Kind::End)
}

/// The words of `text`, also in its strings, where a format may name a variable.
pub(crate) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| !in_word(c)).filter(|word| !word.is_empty())
}

/// The code from `at` up to the first `,`, `;` or closing bracket that is outside all brackets,
/// without the blanks and comments around it.
pub(crate) fn code(text: &str, at: usize) -> Result<Span, Message> {
    let (mut found, mut next) = (None::<Span>, at);
    loop {
        let Lexeme { kind, mut span } = lexeme(text, next)?;
        match kind {
            Kind::End | Kind::Sign(',' | ';' | ')' | ']' | '}') => {
                return Ok(found.unwrap_or(at..at));
            }
            Kind::Sign('(' | '[' | '{') => span.end = bracketed_end(text, span.start)?,
            _ => {}
        }
        next = span.end;
        if kind != Kind::Comment {
            found = Some(found.map_or(span.start, |found| found.start)..span.end);
        }
    }
}

/// The end of the brackets that open at `start`.
pub(crate) fn bracketed_end(text: &str, start: usize) -> Result<usize, Message> {
    let (mut open, mut at) = (Vec::new(), start);
    loop {
        let Lexeme { kind, span } = lexeme(text, at)?;
        at = span.end;
        match kind {
            Kind::Sign('(' | '[' | '{') => open.push(span),
            Kind::Sign(')' | ']' | '}') | Kind::End => {
                let opener = open.pop().unwrap_or(start..start);
                let (sign, closer) = (&text[opener.clone()], &text[span]);
                if !matches!((sign, closer), ("(", ")") | ("[", "]") | ("{", "}")) {
                    return Err(Message::at(opener, format!("this `{sign}` is never closed")));
                } else if open.is_empty() {
                    return Ok(at);
                }
            }
            _ => {}
        }
    }
}

fn comment_length(text: &str) -> Option<usize> {
    let (mut at, mut depth) = (2, 1usize);
    while depth > 0 {
        match text.as_bytes().get(at..at + 2)? {
            b"/*" => (at, depth) = (at + 2, depth + 1),
            b"*/" => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
    Some(at)
}

fn quoted_length(text: &str) -> Option<usize> {
    let (bytes, mut at) = (text.as_bytes(), 1);
    while *bytes.get(at)? != bytes[0] {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}
