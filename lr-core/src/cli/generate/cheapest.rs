//! Each rule's shortest sentence.

use super::MAX_TREE_NODES;
use crate::analysis::LightestFirst;
use crate::collections::IdVec;
use crate::grammar::{AltId, Grammar, RuleId, Symbol};

/// The size of a tree; the fields are in the order in which they count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cost {
    pub errors: usize,
    pub tokens: usize,
    pub nodes: usize,
}

impl Cost {
    /// Sizes can double from one rule to the next, so they saturate.
    pub fn plus(self, other: Self) -> Self {
        Self {
            errors: self.errors.saturating_add(other.errors),
            tokens: self.tokens.saturating_add(other.tokens),
            nodes: self.nodes.saturating_add(other.nodes),
        }
    }

    pub fn minus(self, part: Self) -> Self {
        Self {
            errors: self.errors - part.errors,
            tokens: self.tokens - part.tokens,
            nodes: self.nodes - part.nodes,
        }
    }
}

/// The smallest tree of each useful rule and alternative.
#[derive(Clone, Debug)]
pub struct Cheapest {
    best: IdVec<RuleId, Option<AltId>>,
    pub(super) costs: IdVec<AltId, Cost>,
}

impl Cheapest {
    /// Measures `grammar`.
    pub fn new(grammar: &Grammar) -> Self {
        let mut cheapest = Self {
            best: IdVec::filled(None, grammar.rules().len()),
            costs: IdVec::filled(Cost::default(), grammar.alternatives().len()),
        };
        let mut alternatives = LightestFirst::new(grammar);
        while let Some((cost, alt)) = alternatives.next(|alt| cheapest.measure(grammar, alt)) {
            cheapest.costs[alt] = cost;
            cheapest.best[grammar[alt].rule].get_or_insert(alt);
        }
        cheapest
    }

    fn measure(&self, grammar: &Grammar, alt: AltId) -> Cost {
        let costs = grammar[alt].symbols.iter().map(|&symbol| match symbol {
            Symbol::Token(token) => Cost {
                errors: usize::from(grammar.draft().error == Some(token)),
                tokens: 1,
                nodes: 1,
            },
            Symbol::Rule(rule) => self.cost(rule),
        });
        costs.fold(Cost { nodes: 1, ..Cost::default() }, Cost::plus)
    }

    /// A rule whose empty sentence has more than [`MAX_TREE_NODES`] nodes. A parser would build
    /// them all between two tokens.
    pub fn oversized_empty_rule(&self) -> Option<RuleId> {
        let is_oversized = |cost: Cost| cost.tokens == 0 && cost.nodes > MAX_TREE_NODES;
        self.best
            .ids()
            .find(|&rule| self.best[rule].is_some_and(|alt| is_oversized(self.costs[alt])))
    }

    pub(super) fn alternative(&self, rule: RuleId) -> AltId {
        self.best[rule].expect("a useful rule derives a sentence")
    }

    pub(super) fn cost(&self, rule: RuleId) -> Cost {
        self.costs[self.alternative(rule)]
    }
}
