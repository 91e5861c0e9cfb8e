//! Runs two parsers from a conflict to the end of one sentence, each starting with its own action.
//!
//! As in Isradisaikul and Myers, "Finding Counterexamples from Parsing Conflicts" (2015), the
//! search works outwards from the conflict, chooses what came before only when a reduction needs
//! it, and shifts whole rules where it can. Unlike theirs it runs on states, not items, so a
//! chain of unit rules costs one path; and it is A*, on the weight of the whole sentence.

mod successors;

use super::Parser;
use super::moves::{Move, SetId};
use super::stacks::{StackId, Stacks};
use super::weights::{IMPOSSIBLE, Rank, TOKEN, Weight, rank};
use crate::automaton::StateId;
use crate::collections::{IdVec, IndexMap};
use crate::explain::budget::Budget;
use crate::grammar::{AltId, Symbol, TokenId};
use std::collections::BinaryHeap;

crate::id_type!(VisitId);

/// How far the two parsers must go together.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    /// Both accept. With two different actions, that proves an ambiguity.
    Sentence,
    /// Both get as far as to take the conflict's token. Only the run's `path` means anything.
    Token,
}

/// A symbol on the way through a sentence.
#[derive(Clone, Copy)]
pub(super) struct Leaf {
    pub symbol: Symbol,
    /// The state in which each parser begins it.
    pub from: [StateId; 2],
    /// The tokens that the moves before it allow next.
    pub next: SetId,
}

#[derive(Clone, Copy)]
pub(super) enum Step {
    /// So many states were put below both stacks.
    Deepen(usize),
    Reduce([Option<AltId>; 2]),
    Shift(Leaf),
}

/// A way for both parsers.
pub(super) struct Run {
    /// The stack at the conflict, from a start state on.
    pub path: Vec<StateId>,
    pub steps: Vec<Step>,
}

/// Both stacks have the same bottom state.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Pair {
    stacks: [StackId; 2],
    /// The move that a parser has settled on while it waits for the other, or for a deeper stack.
    moves: [Option<Move>; 2],
    next: SetId,
    is_at_conflict: bool,
}

#[derive(Clone, Copy)]
struct Visit {
    pair: Pair,
    weight: Weight,
    from: Option<(VisitId, Step)>,
    /// How many of the states that could lie below the stacks have been tried already.
    tried: usize,
}

pub(super) struct Search<'p, 'a> {
    pub parser: &'p mut Parser<'a>,
    pub budget: &'p mut Budget,
    goal: Goal,
    token: TokenId,
    visits: IdVec<VisitId, Visit>,
    lightest: IndexMap<Pair, Weight>,
    /// How often each state has been entered by an empty reduction before the conflict's token.
    empties: IndexMap<StateId, usize>,
    /// Of equal ranks, the newest comes first.
    queue: BinaryHeap<(Rank, VisitId)>,
}

impl<'p, 'a> Search<'p, 'a> {
    /// Begins with `path` on both stacks, `token` next, and `moves` as the first moves.
    pub fn new(
        parser: &'p mut Parser<'a>,
        budget: &'p mut Budget,
        goal: Goal,
        path: &[StateId],
        token: TokenId,
        moves: [Move; 2],
    ) -> Self {
        let (visits, lightest, empties, queue) = Default::default();
        let mut search = Self { parser, budget, goal, token, visits, lightest, empties, queue };
        let (stack, next) = (search.stack_of(path), search.parser.moves.set_of([token]));
        let pair = Pair { stacks: [stack; 2], moves: moves.map(Some), next, is_at_conflict: true };
        search.add(pair, 0, None);
        search
    }

    /// The lightest run that has not been given yet.
    pub fn next_run(&mut self) -> Option<Run> {
        while let Some((_, id)) = self.queue.pop().filter(|_| !self.budget.is_spent()) {
            self.budget.spend(1);
            if self.visit(id) {
                return Some(self.run_to(id));
            }
        }
        None
    }

    fn add(&mut self, pair: Pair, added: Weight, from: Option<(VisitId, Step)>) {
        self.budget.spend(1);
        let weight = from.map_or(0, |(id, _)| self.visits[id].weight).saturating_add(added);
        let known = self.lightest.entry(pair).or_insert(IMPOSSIBLE);
        if weight >= *known {
            return;
        }
        *known = weight;
        let missing = self.missing(pair, 0).max(self.missing(pair, 1));
        if missing != IMPOSSIBLE {
            self.enqueue(Visit { pair, weight, from, tried: 0 }, missing);
        }
    }

    fn enqueue(&mut self, visit: Visit, missing: Weight) {
        self.queue.push((rank(visit.weight, missing), self.visits.push(visit)));
    }

    /// A lower bound on the weight that one parser has yet to see.
    fn missing(&mut self, pair: Pair, nth: usize) -> Weight {
        if !pair.is_at_conflict || pair.moves[nth] != Some(Move::Shift) {
            return self.parser.stacks[pair.stacks[nth]].missing;
        }
        let shifted = self.after(pair.stacks[nth], Symbol::Token(self.token));
        shifted.map_or(IMPOSSIBLE, |stack| self.parser.stacks[stack].missing.saturating_add(TOKEN))
    }

    fn after(&mut self, stack: StackId, symbol: Symbol) -> Option<StackId> {
        let Parser { stacks, moves, weights, .. } = &mut *self.parser;
        let state = moves.rows[stacks[stack].top].goto(symbol)?;
        Some(stacks.push(stack, state, moves, weights, self.budget))
    }

    fn stack_of(&mut self, states: &[StateId]) -> StackId {
        let Parser { stacks, moves, weights, .. } = &mut *self.parser;
        self.budget.spend(states.len() / 4);
        let push = |below, &top| stacks.push(below, top, moves, weights, self.budget);
        states[1..].iter().fold(Stacks::only(states[0]), push)
    }

    fn run_to(&self, mut id: VisitId) -> Run {
        let (mut path, mut steps) = (Vec::new(), Vec::new());
        let states = |id: VisitId| self.parser.stacks.states(self.visits[id].pair.stacks[0]);
        while let Some((from, step)) = self.visits[id].from {
            match step {
                Step::Deepen(count) => path.extend(&states(id)[..count]),
                _ => steps.push(step),
            }
            id = from;
        }
        path.extend(states(id));
        steps.reverse();
        Run { path, steps }
    }
}
