//! `#[cfg(…)]` inside a grammar. A macro cannot evaluate it, so for one condition after another
//! it expands to two calls of itself, one under the condition and one under its negation, each
//! with the answers so far.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

/// Each condition costs one level of rustc's recursion limit, which is 128.
pub const MAX_CONDITIONS: usize = 100;

pub struct Conditions {
    answers: Vec<bool>,
    /// The distinct conditions met so far, with their text.
    met: Vec<(String, TokenStream)>,
}

impl Conditions {
    /// With the answers that are among the `state` of an expansion.
    pub fn new(state: &[TokenTree]) -> Self {
        let answer = |token: &TokenTree| match token {
            TokenTree::Ident(word) => Some(word == "true"),
            _ => None,
        };
        Self { answers: state.iter().filter_map(answer).collect(), met: Vec::new() }
    }

    pub fn answers(&self) -> &[bool] {
        &self.answers
    }

    /// Whether `condition` holds, supposing so while it is open; `None` if there are too many.
    pub fn holds(&mut self, condition: TokenStream) -> Option<bool> {
        let text = condition.to_string();
        let nth = self.met.iter().position(|known| known.0 == text).unwrap_or(self.met.len());
        if nth == MAX_CONDITIONS {
            return None;
        } else if nth == self.met.len() {
            self.met.push((text, condition));
        }
        Some(self.answers.get(nth).copied().unwrap_or(true))
    }

    /// Whether the grammar so far has any condition.
    pub fn has_any(&self) -> bool {
        !self.met.is_empty()
    }

    /// The two calls for the first open condition, if there is one.
    pub fn ask(&self, runtime: &TokenTree, body: &TokenStream) -> Option<TokenStream> {
        let (answers, (_, condition)) = (&self.answers, self.met.get(self.answers.len())?);
        Some(quote! {
            #[cfg(#condition)]
            #runtime::__private::expand! { #runtime [#(#answers)* true] #body }
            #[cfg(not(#condition))]
            #runtime::__private::expand! { #runtime [#(#answers)* false] #body }
        })
    }
}
