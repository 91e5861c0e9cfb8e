//! Sentences of a grammar's first start symbol: a set that uses every alternative, or random ones.
//!
//! Alternatives with the token `error` are taken only where nothing else will do.

mod cheapest;
mod cover;
mod random;

pub use cheapest::Cheapest;
pub use cover::Cover;
pub use random::Random;

use crate::grammar::{AltId, Grammar, RuleId, Symbol, TokenId};
use std::fmt;

/// Nodes in the tree of one generated sentence, and in the smallest tree of an empty one.
pub const MAX_TREE_NODES: usize = 1_000_000;

/// A sentence would go past [`MAX_TREE_NODES`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLong;

impl fmt::Display for TooLong {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a sentence's tree grows past the limit of {MAX_TREE_NODES} nodes")
    }
}

impl std::error::Error for TooLong {}

/// A sentence, and how it was derived.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sentence {
    /// Its tokens.
    pub tokens: Vec<TokenId>,
    /// Its leftmost derivation.
    pub derivation: Vec<AltId>,
}

/// Derives from `root` leftmost. Each pending symbol carries a `T`: `expand` picks the
/// alternative for a rule, and gives each of its symbols their own.
fn derive<T>(
    grammar: &Grammar,
    root: T,
    mut expand: impl FnMut(RuleId, T) -> (AltId, Vec<T>),
) -> Result<Sentence, TooLong> {
    let mut sentence = Sentence::default();
    let mut pending = vec![(Symbol::Rule(grammar.starts()[0]), root)];
    while let Some((symbol, plan)) = pending.pop() {
        match symbol {
            Symbol::Token(token) => sentence.tokens.push(token),
            Symbol::Rule(rule) => {
                let (alt, plans) = expand(rule, plan);
                sentence.derivation.push(alt);
                pending.extend(grammar[alt].symbols.iter().copied().zip(plans).rev());
            }
        }
        if sentence.tokens.len() + sentence.derivation.len() + pending.len() > MAX_TREE_NODES {
            return Err(TooLong);
        }
    }
    Ok(sentence)
}
