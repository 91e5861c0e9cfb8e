//! Finds examples for all conflicts or all forks of a table, sharing the budget between them.

use super::budget::{
    AMBIGUITY_STEPS, AMBIGUITY_STEPS_EACH, Budget, LISTED_STEPS_EACH, MAX_LISTED_STEPS,
};
use super::conflict::Conflict;
use super::example::{Examples, Finder};
use crate::automaton::{Choice, StateId};
use crate::collections::IndexSet;
use crate::table::Construction;

/// The least that a conflict is given at first.
const FIRST_STEPS: usize = 2_000;
/// What it is given in each later round.
const RETRY_STEPS: [usize; 3] = [8_000, 32_000, AMBIGUITY_STEPS_EACH];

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
    let (count, mut hard) = (open.len(), IndexSet::default());
    for (nth, (conflict, examples)) in open.iter_mut().enumerate() {
        // The first of a family is the one that is shown, so it gets its shortest sentence.
        if nth >= seen.len()
            && let Some(found) = finder.on_known_stack(conflict)
        {
            *examples = found;
            continue;
        }
        let fair_share = finder.ambiguity_budget.left() / (count - nth);
        let steps = fair_share.clamp(FIRST_STEPS, AMBIGUITY_STEPS_EACH);
        *examples = unless_hard(&mut finder, &mut hard, conflict, steps)
            .unwrap_or_else(|| finder.examples(conflict, 0));
    }
    // What the easy ones left over goes to the hard ones, in rounds, so that none takes it all.
    for steps in RETRY_STEPS {
        let (mut hard, mut proved) = (IndexSet::default(), IndexSet::default());
        for (conflict, examples) in open.iter_mut().filter(|(_, examples)| !examples.ambiguous) {
            if finder.ambiguity_budget.is_spent() {
                break;
            }
            let known = proved.contains(&conflict.state).then(|| finder.on_known_stack(conflict));
            if let Some(found) =
                known.flatten().or_else(|| unless_hard(&mut finder, &mut hard, conflict, steps))
            {
                proved.insert(conflict.state);
                *examples = found;
            }
        }
    }
    all
}

/// A proof within `steps`, unless they were too few for the same actions before another token.
fn unless_hard(
    finder: &mut Finder<'_>,
    hard: &mut IndexSet<(StateId, [Choice; 2])>,
    conflict: &Conflict,
    steps: usize,
) -> Option<Examples> {
    let (key, before) = ((conflict.state, conflict.actions), finder.ambiguity_budget.left());
    if hard.contains(&key) {
        return None;
    }
    let found = finder.proof(conflict, steps);
    let is_cut_short = found.is_none() && before - finder.ambiguity_budget.left() >= steps / 2;
    if is_cut_short && steps < AMBIGUITY_STEPS_EACH {
        hard.insert(key);
    }
    found
}
