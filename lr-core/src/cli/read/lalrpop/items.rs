//! The header of a file, and its items.

use super::ast::{Header, Rule, Syntax};
use super::attributes::Attributes;
use super::cursor::{Cursor, Read};
use super::levels;
use crate::cli::read::Message;
use crate::cli::read::rust::{self, Kind};

const MAX_PARAMETERS: usize = 32;

/// The file in `text`.
pub(crate) fn syntax(text: &str) -> Result<Syntax<'_>, Message> {
    let mut cursor = Cursor::new(text)?;
    let mut file = Syntax { text, catch_all: Some(0), ..Syntax::default() };
    cursor.header(&mut file)?;
    let mut sections = Vec::new();
    while cursor.next.kind != Kind::End {
        if cursor.sees("use") {
            cursor.import(&mut file)?;
        } else if cursor.sees("extern") || cursor.sees("match") {
            let (word, span) = (cursor.peek(), cursor.next.span.clone());
            if sections.contains(&word) {
                return Err(Message::at(span, format!("a grammar has only one `{word}`")));
            }
            sections.push(word);
            cursor.token_section(&mut file)?;
            if file.token.is_some() && sections.contains(&"match") {
                let text = "tokens come from `match` or from the `enum` of `extern`, not from both";
                return Err(Message::at(span, text));
            }
        } else {
            let rule = cursor.rule()?;
            file.rules.extend(levels::split(rule)?);
        }
    }
    file.closing = cursor.closing_notes();
    if file.rules.iter().all(|rule| rule.visibility.is_none()) {
        let text = "the grammar has no `pub` rule, so a parse has nowhere to begin";
        return Err(Message::at(file.header.span, text));
    }
    Ok(file)
}

pub(super) fn has_header(text: &str) -> bool {
    Cursor::new(text).and_then(|mut cursor| cursor.header(&mut Syntax::default())).is_ok()
}

impl<'t> Cursor<'t> {
    fn header(&mut self, file: &mut Syntax<'t>) -> Read<()> {
        while self.sees("#![") {
            let start = self.start();
            self.go_to(rust::bracketed_end(self.text, start + 2)?)?;
            file.preamble.push((self.notes(start), &self.text[start..self.end]));
        }
        while self.sees("use") {
            self.import(file)?;
        }
        let start = self.start();
        let known = ["LALR", "table_driven", "recursive_ascent", "test_all"];
        self.attributes()?.only(self.text, &known)?;
        let mut header = Header { span: self.next.span.clone(), ..Header::default() };
        if !self.eat("grammar")? {
            return self.unexpected("`grammar;`, with which a LALRPOP file begins");
        }
        if self.eat("<")? {
            header.generics = self.list(">", |cursor| match cursor.next.kind {
                Kind::Lifetime => cursor.advance(),
                _ => cursor.name("a lifetime or a type's name"),
            })?;
        }
        if self.eat("(")? {
            header.parameters = self.list(")", |cursor| {
                let name = cursor.name("a parameter's name")?;
                cursor.expect(":")?;
                Ok((name, cursor.plain_type(",)")?))
            })?;
        }
        if self.eat("where")? && !self.sees(";") {
            header.bounds = Some(self.plain_type(";")?.trim_end_matches(',').to_owned());
        }
        self.expect(";")?;
        file.header = Header { notes: self.notes(start), ..header };
        Ok(())
    }

    fn import(&mut self, file: &mut Syntax<'t>) -> Read<()> {
        let start = self.start();
        self.advance()?;
        let path = self.code()?;
        self.expect(";")?;
        file.preamble.push((self.notes(start), &self.text[start..path.end]));
        Ok(())
    }

    fn rule(&mut self) -> Read<Rule<'t>> {
        let start = self.start();
        let Attributes { conditions, is_inline, .. } =
            self.attributes()?.only(self.text, &["inline", "cfg"])?;
        let visibility = self.visibility()?;
        let span = self.next.span.clone();
        let name = match self.next.kind {
            Kind::Backticked => self.advance()?.trim_matches('`'),
            _ => self.name("a rule, `use`, `extern` or `match`")?,
        };
        let mut parameters = Vec::new();
        if self.eat("<")? {
            parameters = self.list(">", |cursor| cursor.name("a parameter's name"))?;
        }
        let refuse = |text: &str| Err(Message::at(span.clone(), text));
        if parameters.len() > MAX_PARAMETERS {
            return refuse(&format!("a macro has at most {MAX_PARAMETERS} parameters"));
        } else if (1..parameters.len()).any(|at| parameters[..at].contains(&parameters[at])) {
            return refuse("two parameters of this macro have one name");
        } else if visibility.is_some() && (is_inline || !parameters.is_empty()) {
            return refuse("a `pub` rule can be neither a macro nor `#[inline]`");
        } else if visibility.is_some() && self.text[span.clone()].starts_with('`') {
            return refuse("a `pub` rule needs a name that its parser's type can have");
        }
        let ty = if self.eat(":")? { Some(self.ty("=")?) } else { None };
        self.expect("=")?;
        let has_braces = self.eat("{")?;
        let mut notes = self.notes(start);
        let (mut alternatives, mut closing) = (Vec::new(), Default::default());
        if has_braces {
            while !self.sees("}") {
                alternatives.push(self.alternative(|cursor| cursor.comma_before("}"))?);
            }
            closing = self.closing_notes();
            self.advance()?;
            self.eat(";")?;
            let last = self.notes(self.end);
            closing.above.extend(last.above);
            closing.beside = last.beside;
        } else {
            alternatives.push(self.alternative(|cursor| cursor.expect(";"))?);
        }
        notes.above.append(&mut notes.beside);
        Ok(Rule {
            notes,
            conditions,
            visibility,
            is_inline,
            name: name.to_owned(),
            is_level: false,
            span,
            extent: start..self.end,
            parameters,
            ty,
            alternatives,
            closing,
        })
    }

    fn visibility(&mut self) -> Read<Option<String>> {
        if !self.eat("pub")? {
            return Ok(None);
        } else if !self.eat("(")? {
            return Ok(Some("pub".to_owned()));
        }
        let path = self.plain_type(")")?;
        self.advance()?;
        Ok(Some(format!("pub({path})")))
    }
}
