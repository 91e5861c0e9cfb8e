//! Finds examples for all conflicts or all forks of a table, sharing the budget between them.

use super::budget::{
    AMBIGUITY_STEPS, AMBIGUITY_STEPS_EACH, Budget, LISTED_STEPS_EACH, MAX_LISTED_STEPS,
};
use super::conflict::Conflict;
use super::example::{Examples, Finder};
use crate::collections::IndexSet;
use crate::table::Construction;

/// Every conflict, accepted or not, with its examples.
pub fn conflicts(construction: &Construction) -> Vec<(Conflict, Examples)> {
    with_examples(construction, Conflict::all(&construction.table))
}

impl Conflict {
    /// Those that are forks, with their examples. Priorities may settle the ambiguous ones.
    pub fn forks(construction: &Construction) -> Vec<(Self, Examples)> {
        with_examples(construction, Self::among(&mut construction.table.forks()))
    }
}

fn with_examples(construction: &Construction, all: Vec<Conflict>) -> Vec<(Conflict, Examples)> {
    let mut all: Vec<_> = all.into_iter().map(|conflict| (conflict, Examples::default())).collect();
    if all.is_empty() {
        return all;
    }
    let mut finder = Finder::new(construction);
    let steps = all.len().saturating_mul(LISTED_STEPS_EACH);
    finder.ambiguity_budget = Budget::new(steps.clamp(AMBIGUITY_STEPS, MAX_LISTED_STEPS));
    // Conflicts come in families. One of each goes first, in case the budget runs out.
    let mut seen = IndexSet::default();
    let (mut open, others): (Vec<_>, Vec<_>) =
        all.iter_mut().partition(|(conflict, _)| seen.insert(conflict.actions));
    open.extend(others);
    let count = open.len();
    for (nth, (conflict, examples)) in open.iter_mut().enumerate() {
        // The first of a family is the one that is shown, so it gets its shortest sentence.
        if nth >= seen.len()
            && let Some(found) = finder.on_known_stack(conflict)
        {
            *examples = found;
            continue;
        }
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
