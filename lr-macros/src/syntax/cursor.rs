//! A position in a list of token trees.

use super::{Name, Text};
use crate::messages::{Extent, Mistake, Parsed, mistake};
use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};

pub struct Cursor {
    tokens: Vec<TokenTree>,
    pub at: usize,
    /// Where to point when nothing is left.
    end: Span,
}

impl Cursor {
    pub fn new(stream: TokenStream, end: Span) -> Self {
        let mut tokens = Vec::new();
        let mut pending = stream.into_iter().collect::<Vec<_>>();
        pending.reverse();
        while let Some(token) = pending.pop() {
            match &token {
                // `macro_rules!` wraps what it substitutes. Only a type or expression needs that.
                TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                    let inner = group.stream().into_iter().collect::<Vec<_>>();
                    match inner.as_slice() {
                        [] | [_] => pending.extend(inner),
                        [TokenTree::Ident(word), _] if word == "pub" => tokens.extend(inner),
                        _ => tokens.push(token),
                    }
                }
                _ => tokens.push(token),
            }
        }
        Self { tokens, at: 0, end }
    }

    pub fn inside(group: &Group) -> Self {
        Self::new(group.stream(), group.span_close())
    }

    pub fn rest(&self) -> &[TokenTree] {
        &self.tokens[self.at..]
    }

    pub fn is_done(&self) -> bool {
        self.at == self.tokens.len()
    }

    pub fn span(&self) -> Span {
        self.rest().first().map_or(self.end, TokenTree::span)
    }

    /// The tokens passed since position `start`.
    pub fn since(&self, start: usize) -> &[TokenTree] {
        &self.tokens[start..self.at]
    }

    pub fn extent_since(&self, start: usize) -> Extent {
        Extent::of(self.since(start)).unwrap_or_else(|| self.span().into())
    }

    pub fn take(&mut self, count: usize) -> TokenStream {
        self.at += count;
        self.since(self.at - count).iter().cloned().collect()
    }

    /// [`Self::take`] for a piece of Rust.
    pub fn code(&mut self, count: usize) -> TokenStream {
        self.at += count;
        super::sealed(self.since(self.at - count))
    }

    /// Whether `operator`, with no spaces in it, stands `ahead` tokens from here.
    pub fn sees_at(&self, ahead: usize, operator: &str) -> bool {
        operator.char_indices().all(|(nth, c)| match self.rest().get(ahead + nth) {
            Some(TokenTree::Punct(punct)) => {
                punct.as_char() == c
                    && (nth + 1 == operator.len() || punct.spacing() == Spacing::Joint)
            }
            _ => false,
        })
    }

    pub fn sees(&self, operator: &str) -> bool {
        self.sees_at(0, operator)
    }

    pub fn eat(&mut self, operator: &str) -> bool {
        let is_there = self.sees(operator);
        self.at += if is_there { operator.len() } else { 0 };
        is_there
    }

    /// [`Self::sees`] for an operator that is none of Rust's, whose characters the body of a
    /// `macro_rules!` does not keep together.
    fn sees_spaced(&self, operator: &str) -> bool {
        (0..operator.len()).all(|nth| self.sees_at(nth, &operator[nth..=nth]))
    }

    /// The operator after a symbol.
    pub fn repetition(&mut self) -> Option<&'static str> {
        // No separator begins with a sign, so `X+ ++ S` is read as it is spaced.
        let operator = match ["+++", "***"].into_iter().find(|run| self.sees_spaced(run)) {
            Some(run) => &run[..1],
            None => ["**?", "++?", "**", "++", "*", "+", "?"]
                .into_iter()
                .find(|each| self.sees_spaced(each))?,
        };
        self.at += operator.len();
        Some(operator)
    }

    pub fn expect(&mut self, operator: &str, purpose: &str) -> Parsed<()> {
        if self.eat(operator) { Ok(()) } else { self.expected(&format!("`{operator}` {purpose}")) }
    }

    pub fn expected<T>(&self, what: &str) -> Parsed<T> {
        let found = match self.rest().first() {
            None => return mistake(self.end, format!("expected {what}")),
            Some(TokenTree::Group(group)) => group.to_string().chars().take(1).collect(),
            Some(token) => token.to_string(),
        };
        mistake(self.span(), format!("expected {what}, found `{found}`"))
    }

    pub fn sees_word_at(&self, ahead: usize, word: &str) -> bool {
        matches!(self.rest().get(ahead), Some(TokenTree::Ident(ident)) if ident == word)
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        let is_there = self.sees_word_at(0, word);
        self.at += usize::from(is_there);
        is_there
    }

    pub fn ident_at(&self, ahead: usize) -> Option<&Ident> {
        match self.rest().get(ahead) {
            Some(TokenTree::Ident(ident)) => Some(ident),
            _ => None,
        }
    }

    pub fn ident(&mut self) -> Option<Ident> {
        let ident = self.ident_at(0)?.clone();
        self.at += 1;
        Some(ident)
    }

    pub fn group_at(&self, ahead: usize, delimiter: Delimiter) -> Option<&Group> {
        match self.rest().get(ahead) {
            Some(TokenTree::Group(group)) if group.delimiter() == delimiter => Some(group),
            _ => None,
        }
    }

    pub fn group(&mut self, delimiter: Delimiter) -> Option<Group> {
        let group = self.group_at(0, delimiter)?.clone();
        self.at += 1;
        Some(group)
    }

    /// A string literal. Any other literal is a mistake.
    pub fn text(&mut self) -> Parsed<Option<Text>> {
        let Some(TokenTree::Literal(literal)) = self.rest().first() else { return Ok(None) };
        let (span, written) = (literal.span(), literal.to_string());
        let value = match syn::parse2(self.take(1)) {
            Ok(syn::Lit::Str(string)) if string.suffix().is_empty() => string.value(),
            Ok(syn::Lit::ByteStr(string)) if string.suffix().is_empty() => {
                string.value().into_iter().map(lr_core::lexer::char_of_byte).collect()
            }
            Ok(syn::Lit::Byte(byte)) => {
                let escaped = byte.value().escape_ascii();
                return mistake(span, format!("a literal token is a string: write b\"{escaped}\""));
            }
            Ok(syn::Lit::Char(c)) => {
                return mistake(
                    span,
                    format!("a literal token is a string: write {:?}", c.value().to_string()),
                );
            }
            Ok(syn::Lit::Str(_) | syn::Lit::ByteStr(_)) => {
                return mistake(
                    span,
                    "put a space after the string: Rust reads what touches it as a suffix",
                );
            }
            _ => return mistake(span, format!("expected a string, found `{written}`")),
        };
        let is_raw = written.trim_start_matches('b').starts_with('r');
        Ok(Some(Text { value, is_raw, is_bytes: written.starts_with('b'), span }))
    }

    /// A name or a literal token.
    pub fn name(&mut self) -> Parsed<Option<Name>> {
        if let Some(ident) = self.ident() {
            let text = ident.to_string().trim_start_matches("r#").into();
            return Ok(Some(Name { text, is_literal: false, is_bytes: false, span: ident.span() }));
        }
        match self.text()? {
            Some(Text { is_raw: true, span, .. }) => mistake(
                span,
                "a regular expression cannot stand here\n\
                 help: name it in the tokens section, as in `tokens { NUM = r\"[0-9]+\"; }`, and write the name here",
            ),
            Some(Text { value, is_bytes, span, .. }) => {
                Ok(Some(Name { text: value, is_literal: true, is_bytes, span }))
            }
            None => Ok(None),
        }
    }

    /// How many tokens stand before the first one, outside angle brackets, at which `stops` holds.
    pub fn count_until(&self, stops: impl Fn(usize) -> bool) -> usize {
        let (mut ahead, mut depth) = (0, 0usize);
        while ahead < self.rest().len()
            && !self.sees_at(ahead, ";")
            && !(depth == 0 && stops(ahead))
        {
            if self.sees_at(ahead, "->") || self.sees_at(ahead, "=>") {
                ahead += 1;
            } else if self.sees_at(ahead, "<") {
                depth += 1;
            } else if self.sees_at(ahead, ">") {
                depth = depth.saturating_sub(1);
            }
            ahead += 1;
        }
        ahead
    }

    /// Goes past the next `operator`, or to the end.
    pub fn skip_past(&mut self, operator: &str) {
        while !self.is_done() && !self.eat(operator) {
            self.at += 1;
        }
    }

    /// Points an error of syn's, about the tokens since `start`, at them if it has no place.
    pub fn locate(&self, error: &syn::Error, start: usize, what: &str) -> Mistake {
        let message = error.to_string();
        match message.strip_prefix("unexpected end of input, ") {
            Some(reason) => Mistake(
                self.extent_since(start).last.into(),
                format!("this is not {what}: {reason}"),
            ),
            None => Mistake(error.span().into(), format!("this is not {what}: {message}")),
        }
    }
}
