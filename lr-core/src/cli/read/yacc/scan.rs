//! Cuts a yacc file into lexemes, one at a time, so that the epilogue is never looked at.

use super::{Name, code, literal};
use crate::cli::read::{Message, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind<'t> {
    Symbol(Name<'t>),
    /// A name with the colon after it, which is how a rule without `;` is seen to end.
    LeftSide(&'t str),
    Number(usize),
    /// Without its `%`.
    Directive(&'t str),
    /// `%%`.
    Section,
    /// `%{ … %}`.
    Prologue,
    /// `{ … }` or `%?{ … }`.
    Code,
    /// `<type>`.
    Tag,
    /// `[name]`.
    Reference,
    Bar,
    Semicolon,
    Equals,
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Lexeme<'t> {
    pub kind: Kind<'t>,
    pub span: Span,
}

pub(super) struct Scanner<'t> {
    text: &'t str,
    at: usize,
}

fn is_letter(c: char) -> bool {
    c.is_alphabetic() || c == '_' || c == '.'
}

fn name_length(text: &str) -> usize {
    text.find(|c: char| !(is_letter(c) || c.is_ascii_digit() || c == '-')).unwrap_or(text.len())
}

impl<'t> Scanner<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { text, at: 0 }
    }

    pub fn next(&mut self) -> Result<Lexeme<'t>, Message> {
        self.skip_blanks()?;
        let (start, rest) = (self.at, self.rest());
        let Some(first) = rest.chars().next() else {
            let end = self.text.trim_end().len();
            return Ok(Lexeme { kind: Kind::End, span: end..end });
        };
        let (kind, end) = match first {
            '|' => (Kind::Bar, start + 1),
            ';' => (Kind::Semicolon, start + 1),
            '=' => (Kind::Equals, start + 1),
            '{' => (Kind::Code, code::braced_end(self.text, start)?),
            '<' => (Kind::Tag, self.tag_end()?),
            '[' => (Kind::Reference, self.reference_end()?),
            '%' => self.percent()?,
            '"' | '\'' => self.literal(start)?,
            '_' if rest.starts_with("_(\"") => return self.translated_alias(),
            '0'..='9' => self.number()?,
            _ if is_letter(first) => return self.name(),
            ':' => {
                return Err(Message::at(start..start + 1, "this `:` has no rule's name before it"));
            }
            _ => {
                let text = format!("`{first}` cannot stand here; as a token, write it in quotes");
                return Err(Message::at(start..start + first.len_utf8(), text));
            }
        };
        self.at = end;
        Ok(Lexeme { kind, span: start..end })
    }

    fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    /// Bison takes a comma for white space, and `#line` for a comment.
    fn skip_blanks(&mut self) -> Result<(), Message> {
        loop {
            let rest = self.rest().trim_start_matches(|c: char| c.is_whitespace() || c == ',');
            self.at = self.text.len() - rest.len();
            if rest.starts_with("/*") {
                self.at = code::comment_end(self.text, self.at)?;
            } else if rest.starts_with("//") || rest.starts_with("#line ") {
                self.at += rest.find('\n').unwrap_or(rest.len());
            } else {
                return Ok(());
            }
        }
    }

    fn name(&mut self) -> Result<Lexeme<'t>, Message> {
        let span = self.at..self.at + name_length(self.rest());
        let name = &self.text[span.clone()];
        self.at = span.end;
        self.skip_blanks()?;
        if self.rest().starts_with('[') {
            self.at = self.reference_end()?;
            self.skip_blanks()?;
        }
        if self.rest().starts_with(':') {
            self.at += 1;
            return Ok(Lexeme { kind: Kind::LeftSide(name), span });
        }
        Ok(Lexeme { kind: Kind::Symbol(Name::Identifier(name)), span })
    }

    fn number(&self) -> Result<(Kind<'t>, usize), Message> {
        let word = &self.rest()[..name_length(self.rest())];
        let end = self.at + word.len();
        let value = match word.strip_prefix("0x").or_else(|| word.strip_prefix("0X")) {
            Some(digits) => usize::from_str_radix(digits, 16),
            None => word.parse(),
        };
        let text = "this is neither a number in range nor a name, which begins with a letter";
        Ok((Kind::Number(value.map_err(|_| Message::at(self.at..end, text))?), end))
    }

    fn percent(&self) -> Result<(Kind<'t>, usize), Message> {
        let rest = &self.rest()[1..];
        let predicate = rest.strip_prefix('?').map(str::trim_start);
        if rest.starts_with('%') {
            Ok((Kind::Section, self.at + 2))
        } else if rest.starts_with('{') {
            Ok((Kind::Prologue, code::prologue_end(self.text, self.at)?))
        } else if let Some(braced) = predicate.filter(|braced| braced.starts_with('{')) {
            Ok((Kind::Code, code::braced_end(self.text, self.text.len() - braced.len())?))
        } else if rest.starts_with(is_letter) {
            let name = &rest[..name_length(rest)];
            Ok((Kind::Directive(name), self.at + 1 + name.len()))
        } else {
            let text = "this `%` begins no directive; as a token, write it in quotes";
            Err(Message::at(self.at..self.at + 1, text))
        }
    }

    fn literal(&self, start: usize) -> Result<(Kind<'t>, usize), Message> {
        let end = code::quoted_end(self.text, start)?;
        let quoted = &self.text[start..end];
        let text = literal::unescape(quoted).map_err(|fault| Message::at(start..end, fault))?;
        if quoted.starts_with('"') {
            return Ok((Kind::Symbol(Name::String(quoted)), end));
        }
        let text = text.parse().map_err(|_| {
            Message::at(start..end, "single quotes hold one character; use double quotes for more")
        })?;
        Ok((Kind::Symbol(Name::Character(text)), end))
    }

    /// `_("alias")`.
    fn translated_alias(&mut self) -> Result<Lexeme<'t>, Message> {
        let start = self.at;
        let (kind, end) = self.literal(start + 2)?;
        if !self.text[end..].starts_with(')') {
            return Err(Message::at(start..end, "this `_(` has no `)` after its string"));
        }
        self.at = end + 1;
        Ok(Lexeme { kind, span: start + 2..end })
    }

    /// Tags are C++ types, which nest and may hold `->`.
    fn tag_end(&self) -> Result<usize, Message> {
        let (bytes, mut depth) = (self.text.as_bytes(), 0usize);
        for at in self.at..bytes.len() {
            match bytes[at] {
                b'<' => depth += 1,
                b'>' if bytes[at - 1] == b'-' => {}
                b'>' if depth == 1 => return Ok(at + 1),
                b'>' => depth -= 1,
                _ => {}
            }
        }
        Err(Message::at(self.at..self.at + 1, "this `<` is never closed"))
    }

    fn reference_end(&self) -> Result<usize, Message> {
        let mut inner = Self { text: self.text, at: self.at + 1 };
        inner.skip_blanks()?;
        let length = name_length(inner.rest());
        inner.at += length;
        inner.skip_blanks()?;
        if length == 0 || !inner.rest().starts_with(']') {
            let text = "brackets hold one name, as in `exp[left]`; yacc has no optional parts";
            return Err(Message::at(self.at..self.at + 1, text));
        }
        Ok(inner.at + 1)
    }
}
