//! `extern` and `match`.

use super::ast::{Matcher, Notes, Syntax, Terminal, TokenLine};
use super::cursor::{Cursor, Read};
use crate::cli::read::Message;
use crate::cli::read::rust::{self, Kind};

impl<'t> Cursor<'t> {
    pub fn token_section(&mut self, file: &mut Syntax<'t>) -> Read<()> {
        let (start, word) = (self.start(), self.advance()?);
        self.expect("{")?;
        gather(&mut file.tokens_notes.0, self.notes(start));
        if word == "match" { self.tiers(file) } else { self.external(file) }?;
        let last = self.notes(self.end);
        gather(&mut file.tokens_closing, last);
        Ok(())
    }

    fn external(&mut self, file: &mut Syntax<'t>) -> Read<()> {
        while !self.eat("}")? {
            let start = self.start();
            if self.eat("type")? {
                let slot = match self.peek() {
                    "Location" if file.location.is_none() => &mut file.location,
                    "Error" if file.error.is_none() => &mut file.error,
                    _ => return self.unexpected("`Location` or `Error`, each once"),
                };
                self.advance()?;
                self.expect("=")?;
                *slot = Some(self.plain_type(";")?);
                self.advance()?;
                gather(&mut file.tokens_notes.0, self.notes(start));
            } else if file.token.is_none() && self.eat("enum")? {
                (file.token, file.catch_all) = (Some(self.plain_type("{")?), None);
                self.advance()?;
                gather(&mut file.tokens_notes.0, self.notes(start));
                file.tokens_notes.1 = file.rules.len();
                while !self.sees("}") {
                    file.tokens.push(self.conversion()?);
                }
                gather(&mut file.tokens_closing, self.closing_notes());
                self.advance()?;
            } else {
                return self.unexpected("`type`, one `enum`, or `}`");
            }
        }
        Ok(())
    }

    fn terminal(&mut self) -> Read<Terminal<'t>> {
        self.literal()?.map_or_else(|| self.name("a terminal").map(Terminal::Bare), Ok)
    }

    /// `terminal => pattern`.
    fn conversion(&mut self) -> Read<TokenLine<'t>> {
        let start = self.start();
        let conditions = self.attributes()?.only(self.text, &["cfg"])?.conditions;
        let (span, terminal) = (self.next.span.clone(), Some(self.terminal()?));
        self.expect("=>")?;
        let end = rust::code(self.text, self.end)?.end;
        let (mut around, mut types, mut piece) = (Vec::new(), Vec::new(), String::new());
        while self.start() < end {
            let is_first = piece.is_empty() && around.is_empty();
            piece.extend((!is_first && self.end < self.start()).then_some(' '));
            if self.eat("<")? {
                around.push(std::mem::take(&mut piece));
                types.push(self.plain_type(">")?);
                self.advance()?;
            } else if self.next.kind == Kind::Backticked || self.sees("=") {
                return self.unexpected("`,` or `}`");
            } else {
                piece.push_str(self.advance()?);
            }
        }
        if piece.is_empty() && around.is_empty() {
            return self.unexpected("a pattern");
        }
        around.push(piece);
        self.comma_before("}")?;
        let matcher = Matcher::Foreign { around, types };
        Ok(TokenLine { notes: self.notes(start), conditions, span, terminal, matcher })
    }

    /// The blocks of `match { … } else { … }`, from within the first.
    fn tiers(&mut self, file: &mut Syntax<'t>) -> Read<()> {
        (file.catch_all, file.tokens_notes.1) = (None, file.rules.len());
        let mut tier = usize::MAX / 4;
        loop {
            while !self.sees("}") {
                if self.eat("_")? {
                    file.catch_all = Some(tier);
                    self.comma_before("}")?;
                } else {
                    file.tokens.push(self.entry(tier)?);
                }
            }
            self.advance()?;
            if !self.eat("else")? {
                return Ok(());
            }
            self.expect("{")?;
            tier -= 1;
        }
    }

    /// `literal`, `literal => terminal` or `literal => { }`.
    fn entry(&mut self, tier: usize) -> Read<TokenLine<'t>> {
        let span = self.next.span.clone();
        let Some(text) = self.literal()? else {
            return self.unexpected("a string, a regular expression, `_` or `}`");
        };
        let terminal = if !self.eat("=>")? {
            Some(text.clone())
        } else if self.eat("{")? {
            let cause = "a block after `=>` skips the text, and holds no code";
            self.expect("}").map_err(|message| Message { text: cause.into(), ..message })?;
            None
        } else {
            Some(self.terminal()?)
        };
        self.comma_before("}")?;
        let (notes, matcher) = (self.notes(span.start), Matcher::Text(text, tier));
        Ok(TokenLine { notes, conditions: Default::default(), span, terminal, matcher })
    }
}

/// Adds the comments of a line that has no counterpart of its own.
fn gather<'t>(all: &mut Notes<'t>, more: Notes<'t>) {
    all.above.extend(more.above.into_iter().chain(more.beside).filter(|note| !note.is_empty()));
}
