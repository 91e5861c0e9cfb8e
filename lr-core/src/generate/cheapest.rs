//! Each rule's shortest sentence, by Knuth's generalisation of Dijkstra's algorithm (1977).

use super::MAX_TREE_NODES;
use crate::collections::IdVec;
use crate::grammar::{AltId, Grammar, RuleId, Symbol};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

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
        let count = grammar.alternatives().len();
        let mut costs: IdVec<AltId, _> = IdVec::filled(Cost { nodes: 1, ..Cost::default() }, count);
        let mut missing: IdVec<AltId, usize> = IdVec::filled(0, count);
        let mut uses: IdVec<RuleId, Vec<AltId>> = IdVec::filled(Vec::new(), grammar.rules().len());
        let mut ready = BinaryHeap::new();
        for (alt, alternative) in grammar.useful_alternatives() {
            for &symbol in &alternative.symbols {
                match symbol {
                    Symbol::Token(token) => {
                        let errors = usize::from(grammar.draft().error == Some(token));
                        costs[alt] = costs[alt].plus(Cost { errors, tokens: 1, nodes: 1 });
                    }
                    Symbol::Rule(rule) => {
                        uses[rule].push(alt);
                        missing[alt] += 1;
                    }
                }
            }
            if missing[alt] == 0 {
                ready.push(Reverse((costs[alt], alt)));
            }
        }
        let mut best: IdVec<RuleId, _> = IdVec::filled(None, grammar.rules().len());
        while let Some(Reverse((cost, alt))) = ready.pop() {
            let rule = grammar[alt].rule;
            best[rule].get_or_insert(alt);
            for user in std::mem::take(&mut uses[rule]) {
                costs[user] = costs[user].plus(cost);
                missing[user] -= 1;
                if missing[user] == 0 {
                    ready.push(Reverse((costs[user], user)));
                }
            }
        }
        Self { best, costs }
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
