//! The verdict on a sentence, for a table with forks or without.

use lr_core::grammar::TokenId;
use lr_core::table::{Construction, Outcome};

pub struct Recogniser<'a> {
    built: &'a Construction,
    has_forks: bool,
}

impl<'a> Recogniser<'a> {
    pub fn new(built: &'a Construction) -> Self {
        Self { built, has_forks: built.table.forks().next().is_some() }
    }

    /// Parses `tokens` from the first start symbol.
    pub fn parse(&self, tokens: &[TokenId]) -> Outcome {
        match self.has_forks {
            true => self.built.readings(0).parse(tokens),
            false => self.built.interpreter(0).parse(tokens, |_| {}),
        }
    }
}
