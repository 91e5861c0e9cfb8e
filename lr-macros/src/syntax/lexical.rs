//! What stands after the `=` of a token for the built-in lexer: `s:pattern with f if guard`.

use super::alternative::{binding, span_binding};
use super::attributes::Attributes;
use super::cursor::Cursor;
use super::{Hook, Lexical, Reader, rust};
use crate::messages::{Parsed, mistake};
use lr_core::lexer::ModeId;
use proc_macro2::TokenStream;

pub const ORDER: &str = "help: the order is as in `NAME: T = s:r\"…\" with f if guard => action;`";

impl Reader<'_> {
    /// It, and the binding of the span, which may stand after any of its parts.
    pub fn lexical(
        &mut self,
        cursor: &mut Cursor,
        attributes: &mut Attributes,
        mode: Option<ModeId>,
    ) -> Parsed<(Lexical, Option<TokenStream>)> {
        let binding = binding(cursor)?;
        let Some(pattern) = cursor.text()? else {
            return cursor
                .expected("a regular expression such as r\"[a-z]+\", or a literal such as \"if\"");
        };
        let priority = self.priority(attributes);
        let (mut at, mut hooks) = (span_binding(cursor)?, [None, None]);
        let parts =
            [("with", "a function or a closure after `with`"), ("if", "a condition after `if`")];
        for (hook, (word, what)) in hooks.iter_mut().zip(parts) {
            if cursor.eat_word(word) {
                *hook = Some(self.hook(rust::expression(cursor, what)?, None));
                at = at.map_or_else(|| span_binding(cursor), |at| Ok(Some(at)))?;
            }
        }
        let [with, guard] = hooks;
        if cursor.sees_word_at(0, "with") && with.is_none() {
            return mistake(cursor.span(), format!("`with` comes before the guard\n{ORDER}"));
        }
        if let Some(name) = at.as_ref().and_then(super::bound_name)
            && guard.as_ref().is_some_and(|guard| super::mentions(&guard.code, &name.to_string()))
        {
            let message = "a guard sees the text of its token, but not its span\n\
                           help: for a token at the start of a line, write `^` in its pattern, as in r\"^#[a-z]+\"";
            return mistake(name.span(), message);
        }
        Ok((Lexical { binding, priority, with, guard, mode, ..Lexical::plain(pattern) }, at))
    }

    /// `code`, which also sees the names in `pattern`.
    pub fn hook(&self, code: TokenStream, pattern: Option<&TokenStream>) -> Hook {
        let is_read = |name: &String| {
            super::mentions(&code, name)
                && !pattern.is_some_and(|pattern| super::mentions(pattern, name))
        };
        Hook { reads_parameters: self.parameters.iter().any(is_read), code }
    }
}
