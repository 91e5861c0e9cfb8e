//! How much work explanations may take. Budgets count steps, never time, so the same grammar
//! gives the same messages on every machine.

use crate::grammar::Grammar;

/// Steps for the searches for sentences with two trees, over one grammar.
pub const AMBIGUITY_STEPS: usize = 600_000;
/// The part of [`AMBIGUITY_STEPS`] that one conflict may take.
pub const AMBIGUITY_STEPS_EACH: usize = 150_000;
/// What [`AMBIGUITY_STEPS`] is at least for each conflict, where all of them are listed.
pub const LISTED_STEPS_EACH: usize = 400;
/// What it grows to at most in that way.
pub const MAX_LISTED_STEPS: usize = 1_500_000;
/// Steps for the same searches in the forks of one grammar, which every build repeats.
pub const FORK_STEPS: usize = 150_000;
/// Steps for the searches for examples that reach a conflict, over one grammar.
pub const EXAMPLE_STEPS: usize = 2_000_000;
/// What one search may take of either budget, besides [`SEARCH_STEPS_PER_ITEM`].
pub const SEARCH_STEPS: usize = 5_000;
/// What one search may take for each alternative of the grammar and each symbol in it.
pub const SEARCH_STEPS_PER_ITEM: usize = 50;
/// The nodes in an example's tree past which rules stand in it by name.
pub const MAX_EXAMPLE_NODES: usize = 30_000;
/// The states and transitions of all tables that are built to try cures, over one grammar.
pub const TRIAL_STEPS: usize = 3_000_000;
/// Moves of the parser on the sentences that cures are tried on, over one grammar.
pub const SAMPLE_STEPS: usize = 1_000_000;
/// How many of the tables for cures may need an automaton of their own.
pub const MAX_REBUILDS: usize = 40;
/// Steps for finding out what a resolved table can still match.
pub const REACH_STEPS: usize = 5_000_000;
/// Steps for showing that a table with cycles or hidden left recursion never loops.
pub const ENDLESS_STEPS: usize = 2_000_000;
/// The errors of one kind that are spelled out. The rest are counted.
pub const MAX_ERRORS: usize = 10;
/// The warnings of one lint that are spelled out. The rest are counted.
pub const MAX_WARNINGS: usize = 50;

pub(super) fn search_steps(grammar: &Grammar) -> usize {
    SEARCH_STEPS + SEARCH_STEPS_PER_ITEM * grammar.item_count()
}

/// A number of steps that runs down.
pub(super) struct Budget {
    left: usize,
}

impl Budget {
    pub fn new(steps: usize) -> Self {
        Self { left: steps }
    }

    #[inline(always)]
    pub fn spend(&mut self, steps: usize) {
        self.left = self.left.saturating_sub(steps);
    }

    #[inline(always)]
    pub fn is_spent(&self) -> bool {
        self.left == 0
    }

    pub fn left(&self) -> usize {
        self.left
    }

    /// Runs `job` on at most `steps` of this budget.
    pub fn lend<T>(&mut self, steps: usize, job: impl FnOnce(&mut Self) -> T) -> T {
        let lent = steps.min(self.left);
        let mut part = Self::new(lent);
        let result = job(&mut part);
        self.left -= lent - part.left;
        result
    }
}
