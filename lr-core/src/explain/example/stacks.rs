//! Parser stacks by number, each with the weight of the lightest sentence that it can be part of.
//!
//! A stack may begin with any state: what lies below it is then not chosen yet. Equal stacks have
//! equal ids, and all conflicts of a grammar share them.

use super::moves::Moves;
use super::outside::Outsides;
use super::weights::{IMPOSSIBLE, Weight, Weights};
use crate::automaton::StateId;
use crate::collections::{Id, IdVec, IndexMap};
use crate::explain::budget::Budget;
use crate::grammar::{Grammar, RuleId};
use std::cell::OnceCell;

crate::id_type!(pub(super) StackId);

pub(super) struct Stack {
    pub top: StateId,
    /// The number of symbols, which is one less than the number of states.
    pub height: usize,
    /// The weight of the lightest sentence, less that of the stack's own symbols.
    pub missing: Weight,
    below: StackId,
    outsides: Vec<Weight>,
    /// Worked out when something is first pushed on this stack.
    closure: OnceCell<Vec<(RuleId, Weight)>>,
}

pub(super) struct Stacks<'a> {
    /// The first ones are the states alone, with the same numbers.
    all: IdVec<StackId, Stack>,
    above: IndexMap<(StackId, StateId), StackId>,
    outsides: Outsides<'a>,
}

impl<'a> Stacks<'a> {
    pub fn new(grammar: &'a Grammar, moves: &Moves<'_>, weights: &Weights) -> Self {
        let mut outsides = Outsides::new(grammar, weights);
        let of_states = outsides.of_states(&moves.rows, weights);
        let mut stacks = Self { all: IdVec::default(), above: IndexMap::default(), outsides };
        for (state, outsides) in moves.rows.ids().zip(of_states) {
            stacks.add(Self::only(state), state, 0, outsides, moves, weights);
        }
        stacks
    }

    /// The stack that is `state` alone.
    pub fn only(state: StateId) -> StackId {
        StackId::new(state.index())
    }

    pub fn push(
        &mut self,
        below: StackId,
        top: StateId,
        moves: &Moves<'_>,
        weights: &Weights,
        budget: &mut Budget,
    ) -> StackId {
        if let Some(&known) = self.above.get(&(below, top)) {
            return known;
        }
        let (stack, state) = (&self.all[below], &moves.rows[self.all[below].top]);
        let closure = stack.closure.get_or_init(|| {
            budget.spend(state.gotos.len() / 4);
            self.outsides.enter(state, &stack.outsides, weights);
            self.outsides.closure()
        });
        self.outsides.enter_kernel(state, &stack.outsides);
        let kernel = &moves.rows[top].kernel;
        budget.spend(1 + (state.kernel.len() + kernel.len()) / 32);
        let outsides =
            kernel.iter().map(|&item| self.outsides.after(item, Some(closure))).collect::<Vec<_>>();
        let id = self.add(below, top, self.all[below].height + 1, outsides, moves, weights);
        self.above.insert((below, top), id);
        id
    }

    fn add(
        &mut self,
        below: StackId,
        top: StateId,
        height: usize,
        outsides: Vec<Weight>,
        moves: &Moves<'_>,
        weights: &Weights,
    ) -> StackId {
        let mut missing = IMPOSSIBLE;
        for (&item, outside) in moves.rows[top].kernel.iter().zip(&outsides) {
            missing = missing.min(outside.saturating_add(weights.rest(item)));
        }
        self.all.push(Stack { top, height, missing, below, outsides, closure: OnceCell::new() })
    }

    pub fn pop(&self, mut stack: StackId, count: usize) -> StackId {
        for _ in 0..count {
            stack = self.all[stack].below;
        }
        stack
    }

    /// Bottom first.
    pub fn states(&self, mut stack: StackId) -> Vec<StateId> {
        let mut states = vec![self.all[stack].top; self.all[stack].height + 1];
        for state in states.iter_mut().rev() {
            *state = self.all[stack].top;
            stack = self.all[stack].below;
        }
        states
    }
}

impl std::ops::Index<StackId> for Stacks<'_> {
    type Output = Stack;

    #[inline(always)]
    fn index(&self, id: StackId) -> &Stack {
        &self.all[id]
    }
}
