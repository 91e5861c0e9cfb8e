//! Steps through the lexemes of a file, and keeps the comments between them for whoever asks.

use super::MAX_NESTING;
use super::ast::Notes;
use crate::cli::read::rust::{self, Kind, Lexeme};
use crate::cli::read::{Message, Span};

pub(super) type Read<T> = Result<T, Message>;

pub(super) struct Cursor<'t> {
    pub text: &'t str,
    pub next: Lexeme,
    /// Where the last lexeme ends.
    pub end: usize,
    /// The comments before `next` that nothing has taken.
    comments: Vec<Span>,
    depth: usize,
}

impl<'t> Cursor<'t> {
    pub fn new(text: &'t str) -> Read<Self> {
        let next = Lexeme { kind: Kind::End, span: 0..0 };
        let mut cursor = Self { text, next, end: 0, comments: Vec::new(), depth: 0 };
        cursor.go_to(0)?;
        Ok(cursor)
    }

    /// Goes on after `end`.
    pub fn go_to(&mut self, end: usize) -> Read<()> {
        (self.end, self.next) = (end, rust::lexeme(self.text, end)?);
        while self.next.kind == Kind::Comment {
            self.comments.push(self.next.span.clone());
            self.next = rust::lexeme(self.text, self.next.span.end)?;
        }
        Ok(())
    }

    pub fn start(&self) -> usize {
        self.next.span.start
    }

    pub fn peek(&self) -> &'t str {
        &self.text[self.next.span.clone()]
    }

    pub fn advance(&mut self) -> Read<&'t str> {
        let text = self.peek();
        self.go_to(self.next.span.end).map(|()| text)
    }

    /// Whether this word, or these signs without a gap, come next.
    pub fn sees(&self, wanted: &str) -> bool {
        match self.next.kind {
            Kind::Word => self.peek() == wanted,
            Kind::Sign(_) => self.text[self.start()..].starts_with(wanted),
            _ => false,
        }
    }

    pub fn eat(&mut self, wanted: &str) -> Read<bool> {
        let found = self.sees(wanted);
        if found {
            self.go_to(self.start() + wanted.len())?;
        }
        Ok(found)
    }

    pub fn expect(&mut self, wanted: &str) -> Read<()> {
        if self.eat(wanted)? { Ok(()) } else { self.unexpected(&format!("`{wanted}`")) }
    }

    pub fn unexpected<T>(&self, wanted: &str) -> Read<T> {
        let found = match self.next.kind {
            Kind::End => "the end of the file".to_owned(),
            _ => format!("`{}`", self.peek().chars().take(40).collect::<String>()),
        };
        Err(Message::at(self.next.span.clone(), format!("expected {wanted}, found {found}")))
    }

    pub fn sees_name(&self) -> bool {
        let begins = |c: char| c.is_alphabetic() || c == '_';
        self.next.kind == Kind::Word && self.peek().starts_with(begins)
    }

    pub fn name(&mut self, what: &str) -> Read<&'t str> {
        if self.sees_name() { self.advance() } else { self.unexpected(what) }
    }

    /// The text that a string stands for.
    pub fn string(&mut self) -> Read<String> {
        if self.next.kind != Kind::String {
            return self.unexpected("a string");
        }
        let (span, quoted) = (self.next.span.clone(), self.advance()?);
        let known = r#"LALRPOP's escapes are \\, \", \n, \r, \t, \0 and \x00 to \x7f"#;
        unescape(&quoted[1..quoted.len() - 1]).ok_or_else(|| Message::at(span, known))
    }

    /// The code that follows the last lexeme.
    pub fn code(&mut self) -> Read<Span> {
        let span = rust::code(self.text, self.end)?;
        if !span.is_empty() {
            self.go_to(span.end)?;
        }
        Ok(span)
    }

    /// Items up to `closer`, with commas between them and perhaps after them.
    pub fn list<T>(
        &mut self,
        closer: &str,
        mut item: impl FnMut(&mut Self) -> Read<T>,
    ) -> Read<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(closer)? {
            items.push(self.nested(&mut item)?);
            self.comma_before(closer)?;
        }
        Ok(items)
    }

    pub fn comma_before(&mut self, closer: &str) -> Read<()> {
        match self.eat(",")? || self.sees(closer) {
            true => Ok(()),
            false => self.unexpected(&format!("`,` or `{closer}`")),
        }
    }

    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        self.check_depth(1)?;
        self.depth += 1;
        let found = read(self);
        self.depth -= 1;
        found
    }

    pub fn check_depth(&self, more: usize) -> Read<()> {
        if self.depth + more > MAX_NESTING {
            let text = format!("this is nested more than {MAX_NESTING} deep");
            return Err(Message::at(self.next.span.clone(), text));
        }
        Ok(())
    }

    /// The comments of the part that began at `start` and has just been read.
    pub fn notes(&mut self, start: usize) -> Notes<'t> {
        let (mut notes, mut last) = (Notes::default(), self.end);
        let mut has_begun = false;
        let mut taken = 0;
        for span in &self.comments {
            if span.start >= self.end {
                if self.text[last..span.start].contains('\n') {
                    break;
                }
                notes.beside.push(&self.text[span.clone()]);
                last = span.end;
            } else {
                if span.start >= start && !std::mem::replace(&mut has_begun, true) {
                    notes.above.extend(self.blank_before(start));
                }
                notes.above.extend(self.blank_before(span.start).filter(|_| !has_begun));
                notes.above.push(&self.text[span.clone()]);
            }
            taken += 1;
        }
        notes.above.extend(self.blank_before(start).filter(|_| !has_begun));
        self.comments.drain(..taken);
        notes
    }

    /// The comments before the next lexeme, which closes a block or the file.
    pub fn closing_notes(&mut self) -> Notes<'t> {
        let comments = std::mem::take(&mut self.comments).into_iter();
        let each = |span: Span| self.blank_before(span.start).into_iter().chain([&self.text[span]]);
        Notes { above: comments.flat_map(each).collect(), beside: Vec::new() }
    }

    fn blank_before(&self, at: usize) -> Option<&'static str> {
        let gap = self.text[..at].chars().rev().take_while(|c| c.is_whitespace());
        (gap.filter(|&c| c == '\n').count() > 1).then_some("")
    }
}

fn unescape(text: &str) -> Option<String> {
    let (mut chars, mut plain) = (text.chars(), String::new());
    while let Some(c) = chars.next() {
        plain.push(match if c == '\\' { Some(chars.next()?) } else { None } {
            None => c,
            Some(c @ ('\\' | '"')) => c,
            Some('n') => '\n',
            Some('r') => '\r',
            Some('t') => '\t',
            Some('0') => '\0',
            Some('x') => {
                char::from_u32(chars.next()?.to_digit(8)? * 16 + chars.next()?.to_digit(16)?)?
            }
            Some(_) => return None,
        });
    }
    Some(plain)
}
