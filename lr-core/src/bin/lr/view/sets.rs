//! Nullable, FIRST, FOLLOW, LEADING and TRAILING of each rule.

use super::Names;
use lr_core::analysis::Analysis;
use lr_core::collections::IdVec;
use lr_core::grammar::{Grammar, RuleId, Symbol, TokenSet};
use lr_core::operator::Ends;

pub struct Sets<'g> {
    names: Names<'g>,
    analysis: Analysis,
    follow: IdVec<RuleId, TokenSet>,
    ends: Ends,
}

impl<'g> Sets<'g> {
    pub const NAMES: [&'static str; 4] = ["FIRST", "FOLLOW", "LEADING", "TRAILING"];

    pub fn new(grammar: &'g Grammar) -> Self {
        let analysis = Analysis::new(grammar);
        let follow = analysis.follow(grammar);
        Self { names: Names(grammar), analysis, follow, ends: Ends::new(grammar) }
    }

    pub fn is_nullable(&self, rule: RuleId) -> bool {
        self.analysis.nullable(Symbol::Rule(rule))
    }

    /// The set that is `nth` in [`Sets::NAMES`].
    pub fn members(&self, nth: usize, rule: RuleId) -> Vec<&'g str> {
        let Ends { leading, trailing } = &self.ends;
        let sets = [self.analysis.first(rule), &self.follow[rule], &leading[rule], &trailing[rule]];
        self.names.tokens(sets[nth])
    }
}
