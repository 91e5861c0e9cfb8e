//! Conflicts that only the chosen method makes.

use super::trial::{Outcome, Trials, Variant};
use super::{Cause, Cure};
use crate::automaton::Method;
use crate::explain::wording::Wording;
use crate::explain::{Conflict, Loss};

/// One of the `open` conflicts that IELR does not have, and the cause of them all.
pub(super) fn survey(
    open: &[Conflict],
    trials: &mut Trials<'_>,
    wording: Wording<'_>,
) -> Option<(Conflict, Cause)> {
    let (grammar, chosen) = (wording.grammar, trials.base.automaton.method);
    let blindness = match chosen {
        Method::Lr0 => "it decides without looking at the next token",
        Method::Slr => "it lets a rule end before any token that follows the rule anywhere",
        Method::Lalr => "it forgets what came before wherever the same alternatives are under way",
        Method::Ielr | Method::Lr1 | Method::Glr => return None,
    };
    let built = trials.build(trials.draft(), Method::Ielr)?;
    let outcome = Outcome::of(&built.grammar, &built.table);
    let mut outcome_of = |method| {
        trials.build(trials.draft(), method).map(|built| Outcome::of(&built.grammar, &built.table))
    };
    let false_ones = open.iter().filter(|each| outcome.clears(grammar, each)).collect::<Vec<_>>();
    let conflict = **false_ones.first()?;
    let weakest = Method::ALL
        .into_iter()
        .filter(|&method| chosen < method && method < Method::Ielr)
        .find(|&method| {
            outcome_of(method)
                .is_some_and(|outcome| false_ones.iter().all(|each| outcome.clears(grammar, each)))
        });
    let mut text = match wording.is_macro() {
        true => "write `#[method(ielr)]`, which is the default".to_owned(),
        false => "use `--method ielr`, which is the default".to_owned(),
    };
    if let Some(weakest) = weakest {
        text += &format!(" (`{weakest}` is enough too)");
    }
    let mut cause = Cause::new(format!(
        "this conflict comes from the method `{chosen}`, not from the grammar: {blindness}"
    ));
    let variant = Variant { built, outcome, is_exact: true, overrules: false };
    cause.cures.push(Cure { text, variant, loss: Some(Loss::Nothing) });
    Some((conflict, cause))
}
