//! Short sentences that together use every alternative, after Purdom (1972).

use super::cheapest::Cost;
use super::{Cheapest, Sentence, TooLong, derive};
use crate::collections::{IdSet, IdVec};
use crate::grammar::{AltId, Grammar, RuleId, Symbol};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// For each alternative that no earlier sentence uses, the shortest sentence that does.
pub struct Cover<'g> {
    grammar: &'g Grammar,
    cheapest: Cheapest,
    /// Where each rule stands in its shortest sentence: an alternative, and a position in it.
    parents: IdVec<RuleId, Option<(AltId, usize)>>,
    used: IdSet<AltId>,
    wanted: std::vec::IntoIter<AltId>,
}

impl<'g> Cover<'g> {
    /// The sentences of `grammar`, in the order of its alternatives.
    pub fn new(grammar: &'g Grammar) -> Self {
        let cheapest = Cheapest::new(grammar);
        let mut parents: IdVec<RuleId, _> = IdVec::filled(None, grammar.rules().len());
        let mut reached = IdSet::new(grammar.rules().len());
        let mut ready = BinaryHeap::from([Reverse((Cost::default(), grammar.starts()[0], None))]);
        while let Some(Reverse((around, rule, parent))) = ready.pop() {
            if !reached.insert(rule) {
                continue;
            }
            parents[rule] = parent;
            for &alt in grammar.alternatives_of(rule) {
                for (at, &symbol) in grammar[alt].symbols.iter().enumerate() {
                    if let Symbol::Rule(inner) = symbol {
                        let beside = cheapest.costs[alt].minus(cheapest.cost(inner));
                        ready.push(Reverse((around.plus(beside), inner, Some((alt, at)))));
                    }
                }
            }
        }
        let wanted = grammar.useful_alternatives().filter(|each| reached.contains(each.1.rule));
        let wanted = wanted.map(|each| each.0).collect::<Vec<_>>().into_iter();
        Self { grammar, cheapest, parents, used: IdSet::new(grammar.alternatives().len()), wanted }
    }
}

impl Iterator for Cover<'_> {
    type Item = Result<Sentence, TooLong>;

    fn next(&mut self) -> Option<Self::Item> {
        let Self { grammar, cheapest, parents, used, wanted } = self;
        let target = wanted.find(|&alt| !used.contains(alt))?;
        let mut path = vec![(target, None)];
        while let Some((alt, at)) = parents[grammar[path[path.len() - 1].0].rule] {
            path.push((alt, Some(at)));
        }
        Some(derive(grammar, true, |rule, is_on_path| {
            let step = path.pop_if(|_| is_on_path);
            let (alt, onward) = step.unwrap_or_else(|| (cheapest.alternative(rule), None));
            used.insert(alt);
            (alt, (0..grammar[alt].symbols.len()).map(|at| Some(at) == onward).collect())
        }))
    }
}
