//! The weight of the lightest sentence around each kernel item, which guides the searches.
//!
//! The *outside* of an item on a stack is all of a sentence except the stack's own symbols and the
//! symbols after the item's dot. Given the outsides of one state's kernel, those of the next
//! state's follow. Lookaheads are ignored, so an outside is a lower bound.

use super::weights::{IMPOSSIBLE, Weight, Weights};
use crate::automaton::{State, StateId, position};
use crate::collections::{IdVec, Order};
use crate::grammar::{Grammar, Item, RuleId, Symbol};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Carries outsides across the transitions of one state at a time.
pub(super) struct Outsides<'a> {
    grammar: &'a Grammar,
    /// The rules that each rule can begin with, and the least weight that then follows.
    corners: IdVec<RuleId, Vec<(RuleId, Weight)>>,
    of_item: IdVec<Item, Weight>,
    of_rule: IdVec<RuleId, Weight>,
    /// The rules that have an outside in `of_rule`.
    closure: Vec<RuleId>,
}

impl<'a> Outsides<'a> {
    pub fn new(grammar: &'a Grammar, weights: &Weights) -> Self {
        let rule_count = grammar.rules().len();
        let mut corners: IdVec<RuleId, Vec<_>> = IdVec::filled(Vec::new(), rule_count);
        for (id, alternative) in grammar.useful_alternatives() {
            if let Some(&Symbol::Rule(first)) = alternative.symbols.first() {
                corners[alternative.rule].push((first, weights.rest(grammar.item(id, 1))));
            }
        }
        for corners in corners.iter_mut() {
            corners.order();
            corners.dedup_by_key(|corner| corner.0);
        }
        let of_item = IdVec::filled(IMPOSSIBLE, grammar.item_count());
        Self {
            grammar,
            corners,
            of_item,
            of_rule: IdVec::filled(IMPOSSIBLE, rule_count),
            closure: Vec::new(),
        }
    }

    /// For each state, the outsides of its kernel when the stack is that state alone.
    pub fn of_states(
        &mut self,
        rows: &IdVec<StateId, State>,
        weights: &Weights,
    ) -> IdVec<StateId, Vec<Weight>> {
        let mut best: IdVec<StateId, _> =
            rows.iter().map(|row| vec![IMPOSSIBLE; row.kernel.len()]).collect();
        let mut is_stale: IdVec<StateId, bool> = IdVec::filled(true, rows.len());
        let mut queue = BinaryHeap::new();
        for start in (0..self.grammar.starts().len()).map(StateId::start) {
            best[start][0] = 0;
            queue.push(Reverse((0, start)));
        }
        while let Some(Reverse((_, from))) = queue.pop() {
            if !std::mem::take(&mut is_stale[from]) {
                continue;
            }
            self.enter(&rows[from], &best[from], weights);
            for (symbol, to) in rows[from].transitions() {
                let (kernel, known) = (rows[to].kernel.as_slice(), best[to].as_mut_slice());
                let (weight, mut least, mut nth) = (weights.of(symbol), IMPOSSIBLE, 0);
                while nth < kernel.len() {
                    let outside = self.after(kernel[nth], None).saturating_add(weight);
                    if outside < known[nth] {
                        known[nth] = outside;
                        least = least.min(outside);
                    }
                    nth += 1;
                }
                if least != IMPOSSIBLE {
                    is_stale[to] = true;
                    queue.push(Reverse((least, to)));
                }
            }
        }
        best
    }

    /// Takes the outsides of the kernel of `state`, and works out those of its closure.
    pub fn enter(&mut self, state: &State, kernel: &[Weight], weights: &Weights) {
        self.enter_kernel(state, kernel);
        while let Some(rule) = self.closure.pop() {
            self.of_rule[rule] = IMPOSSIBLE;
        }
        let mut queue = BinaryHeap::new();
        let mut offer = |queue: &mut BinaryHeap<_>, rule: RuleId, outside: Weight| {
            if outside < self.of_rule[rule] {
                self.of_rule[rule] = outside;
                self.closure.push(rule);
                if !self.corners[rule].is_empty() {
                    queue.push(Reverse((outside, rule)));
                }
            }
        };
        for (&item, &outside) in state.kernel.iter().zip(kernel) {
            if let Some(Symbol::Rule(rule)) = self.grammar.next_symbol(item) {
                offer(&mut queue, rule, outside.saturating_add(weights.rest(item.advanced())));
            }
        }
        while let Some(Reverse((outside, rule))) = queue.pop() {
            for &(first, rest) in &self.corners[rule] {
                offer(&mut queue, first, outside.saturating_add(rest));
            }
        }
    }

    /// The same without the closure.
    pub fn enter_kernel(&mut self, state: &State, kernel: &[Weight]) {
        let (items, mut nth) = (state.kernel.as_slice(), 0);
        while nth < items.len() {
            self.of_item[items[nth]] = kernel[nth];
            nth += 1;
        }
    }

    /// The outside of each rule in the closure that was last worked out, sorted by rule.
    pub fn closure(&self) -> Vec<(RuleId, Weight)> {
        let mut closure =
            self.closure.iter().map(|&rule| (rule, self.of_rule[rule])).collect::<Vec<_>>();
        closure.order_by(|each| each.0);
        closure
    }

    /// The outside of a kernel item of a successor of the state that was last entered, whose
    /// `closure` is given unless it is the last one.
    #[inline]
    pub fn after(&self, item: Item, closure: Option<&[(RuleId, Weight)]>) -> Weight {
        let alt = self.grammar.alt_of(item);
        if self.grammar.dot(item) > 1 || self.grammar.is_accepting(alt) {
            return self.of_item[item.retreated()];
        }
        let rule = self.grammar[alt].rule;
        match closure {
            Some(closure) => position(closure, rule).map_or(IMPOSSIBLE, |at| closure[at].1),
            None => self.of_rule[rule],
        }
    }
}
