//! The steps that the forks of one parse may take.

use crate::fitted;

/// What a parse has to begin with.
const ALLOWANCE: usize = fitted(4_000_000);
/// What each token that is read in a fork adds.
const INCOME: usize = 1_000;
/// How much of that can be saved up. A step may keep memory, so this bounds what one token takes.
const SAVED: usize = 32;

/// The budget has run out.
pub(super) struct Spent;

#[derive(Clone, Copy)]
pub(super) struct Budget {
    pub(super) left: usize,
    ceiling: usize,
    deepest: usize,
}

impl Budget {
    pub(super) const fn new() -> Self {
        Self { left: ALLOWANCE, ceiling: ALLOWANCE, deepest: 0 }
    }

    pub(super) fn earn(&mut self) {
        self.ceiling = self.ceiling.saturating_add(SAVED);
        self.left = self.left.saturating_add(INCOME).min(self.ceiling);
    }

    /// Pays for one reading to reduce all of a real stack of this `height`.
    pub(super) fn cover(&mut self, height: usize) {
        let more = height.saturating_sub(self.deepest).saturating_mul(SAVED);
        self.deepest = self.deepest.max(height);
        self.ceiling = self.ceiling.saturating_add(more);
        self.left = self.left.saturating_add(more);
    }

    #[inline]
    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Spent> {
        self.left = self.left.saturating_sub(steps);
        if self.left == 0 { Err(Spent) } else { Ok(()) }
    }
}
