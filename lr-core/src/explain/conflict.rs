//! Takes a table and lists its conflicts.

use crate::automaton::{Choice, StateId};
use crate::grammar::{AltId, TokenId};
use crate::table::{Contest, Table};

/// Two actions for one token in one state. A cell with more actions has one conflict for each
/// after the first, so that they number as in [`Table::conflict_counts`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Conflict {
    /// The state.
    pub state: StateId,
    /// The token.
    pub token: TokenId,
    /// A shift or a reduction, then a reduction.
    pub actions: [Choice; 2],
}

impl Conflict {
    /// All conflicts of `table`, by state and then token.
    pub fn all(table: &Table) -> Vec<Self> {
        Self::among(&mut table.conflicts())
    }

    /// The same for these `cells`, each of which has several actions left.
    pub fn among(cells: &mut dyn Iterator<Item = &Contest>) -> Vec<Self> {
        let mut all = Vec::new();
        for contest in cells {
            let (state, token, reductions) =
                (contest.state, contest.token, &contest.resolution.reductions);
            let first = Choice::Reduce(reductions[0]);
            if contest.resolution.shift {
                all.push(Self { state, token, actions: [Choice::Shift, first] });
            }
            for &alt in &reductions[1..] {
                all.push(Self { state, token, actions: [first, Choice::Reduce(alt)] });
            }
        }
        all
    }

    /// Whether one of the actions is a shift.
    pub fn is_shift_reduce(&self) -> bool {
        self.actions[0] == Choice::Shift
    }

    /// `shift/reduce` or `reduce/reduce`.
    pub fn kind(&self) -> &'static str {
        if self.is_shift_reduce() { "shift/reduce" } else { "reduce/reduce" }
    }

    /// The one or two alternatives that could be reduced.
    pub fn reductions(&self) -> impl Iterator<Item = AltId> + Clone + use<> {
        self.actions.into_iter().filter_map(|action| match action {
            Choice::Reduce(alt) => Some(alt),
            _ => None,
        })
    }
}
