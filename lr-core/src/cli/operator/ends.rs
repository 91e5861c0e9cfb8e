//! LEADING and TRAILING.

use crate::collections::{IdVec, propagate};
use crate::grammar::{Grammar, RuleId, Symbol, TokenSet};

/// The tokens that can be outermost in what a rule derives, when rules are not counted.
#[derive(Clone, Debug)]
pub struct Ends {
    /// Those that can be the leftmost token of a sentential form.
    pub leading: IdVec<RuleId, TokenSet>,
    /// Those that can be the rightmost.
    pub trailing: IdVec<RuleId, TokenSet>,
}

impl Ends {
    /// The sets of `grammar`, which need not be an operator grammar.
    pub fn new(grammar: &Grammar) -> Self {
        let leading = outermost(grammar, |symbols| symbols.iter());
        Self { leading, trailing: outermost(grammar, |symbols| symbols.iter().rev()) }
    }
}

fn outermost<'g, I: Iterator<Item = &'g Symbol>>(
    grammar: &'g Grammar,
    inwards: impl Fn(&'g [Symbol]) -> I,
) -> IdVec<RuleId, TokenSet> {
    let mut sets: IdVec<RuleId, _> = IdVec::filled(grammar.no_tokens(), grammar.rules().len());
    let mut includes: IdVec<RuleId, _> = IdVec::filled(Vec::new(), grammar.rules().len());
    for (_, alternative) in grammar.useful_alternatives() {
        for &symbol in inwards(&alternative.symbols) {
            match symbol {
                Symbol::Rule(rule) => includes[alternative.rule].push(rule),
                Symbol::Token(token) => {
                    sets[alternative.rule].insert(token);
                    break;
                }
            }
        }
    }
    propagate(&includes, &mut sets);
    sets
}
