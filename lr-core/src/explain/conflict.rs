//! Takes a table and lists its conflicts, with examples for those who want all of them.

use super::budget::AMBIGUITY_STEPS_EACH;
use super::example::{Examples, Finder};
use crate::automaton::{Choice, StateId};
use crate::collections::IndexSet;
use crate::grammar::{AltId, TokenId};
use crate::table::{Construction, Table};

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
        let mut all = Vec::new();
        for contest in table.conflicts() {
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

/// Every conflict, accepted or not, with its examples.
pub fn conflicts(construction: &Construction) -> Vec<(Conflict, Examples)> {
    let mut all = Conflict::all(&construction.table)
        .into_iter()
        .map(|conflict| (conflict, Examples::default()))
        .collect::<Vec<_>>();
    if all.is_empty() {
        return all;
    }
    let mut finder = Finder::new(construction);
    // Conflicts come in families. One of each goes first, in case the budget runs out.
    let mut seen = IndexSet::default();
    let (mut open, others): (Vec<_>, Vec<_>) =
        all.iter_mut().partition(|(conflict, _)| seen.insert(conflict.actions));
    open.extend(others);
    let count = open.len();
    for (nth, (conflict, examples)) in open.iter_mut().enumerate() {
        let fair_share = finder.ambiguity_budget.left() / (count - nth);
        *examples = finder.examples(conflict, fair_share.clamp(2_000, AMBIGUITY_STEPS_EACH));
    }
    // What the easy ones left over goes to the hard ones.
    for (conflict, examples) in open.into_iter().filter(|(_, examples)| !examples.ambiguous) {
        if finder.ambiguity_budget.is_spent() {
            break;
        }
        let retried = finder.examples(conflict, AMBIGUITY_STEPS_EACH);
        if retried.ambiguous {
            *examples = retried;
        }
    }
    all
}
