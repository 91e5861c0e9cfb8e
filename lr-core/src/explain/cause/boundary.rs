//! Ambiguities about where something ends: a dangling suffix, and lists that run together.

use super::rewrite::{insert, new_name};
use super::trial::Trials;
use super::{Case, Cause, Cure, prefer};
use crate::explain::show::ancestors;
use crate::explain::{NodeId, Reading};
use crate::grammar::{AltId, Grammar, RuleKind, Symbol};

/// The first is tried, and then the first that the grammar does not have yet.
const SEPARATORS: [&str; 6] = [";", ",", "|", "#", "@", ";;"];

/// A place between two symbols of an alternative.
#[derive(Clone, Copy)]
struct Joint {
    alt: AltId,
    at: usize,
}

/// The lowest node above the conflict that has words on both sides of `gap`, and its joint there.
fn joint(reading: &Reading, gap: usize) -> Option<(NodeId, Joint)> {
    let nodes = &reading.nodes;
    let mut above = ancestors(reading).into_iter();
    let node = above.find(|&id| nodes[id].span.start < gap && gap < nodes[id].span.end)?;
    let at = nodes[node].children.iter().position(|&child| nodes[child].span.end > gap)?;
    Some((node, Joint { alt: nodes[node].alt?, at }))
}

/// Where the readings part: the joint in the one in which something goes on, then that in the one
/// in which it has ended.
fn inner_and_outer(case: Case<'_>, trees: [&Reading; 2]) -> Option<[Joint; 2]> {
    let starts = trees.map(|tree| tree.nodes[tree.focus].span.start);
    let parts_earlier = !case.conflict.is_shift_reduce() && starts[0] != starts[1];
    let gap = if parts_earlier { starts[0].max(starts[1]) } else { trees[0].point };
    let found = [joint(trees[0], gap)?, joint(trees[1], gap)?];
    let lies_within_other = |nth: usize| {
        let other = Symbol::Rule(case.grammar[found[1 - nth].1.alt].rule);
        let mut above = ancestors(trees[nth]).into_iter().filter(|&id| id > found[nth].0);
        above.any(|id| trees[nth].nodes[id].symbol == other)
    };
    let is_reversed = match parts_earlier {
        true => starts[0] > starts[1],
        false => !case.conflict.is_shift_reduce() && lies_within_other(1) && !lies_within_other(0),
    };
    Some(if is_reversed { [found[1].1, found[0].1] } else { [found[0].1, found[1].1] })
}

/// Whether `alt` repeats something, in sugar or as people write lists by hand.
fn repeats(grammar: &Grammar, alt: AltId) -> bool {
    let (rule, symbols) = (grammar[alt].rule, &grammar[alt].symbols);
    let own = Symbol::Rule(rule);
    let is_base = |symbol: &Symbol| {
        grammar
            .alternatives_of(rule)
            .iter()
            .any(|&other| grammar[other].symbols.is_empty() || grammar[other].symbols == [*symbol])
    };
    match &symbols[..] {
        _ if grammar[rule].kind == RuleKind::List => symbols.first() == Some(&own),
        [first, last] if (*first, *last) == (own, own) => true,
        [first, .., last] if *first == own => is_base(last),
        [first, .., last] if *last == own => is_base(first),
        _ => false,
    }
}

pub(super) fn cause(
    case: Case<'_>,
    trees: [&Reading; 2],
    trials: &mut Trials<'_>,
) -> Option<Cause> {
    let Case { grammar, wording, conflict, .. } = case;
    let [inner, outer] = inner_and_outer(case, trees)?;
    if repeats(grammar, inner.alt) || repeats(grammar, outer.alt) {
        return Some(run_together(case, inner.alt, outer, trials));
    }
    let symbols = &grammar[inner.alt].symbols;
    let is_whole = grammar[grammar[inner.alt].rule].kind != RuleKind::Tail;
    let is_infix = is_whole && inner.at == 1 && symbols.first() == symbols.last();
    if !conflict.is_shift_reduce()
        || is_infix
        || grammar[inner.alt].source != grammar[outer.alt].source
    {
        return None;
    }
    let (token, rule) = (wording.token(conflict.token), wording.rule(grammar[inner.alt].rule));
    let mut cause = Cause::new(format!(
        "{token} dangles: it could belong to the inner {rule} or to the outer one"
    ));
    let first = prefer::reading(case, 0, "to take the first reading", trials);
    cause.add(first.or_else(|| prefer::reading(case, 1, "to take the second reading", trials)));
    Some(cause.or_advise(&format!("close {rule} with a token of its own, such as `end`")))
}

