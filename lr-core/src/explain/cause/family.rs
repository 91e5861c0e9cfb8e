//! Which conflicts have one cause: those that a rewrite or a declaration takes away together, or
//! else those in which the same alternatives could end and the same one could go on.

use super::{Case, Cause};
use crate::collections::IndexSet;
use crate::explain::Conflict;
use crate::grammar::{AltId, Alternative, Grammar, RuleId, RuleKind, SourceId, Symbol};
use crate::table::Construction;

/// Conflicts are alike if a chain of about so many leads from one to the other.
const MAX_LINKS: usize = 2;

/// An alternative as the user sees it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Written {
    Source(SourceId),
    /// A list, or the operators of a rule.
    Rule(RuleId),
}

fn written(grammar: &Grammar, alt: AltId) -> Written {
    let rule = grammar[alt].rule;
    let source = grammar[alt].source.filter(|_| grammar[rule].kind != RuleKind::List);
    source.map_or(Written::Rule(rule), Written::Source)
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
    if let Some(outcome) =
        cause.outcome.as_ref().or(cause.cures.first().map(|cure| &cure.variant.outcome))
    {
        return case
            .open
            .iter()
            .partition(|&other| other == case.conflict || outcome.clears(grammar, other));
    }
    let shorter = &grammar[case.alternative()];
    let is_suffix = |alt: AltId| {
        cause.is_suffix
            && (grammar[alt].source == shorter.source
                || grammar[alt].symbols.starts_with(&shorter.symbols))
    };
    // Both those that have begun before the token, and those that it begins.
    let going_on = |conflict: &Conflict| {
        let states = &built.automaton.states;
        let next = states[conflict.state].goto(Symbol::Token(conflict.token));
        let taking =
            next.iter().flat_map(|&next| &states[next].kernel).map(|&item| grammar.alt_of(item));
        let key = |alt: AltId| {
            let Alternative { rule, ref symbols, .. } = grammar[alt];
            if symbols[0] == Symbol::Rule(rule) && !is_suffix(alt) {
                Written::Rule(rule)
            } else {
                written(grammar, if is_suffix(alt) { case.alternative() } else { alt })
            }
        };
        continuing(built, conflict).chain(taking).map(key).collect::<Vec<_>>()
    };
    let ending = |conflict: &Conflict| conflict.reductions().map(|alt| written(grammar, alt));
    let is_alike = |other: &Conflict| ending(other).eq(ending(case.conflict));
    let alike: Vec<_> = case
        .open
        .iter()
        .filter(|each| each.is_shift_reduce() && is_alike(each))
        .map(going_on)
        .collect();
    let mut ours: IndexSet<_> = going_on(case.conflict).into_iter().collect();
    let is_linked =
        |ours: &IndexSet<_>, keys: &[Written]| keys.iter().any(|key| ours.contains(key));
    for _ in 0..MAX_LINKS {
        for keys in &alike {
            if is_linked(&ours, keys) {
                ours.extend(keys);
            }
        }
    }
    case.open.iter().partition(|&other| {
        other == case.conflict
            || (is_alike(other) && (!other.is_shift_reduce() || is_linked(&ours, &going_on(other))))
    })
}
