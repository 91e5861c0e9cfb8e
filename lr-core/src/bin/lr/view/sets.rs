//! Nullable, FIRST, FOLLOW, LEADING and TRAILING of each rule.

use super::Names;
use lr_core::analysis::Analysis;
use lr_core::cli::operator::Ends;
use lr_core::collections::IdVec;
use lr_core::grammar::{Grammar, RuleId, Symbol, TokenSet};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Set {
    First,
    Follow,
    Leading,
    Trailing,
}

impl Set {
    pub const NAMED: [(Self, &str); 4] = [
        (Self::First, "FIRST"),
        (Self::Follow, "FOLLOW"),
        (Self::Leading, "LEADING"),
        (Self::Trailing, "TRAILING"),
    ];
}

pub struct Sets<'g> {
    names: Names<'g>,
    analysis: Analysis,
    follow: IdVec<RuleId, TokenSet>,
    ends: Ends,
}

impl<'g> Sets<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let analysis = Analysis::new(grammar);
        let follow = analysis.follow(grammar);
        Self { names: Names(grammar), analysis, follow, ends: Ends::new(grammar) }
    }

    pub fn is_nullable(&self, rule: RuleId) -> bool {
        self.analysis.nullable(Symbol::Rule(rule))
    }

    pub fn members(&self, set: Set, rule: RuleId) -> Vec<&'g str> {
        self.names.tokens(match set {
            Set::First => self.analysis.first(rule),
            Set::Follow => &self.follow[rule],
            Set::Leading => &self.ends.leading[rule],
            Set::Trailing => &self.ends.trailing[rule],
        })
    }
}
