//! Finds each rule's lightest tree, after Knuth, "A Generalization of Dijkstra's Algorithm" (1977).

use crate::collections::IdVec;
use crate::grammar::{AltId, Grammar, RuleId, Symbol};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Goes through the useful alternatives, lightest first, so that the first of each rule has that
/// rule's weight. An alternative must weigh no less than any rule in it.
pub struct LightestFirst<'g, W> {
    grammar: &'g Grammar,
    uses: IdVec<RuleId, Vec<AltId>>,
    /// How many rules in each alternative have no weight yet.
    unknown: IdVec<AltId, usize>,
    unweighed: Vec<AltId>,
    queue: BinaryHeap<Reverse<(W, AltId)>>,
}

impl<'g, W: Ord> LightestFirst<'g, W> {
    /// Begins with the alternatives that have no rule in them.
    pub fn new(grammar: &'g Grammar) -> Self {
        let mut uses: IdVec<RuleId, Vec<AltId>> = IdVec::filled(Vec::new(), grammar.rules().len());
        let mut unknown: IdVec<AltId, usize> = IdVec::filled(0, grammar.alternatives().len());
        let mut unweighed = Vec::new();
        for (id, alternative) in grammar.useful_alternatives() {
            for &symbol in &alternative.symbols {
                if let Symbol::Rule(rule) = symbol {
                    uses[rule].push(id);
                    unknown[id] += 1;
                }
            }
            unweighed.extend((unknown[id] == 0).then_some(id));
        }
        Self { grammar, uses, unknown, unweighed, queue: BinaryHeap::new() }
    }

    /// The next alternative and its weight. `weigh` is asked once about each alternative, after an
    /// alternative of each rule in it has been given.
    pub fn next(&mut self, mut weigh: impl FnMut(AltId) -> W) -> Option<(W, AltId)> {
        self.queue.extend(self.unweighed.drain(..).map(|id| Reverse((weigh(id), id))));
        let Reverse((weight, id)) = self.queue.pop()?;
        for user in std::mem::take(&mut self.uses[self.grammar[id].rule]) {
            self.unknown[user] -= 1;
            self.unweighed.extend((self.unknown[user] == 0).then_some(user));
        }
        Some((weight, id))
    }
}
