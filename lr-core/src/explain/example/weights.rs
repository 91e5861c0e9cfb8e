//! Takes a grammar and gives the weight of each symbol's shortest sentence.
//!
//! A weight is a length, but for two things: an empty alternative weighs a little, so that no
//! search can go on for nothing, and tokens that nobody types weigh a lot.

use crate::analysis::LightestFirst;
use crate::collections::IdVec;
use crate::grammar::{AltId, Grammar, Item, RuleId, Symbol, TokenId};
use std::cmp::Reverse;

pub(super) type Weight = u64;

pub(super) const EMPTY: Weight = 1;
pub(super) const TOKEN: Weight = 256;
pub(super) const IMPOSSIBLE: Weight = Weight::MAX;
const UNTYPED_TOKEN: Weight = 64 * TOKEN;
/// Shortest sentences can grow exponentially. With this cap, sums of weights do not overflow.
const HEAVIEST: Weight = 1 << 30;

/// A place in the queue of an A* search, which takes the greatest first.
pub(super) type Rank = Reverse<u128>;

/// Lighter sentences go first, and of those the one nearest to its end.
pub(super) fn rank(so_far: Weight, missing: Weight) -> Rank {
    Reverse(u128::from(so_far.saturating_add(missing)) << 64 | u128::from(missing))
}

/// Empty rules combine in countless ways that weigh less than one more token. A search that has
/// made so many visits adds this to such a detour, and so moves on.
pub(super) fn impatience(visits: usize) -> Weight {
    TOKEN.min(visits as Weight / 2)
}

pub(super) struct Weights {
    error: Option<TokenId>,
    rules: IdVec<RuleId, Weight>,
    nodes: IdVec<RuleId, usize>,
    rests: IdVec<Item, Weight>,
    by_weight: IdVec<RuleId, Vec<AltId>>,
}

impl Weights {
    pub fn new(grammar: &Grammar) -> Self {
        let rule_count = grammar.rules().len();
        let mut weights = Self {
            error: grammar.draft().error,
            rules: IdVec::filled(HEAVIEST, rule_count),
            nodes: IdVec::filled(0, rule_count),
            rests: IdVec::filled(0, grammar.item_count()),
            by_weight: IdVec::filled(Vec::new(), rule_count),
        };
        let mut alternatives = LightestFirst::new(grammar);
        while let Some((weight, id)) = alternatives.next(|id| weights.weigh(grammar, id)) {
            let rule = grammar[id].rule;
            weights.by_weight[rule].push(id);
            if weights.by_weight[rule].len() > 1 {
                continue;
            }
            weights.rules[rule] = weight.min(HEAVIEST);
            let children = grammar[id].symbols.iter().map(|&symbol| weights.nodes(symbol));
            weights.nodes[rule] = children.fold(1, usize::saturating_add);
        }
        weights
    }

    fn weigh(&mut self, grammar: &Grammar, alt: AltId) -> Weight {
        let mut rest = 0;
        for (dot, &symbol) in grammar[alt].symbols.iter().enumerate().rev() {
            rest += self.of(symbol);
            self.rests[grammar.item(alt, dot)] = rest;
        }
        rest.max(EMPTY)
    }

    #[inline]
    pub fn of(&self, symbol: Symbol) -> Weight {
        match symbol {
            Symbol::Rule(rule) => self.rules[rule],
            Symbol::Token(token) if token == TokenId::END || Some(token) == self.error => {
                UNTYPED_TOKEN
            }
            Symbol::Token(_) => TOKEN,
        }
    }

    /// The weight of the symbols after the dot.
    #[inline(always)]
    pub fn rest(&self, item: Item) -> Weight {
        self.rests[item]
    }

    /// The size of the tree of the symbol's shortest sentence.
    pub fn nodes(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Rule(rule) => self.nodes[rule],
            Symbol::Token(_) => 1,
        }
    }

    /// The rule's alternatives, lightest first. Always taking the first one comes to an end.
    pub fn alternatives(&self, rule: RuleId) -> &[AltId] {
        &self.by_weight[rule]
    }
}
