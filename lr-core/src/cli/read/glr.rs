//! The directives that ask for a GLR parser or mean something only in one, and what becomes of
//! them under the method of a call.

use super::{GrammarFile, Message, Span};
use crate::automaton::Method;

/// One such directive.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum GlrDirective {
    /// `%glr-parser` or the like, as a message names it.
    Parser(String),
    /// `%dprec`.
    Priority,
    /// `%merge`.
    Merge,
}

const NO_MERGE: &str = "`%merge` is not supported: actions run once, for one parse, so there are never two values to merge; \
    choose the parse with `%dprec`, or write one alternative for the text and tell its meanings apart after parsing";

impl GrammarFile {
    /// The method that the file asks for.
    pub fn method(&self) -> Option<Method> {
        let asks = |each: &(GlrDirective, Span)| matches!(each.0, GlrDirective::Parser(_));
        if self.glr_directives.iter().any(asks) { Some(Method::Glr) } else { self.lr_type }
    }

    /// A warning for each directive that a parser ignores, or the one that it cannot follow.
    pub fn ignored_directives(&self, is_glr: bool) -> Result<Vec<Message>, Message> {
        let mut warnings = Vec::new();
        for (directive, span) in &self.glr_directives {
            let what = match directive {
                GlrDirective::Merge if is_glr => return Err(Message::at(span.clone(), NO_MERGE)),
                _ if is_glr => continue,
                GlrDirective::Parser(name) => name,
                GlrDirective::Priority => "`%dprec`",
                GlrDirective::Merge => "`%merge`",
            };
            let text = format!(
                "{what} is ignored: this parser is not GLR, and takes one action at each conflict, so it may refuse sentences or choose other trees"
            );
            warnings.push(Message::at(span.clone(), text));
        }
        Ok(warnings)
    }
}

/// The priority that the `%dprec` at `span` gives, if its `number` is one that Bison takes.
pub(super) fn priority(number: Option<usize>, span: &Span) -> Result<i64, Message> {
    match number.and_then(|number| i32::try_from(number).ok()) {
        Some(priority @ 1..) => Ok(priority.into()),
        _ => {
            let text = format!("`%dprec` takes a number from 1 to {}", i32::MAX);
            Err(Message::at(span.clone(), text))
        }
    }
}