/// `X* X*`, where a lone list could be either of the two. `alt` is that lone list.
pub(super) fn same_list_twice(
    case: Case<'_>,
    alt: AltId,
    trials: &mut Trials<'_>,
) -> Option<Cause> {
    let grammar = case.grammar;
    let siblings = grammar.alternatives_of(grammar[alt].rule).iter();
    let (inner, outer) = siblings
        .filter(|&&other| grammar[other].source == grammar[alt].source)
        .find_map(|&alt| {
            grammar[alt].symbols.windows(2).zip(1..).find_map(|(pair, at)| match *pair {
                [Symbol::Rule(list), next]
                    if next == pair[0] && grammar[list].kind == RuleKind::List =>
                {
                    Some((*grammar.alternatives_of(list).last()?, Joint { alt, at }))
                }
                _ => None,
            })
        })?;
    Some(run_together(case, inner, outer, trials))
}

fn run_together(case: Case<'_>, inner: AltId, outer: Joint, trials: &mut Trials<'_>) -> Cause {
    let Case { grammar, wording, conflict, .. } = case;
    let [small, large] = [inner, outer.alt].map(|alt| wording.rule(grammar[alt].rule));
    let own = Symbol::Rule(grammar[outer.alt].rule);
    let mut cause = Cause::new(match [inner, outer.alt].map(|alt| repeats(grammar, alt)) {
        _ if grammar[outer.alt].symbols == [own, own] => format!(
            "in a row of {large}, they run together: nothing marks where one ends and the next begins"
        ),
        [true, true] if small != large => format!(
            "the lists {small} and {large} run together: nothing marks where the inner one ends"
        ),
        [true, false] => format!(
            "the list {small} and what follows it in {large} run together: nothing marks where the list ends"
        ),
        _ => format!(
            "the elements of the list {large} run together: nothing marks where one ends and the next begins"
        ),
    });
    if let Some(cure) = separate(case, outer, trials) {
        let mut alike = case.open.to_vec();
        alike.retain(|other| cure.outcome.clears(grammar, other));
        cause.add(Some(cure));
        cause.add(prefer::shifting(case, &alike, "to take the first reading", trials));
    } else {
        prefer::either(case, trials).into_iter().for_each(|cure| cause.add(cure));
    }
    if conflict.reductions().all(|alt| grammar[grammar[alt].rule].kind == RuleKind::List) {
        cause.culprit = Some(outer.alt);
    }
    cause.or_advise("mark the end with a token that cannot continue what is before it, such as another separator")
}

/// The cure that separates the elements of a list, if the second reading begins a new one.
pub(super) fn separate_elements(case: Case<'_>, trials: &mut Trials<'_>) -> Option<Cure> {
    let reading = case.examples.readings[1].as_ref()?;
    let (_, joint) =
        joint(reading, reading.point).filter(|found| repeats(case.grammar, found.1.alt))?;
    separate(case, joint, trials)
}

/// The cure that puts a token at `joint`.
fn separate(case: Case<'_>, Joint { alt, at }: Joint, trials: &mut Trials<'_>) -> Option<Cure> {
    let Case { grammar, wording, conflict, .. } = case;
    let (rule, symbols) = (grammar[alt].rule, &grammar[alt].symbols);
    let list = wording.name(Symbol::Rule(rule));
    // A list that has a separator can take no second one.
    let element = list.strip_suffix(['+', '*']).filter(|_| at == 1);
    if (grammar[rule].kind == RuleKind::List && element.is_none()) || grammar.is_tail(symbols[at]) {
        return None;
    }
    let find = |text| {
        grammar.tokens().entries().find(|(_, token)| token.word() == text).map(|found| found.0)
    };
    let separators = SEPARATORS.map(|text| (text, find(text)));
    for (separator, known) in
        [separators[0]].into_iter().chain(separators.into_iter().find(|each| each.1.is_none()))
    {
        let mut draft = trials.draft();
        let token = known.unwrap_or_else(|| new_name(&mut draft, separator));
        insert(&mut draft, alt, at, &[Symbol::Token(token)]);
        let Some(outcome) = trials.rewritten(draft, conflict) else {
            // If a new token does not help, no other will.
            known?;
            continue;
        };
        let written = match known {
            Some(token) => wording.name(Symbol::Token(token)),
            None if wording.is_macro() => format!("\"{separator}\""),
            None => format!("'{separator}'"),
        };
        let [before, after] = [at - 1, at].map(|at| wording.name(symbols[at]));
        let text = match element.filter(|_| grammar[rule].kind == RuleKind::List) {
            Some(element) => {
                let sign = list[element.len()..].repeat(2);
                format!(
                    "separate the elements: write `{element} {sign} {written}` for `{list}`{}",
                    wording.line(alt)
                )
            }
            None => format!(
                "put a token such as `{written}` between `{before}` and `{after}` in {}{}",
                wording.rule(rule),
                wording.line(alt)
            ),
        };
        return Some(Cure { text, outcome });
    }
    None
}
