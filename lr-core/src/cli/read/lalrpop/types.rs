//! Types. They are only delimited here, and rustc judges them.

use super::ast::TypePart;
use super::cursor::{Cursor, Read};
use crate::cli::read::Message;
use crate::cli::read::rust::Kind;

impl<'t> Cursor<'t> {
    /// A type, up to the first of the `ends` outside its brackets.
    pub fn ty(&mut self, ends: &str) -> Read<Vec<TypePart<'t>>> {
        let (mut parts, mut closers) = (Vec::new(), Vec::new());
        loop {
            let is_end = matches!(self.next.kind, Kind::Sign(sign) if ends.contains(sign));
            if closers.is_empty() && is_end {
                return if parts.is_empty() { self.unexpected("a type") } else { Ok(parts) };
            } else if !parts.is_empty() && self.end < self.start() {
                parts.push(TypePart::Text(" "));
            }
            if let Some(sign) = ["->", "::"].into_iter().find(|sign| self.sees(sign)) {
                self.expect(sign)?;
                parts.push(TypePart::Text(sign));
                continue;
            }
            match self.next.kind {
                Kind::Sign('#') => {
                    self.advance()?;
                    parts.push(TypePart::Of(self.symbol()?));
                    self.expect("#")?;
                    continue;
                }
                Kind::Word => {
                    let is_first = !self.text[..self.end].ends_with("::");
                    let word = self.advance()?;
                    let is_alone = is_first && !self.sees("::") && !self.sees("<");
                    parts.push(if is_alone { TypePart::Name(word) } else { TypePart::Text(word) });
                    continue;
                }
                Kind::Sign('(') => closers.push(')'),
                Kind::Sign('[') => closers.push(']'),
                Kind::Sign('<') => closers.push('>'),
                Kind::Sign(sign) if closers.last() == Some(&sign) => _ = closers.pop(),
                Kind::Lifetime | Kind::Sign('&' | '+' | ':') => {}
                Kind::Sign(',') if !closers.is_empty() || ends == ";" => {}
                Kind::Sign('=') if !closers.is_empty() => {}
                _ if parts.is_empty() => return self.unexpected("a type"),
                _ => {
                    let wanted = closers.pop().or(ends.chars().next()).unwrap_or_default();
                    return self.unexpected(&format!("`{wanted}`"));
                }
            }
            self.check_depth(closers.len())?;
            parts.push(TypePart::Text(self.advance()?));
        }
    }

    /// The same outside a rule.
    pub fn plain_type(&mut self, ends: &str) -> Read<String> {
        let text = |part| match part {
            TypePart::Text(text) | TypePart::Name(text) => Ok(text),
            TypePart::Of(symbol) => {
                Err(Message::at(symbol.span, "only a rule's type can be that of a symbol"))
            }
        };
        self.ty(ends)?.into_iter().map(text).collect()
    }
}
