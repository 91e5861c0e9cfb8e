//! Which conflicts have one cause: those that a rewrite or a declaration takes away together, or
//! else those in which the same alternatives could end and the same one could go on.

use super::{Case, Cause};
use crate::explain::Conflict;
use crate::grammar::{AltId, Grammar, RuleId, RuleKind, SourceId, Symbol};
use crate::table::Construction;

/// An alternative as the user sees it. Without a source it is a list, or the operators of a rule.
type Written = (RuleId, Option<SourceId>);

fn written(grammar: &Grammar, alt: AltId) -> Written {
    let rule = grammar[alt].rule;
    (rule, grammar[alt].source.filter(|_| grammar[rule].kind != RuleKind::List))
}

/// The alternatives that have begun before the token of `conflict`, and could take it.
pub(super) fn continuing<'a>(
    built: &'a Construction,
    conflict: &Conflict,
) -> impl Iterator<Item = AltId> + 'a {
    let (grammar, &Conflict { state, token, .. }) = (&built.grammar, conflict);
    let kernel = &built.automaton.states[state].kernel[..];
    let items = kernel.iter().filter(move |&&item| {
        let mut first = grammar.no_tokens();
        built.analysis.add_first(grammar.rest(item), &mut first);
        first.contains(token)
    });
    items.map(|&item| grammar.alt_of(item))
}

/// The open conflicts of `case` that have its `cause`, and the others.
pub(super) fn split(
    case: Case<'_>,
    cause: &Cause,
    built: &Construction,
) -> (Vec<Conflict>, Vec<Conflict>) {
    let grammar = case.grammar;
    let going_on = |conflict: &Conflict| {
        let key = |alt: AltId| match written(grammar, alt) {
            (rule, _) if cause.is_suffix || grammar[alt].symbols[0] == Symbol::Rule(rule) => {
                (rule, None)
            }
            key => key,
        };
        continuing(built, conflict).map(key).collect::<Vec<_>>()
    };
    let ending = |conflict: &Conflict| conflict.reductions().map(|alt| written(grammar, alt));
    let ours = going_on(case.conflict);
    let outcome = cause.outcome.as_ref().or(cause.cures.first().map(|cure| &cure.variant.outcome));
    case.open.iter().partition(|&other| match outcome {
        _ if other == case.conflict => true,
        Some(outcome) => outcome.clears(grammar, other),
        None if !ending(other).eq(ending(case.conflict)) => false,
        None => {
            !other.is_shift_reduce()
                || ours.is_empty()
                || going_on(other).iter().any(|key| ours.contains(key))
        }
    })
}
