//! Finds the states that follow a bracket, so that an error can point at one that is still open.

use crate::grammar::{Grammar, Item, Symbol, TokenId};

/// A literal that ends in `(`, `[` or `{`, or begins with the counterpart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    /// It opens, and its alternative goes on to close it.
    Opens {
        /// The bracket itself.
        opener: TokenId,
        /// The token that closes it; unknown where a [tail](crate::grammar::RuleKind::Tail) holds it.
        closer: Option<TokenId>,
    },
    /// It closes.
    Closes,
}

const PAIRS: [(char, char); 3] = [('(', ')'), ('[', ']'), ('{', '}')];

/// The bracket that a state with this `kernel` is entered on.
pub(super) fn before_dot(grammar: &Grammar, kernel: &[Item]) -> Option<Bracket> {
    let literal = |symbol| match symbol {
        Symbol::Token(token) => Some((token, grammar[token].literal.as_deref()?)),
        Symbol::Rule(_) => None,
    };
    if grammar.dot(kernel[0]) == 0 {
        return None;
    }
    let (opener, text) = literal(grammar.next_symbol(kernel[0].retreated())?)?;
    let closes = PAIRS.iter().any(|pair| text.starts_with(pair.1));
    let Some(&(_, close)) = PAIRS.iter().find(|pair| text.ends_with(pair.0)) else {
        return closes.then_some(Bracket::Closes);
    };
    let later = kernel.iter().flat_map(|&item| grammar.rest(item).iter().copied());
    let closer = later.clone().filter_map(literal).find(|(_, text)| text.starts_with(close));
    (!closes && (closer.is_some() || later.clone().any(|symbol| grammar.is_tail(symbol))))
        .then_some(Bracket::Opens { opener, closer: closer.map(|found| found.0) })
}
