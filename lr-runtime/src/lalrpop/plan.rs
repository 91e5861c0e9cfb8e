//! Tries a token on the stack of states, and notes the reductions on the way. Unlike after a probe,
//! making them then needs no second look at the tables.

use crate::driver::Top;
use crate::handle::Slot;
use crate::tables::{Action, Cell, Reduction, Row, Tables, Target, Terminal};
use alloc::vec::Vec;

#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) reduction: Reduction,
    /// The symbols that it takes off, and the row below them.
    pub(super) length: usize,
    pub(super) below: Row,
}

/// The row after the reductions, and where the token leads from there, unless it ends the input.
pub(super) type Outcome = (Row, Option<Cell>);

#[derive(Default)]
pub(super) struct Plan {
    pub(super) steps: Vec<Step>,
    /// The rows below the symbols that are imagined on top of the real ones.
    added: Vec<Row>,
}

impl Plan {
    /// Plans for `terminal`, after a token that is `held` and leads to that cell.
    #[inline(always)]
    pub(super) fn make(
        &mut self,
        tables: &Tables,
        (slots, top): (&[Slot], Top),
        held: Option<Cell>,
        terminal: Terminal,
    ) -> Option<Outcome> {
        self.steps.clear();
        self.added.clear();
        let (mut kept, mut row) = (top.len, top.row);
        let mut target = held.map_or(Target::Row(row), |cell| {
            self.added.push(row);
            tables.target(cell)
        });
        loop {
            let reduction = match target {
                Target::Reduction(reduction) => reduction,
                Target::Row(entered) => {
                    row = entered;
                    match tables.action(row, terminal) {
                        Action::Reduce(reduction) => reduction,
                        Action::Shift(cell) => return Some((row, Some(cell))),
                        Action::Accept => return Some((row, None)),
                        Action::Fail | Action::Fork(_) => return None,
                    }
                }
            };
            let shape = tables.shape(reduction);
            // The rule takes the place of its first symbol.
            match shape.length.checked_sub(1) {
                None => self.added.push(row),
                Some(others) => {
                    kept -= others.saturating_sub(self.added.len());
                    self.added.truncate(self.added.len().saturating_sub(others));
                }
            }
            let below = self.added.last().copied().unwrap_or_else(|| slots[kept - 1].below());
            self.steps.push(Step { reduction, length: shape.length, below });
            target = tables.goto(below, shape);
        }
    }
}
