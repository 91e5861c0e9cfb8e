//! Which part a message falls in, by its span.

use super::Extent;
use lr_core::collections::IndexMap;
use proc_macro2::{Span, TokenStream, TokenTree};

/// A rule or a section of a part.
pub struct Origin {
    /// As in "the rule `Expr` of the part `sums`".
    pub place: String,
    /// The parser that uses the part.
    pub parser: String,
    /// For a part of another crate, the `use` that brings it in.
    pub way_in: Option<Span>,
}

impl Origin {
    /// Where and how a message within it shows.
    pub fn present(&self, at: Extent, message: &str) -> (Extent, String) {
        let Self { place, parser, .. } = self;
        match self.way_in {
            Some(way_in) => (way_in.into(), format!("in {place}: {message}")),
            None => (at, format!("{message}\nnote: this is in {place}, as `{parser}` uses it")),
        }
    }
}

#[derive(Default)]
pub struct Origins {
    all: Vec<Origin>,
    /// Tokens that are not yet in `by_span`, which most builds never need.
    pending: Vec<(usize, TokenStream)>,
    /// Spans cannot be compared, but their `Debug` texts can.
    by_span: IndexMap<String, usize>,
}

impl Origins {
    pub fn add(&mut self, origin: Origin, tokens: TokenStream) {
        self.pending.push((self.all.len(), tokens));
        self.all.push(origin);
    }

    pub fn of(&mut self, span: Span) -> Option<&Origin> {
        while let Some((nth, tokens)) = self.pending.pop() {
            for token in tokens {
                self.by_span.insert(format!("{:?}", token.span()), nth);
                if let TokenTree::Group(group) = token {
                    self.pending.push((nth, group.stream()));
                }
            }
        }
        self.by_span.get(&format!("{span:?}")).map(|&nth| &self.all[nth])
    }
}
