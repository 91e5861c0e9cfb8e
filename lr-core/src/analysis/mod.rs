//! What can be read off a grammar without an automaton: nullable, FIRST and FOLLOW.
//! Useless alternatives count for nothing here.

mod lightest;
mod recursion;

pub use lightest::LightestFirst;
pub use recursion::{EmptyRecursion, may_reduce_for_ever};

use crate::collections::{IdSet, IdVec, propagate};
use crate::grammar::{Grammar, Item, RuleId, Symbol, TokenId, TokenSet, rules_deriving};

/// Nullable and FIRST, which every construction needs.
#[derive(Clone, Debug)]
pub struct Analysis {
    nullable: IdSet<RuleId>,
    first: IdVec<RuleId, TokenSet>,
    nullable_rest: IdSet<Item>,
}

impl Analysis {
    /// Analyses `grammar`.
    pub fn new(grammar: &Grammar) -> Self {
        let rule_count = grammar.rules().len();
        let nullable = rules_deriving(rule_count, grammar.alternatives(), false);
        let mut first: IdVec<RuleId, _> = IdVec::filled(grammar.no_tokens(), rule_count);
        let mut begins_with: IdVec<RuleId, _> = IdVec::filled(Vec::new(), rule_count);
        let mut nullable_rest = IdSet::new(grammar.item_count());
        let is_nullable = |symbol| matches!(symbol, Symbol::Rule(rule) if nullable.contains(rule));
        for (id, alternative) in grammar.useful_alternatives() {
            for &symbol in &alternative.symbols {
                match symbol {
                    Symbol::Token(token) => _ = first[alternative.rule].insert(token),
                    Symbol::Rule(rule) => begins_with[alternative.rule].push(rule),
                }
                if !is_nullable(symbol) {
                    break;
                }
            }
            let solid = alternative.symbols.iter().rposition(|&symbol| !is_nullable(symbol));
            for dot in solid.map_or(0, |at| at + 1)..=alternative.symbols.len() {
                nullable_rest.insert(grammar.item(id, dot));
            }
        }
        propagate(&begins_with, &mut first);
        Self { nullable, first, nullable_rest }
    }

    /// Whether `symbol` derives the empty sentence.
    pub fn nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Rule(rule) if self.nullable.contains(rule))
    }

    /// Whether all symbols after the dot of `item` are nullable.
    #[inline]
    pub fn nullable_rest(&self, item: Item) -> bool {
        self.nullable_rest.contains(item)
    }

    /// The tokens that a sentence of `rule` can begin with.
    pub fn first(&self, rule: RuleId) -> &TokenSet {
        &self.first[rule]
    }

    /// Adds FIRST of `symbols` to `set`, and says whether any of it is new.
    pub fn add_first(&self, symbols: &[Symbol], set: &mut TokenSet) -> bool {
        let mut grew = false;
        for &symbol in symbols {
            match symbol {
                Symbol::Token(token) => return set.insert(token) | grew,
                Symbol::Rule(rule) => grew |= set.union_with(&self.first[rule]),
            }
            if !self.nullable(symbol) {
                break;
            }
        }
        grew
    }

    /// For each rule, the tokens that can come after it.
    pub fn follow(&self, grammar: &Grammar) -> IdVec<RuleId, TokenSet> {
        let rule_count = grammar.rules().len();
        let mut follow: IdVec<RuleId, _> = IdVec::filled(grammar.no_tokens(), rule_count);
        let mut ends: IdVec<RuleId, _> = IdVec::filled(Vec::new(), rule_count);
        for &alt in grammar.accepting() {
            follow[grammar[alt].rule].insert(TokenId::END);
        }
        let mut after = grammar.no_tokens();
        for (id, alternative) in grammar.useful_alternatives() {
            after.clear();
            for (at, &symbol) in alternative.symbols.iter().enumerate().rev() {
                if let Symbol::Rule(rule) = symbol {
                    follow[rule].union_with(&after);
                    if self.nullable_rest(grammar.item(id, at + 1)) {
                        ends[rule].push(alternative.rule);
                    }
                }
                if !self.nullable(symbol) {
                    after.clear();
                }
                self.add_first(&[symbol], &mut after);
            }
        }
        propagate(&ends, &mut follow);
        follow
    }
}
