//! Takes the cures of a cause, adds preferences and forks, and words those that pass their trial.
//! Those that lose nothing come first, and of them those that cost nothing at run time.

use super::loss::{Assessor, Verdict};
use super::trial::Trials;
use super::{Case, Cause, Cure, fork, prefer};
use crate::collections::Order;
use crate::explain::wording::Wording;
use crate::explain::{Loss, Remedy};
use crate::grammar::TokenId;
use std::cmp::Reverse;

/// A cure that loses something is left out if it would come later than this.
const MAX_CURES: usize = 4;

fn is_lossless(verdict: &Verdict) -> bool {
    matches!(verdict.loss, Loss::Nothing | Loss::NoneFound)
}

/// The help for `case`, whose open conflicts are those with this `cause`.
pub(super) fn help(
    case: Case<'_>,
    cause: &mut Cause,
    trials: &mut Trials<'_>,
    assessor: &mut Assessor<'_>,
) -> (Vec<String>, Vec<Remedy>) {
    let shown = cause.culprit.unwrap_or_else(|| case.alternative());
    assessor.focus(&case.examples.readings);
    let mut passed = Vec::new();
    let mut offer = |cure: Option<Cure>, trials: &mut Trials<'_>, assessor: &mut Assessor<'_>| {
        let Some(mut cure) = cure else { return false };
        let Some(verdict) = assessor.assess(&mut cure, trials) else { return false };
        let is_good = is_lossless(&verdict);
        passed.push((cure, verdict));
        is_good
    };
    let mut is_cured = false;
    for cure in std::mem::take(&mut cause.cures) {
        is_cured |= offer(Some(cure), trials, assessor);
    }
    let mut unmet = Vec::new();
    for &nth in cause.choices.iter().filter(|_| !is_cured || case.examples.ambiguous) {
        if !offer(prefer::reading(case, nth, shown, trials), trials, assessor) {
            unmet.push(nth);
        }
    }
    is_cured |= unmet.len() < cause.choices.len();
    if !case.examples.ambiguous || !(cause.needs_no_fork || (is_cured && unmet.is_empty())) {
        for cure in fork::cures(case, &unmet, shown, trials, assessor) {
            if !is_cured || cure.loss == Some(Loss::Nothing) || cure.loss == Some(Loss::NoneFound) {
                offer(Some(cure), trials, assessor);
            }
        }
    }
    // If no cure gives such a text its error, it has another fault.
    if passed.iter().any(|each| !each.1.misses_rejection) {
        passed.retain(|each| !each.1.misses_rejection);
    }
    let (good, mut lossy): (Vec<_>, Vec<_>) =
        passed.into_iter().partition(|each| is_lossless(&each.1));
    // The longer the shortest text that is lost, the less is. To read one anew is often the point.
    lossy.order_by(|each| match &each.1.loss {
        Loss::Refuses(text) | Loss::Ties(text) => Reverse(text.len()),
        Loss::Rereads(_) | Loss::Nothing | Loss::NoneFound => Reverse(usize::MAX),
    });
    let (count, advice) = (good.len().max(MAX_CURES), cause.advice.filter(|_| good.is_empty()));
    let (mut help, mut remedies) = (Vec::new(), Vec::new());
    for (Cure { text, variant, .. }, Verdict { loss, .. }) in
        good.into_iter().chain(lossy).take(count)
    {
        let joint = if text.contains('\n') { "\n" } else { "; " };
        let is_whole = trials.leaves_only_others(&variant.outcome, case.open);
        let rest = if is_whole { "" } else { ", and a conflict remains" };
        help.push(format!("{text}{joint}{}{rest}", cost(&loss, case.wording)));
        let (draft, method) =
            (variant.built.grammar.draft().clone(), variant.built.automaton.method);
        remedies.push(Remedy { draft, method, loss });
    }
    help.extend(advice.map(str::to_owned));
    help.iter_mut().skip(1).for_each(|text| text.insert_str(0, "or, "));
    (help, remedies)
}

fn cost(loss: &Loss, wording: Wording<'_>) -> String {
    let text = |tokens: &[TokenId]| wording.sentence(tokens);
    match loss {
        Loss::Nothing => "this loses nothing".to_owned(),
        Loss::NoneFound => "no loss was found".to_owned(),
        Loss::Refuses(tokens) => format!("but this refuses {}", text(tokens)),
        Loss::Rereads(tokens) => format!("but this reads {} differently", text(tokens)),
        Loss::Ties(tokens) => format!("but then {} is an error at run time", text(tokens)),
    }
}
