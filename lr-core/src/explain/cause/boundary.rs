//! Ambiguities about where something ends: a dangling suffix, and lists that run together.

use super::rewrite::{insert, new_name};
use super::trial::Trials;
use super::{Case, Cause, Cure};
use crate::explain::show::ancestors;
use crate::explain::{NodeId, Reading};
use crate::grammar::{AltId, Grammar, RuleKind, Symbol};

/// The first is tried, and then the first that the grammar does not have yet.
const SEPARATORS: [&str; 6] = [";", ",", "|", "#", "@", ";;"];

/// A place between two symbols of an alternative.
#[derive(Clone, Copy)]
pub(super) struct Joint {
    pub alt: AltId,
    pub at: usize,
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

/// Whether `alt` repeats something, in sugar or as people write lists by hand: in a rule that has
/// nothing else, and with no operator between the elements.
fn repeats(grammar: &Grammar, alt: AltId) -> bool {
    let (rule, symbols) = (grammar[alt].rule, &grammar[alt].symbols);
    let own = Symbol::Rule(rule);
    if grammar[rule].kind == RuleKind::List {
        return symbols.first() == Some(&own);
    }
    let element = symbols.strip_prefix(&[own]).or(symbols.strip_suffix(&[own])).unwrap_or_default();
    let is_separator = |symbol: &Symbol| {
        symbol.token().is_some_and(|token| matches!(grammar[token].word(), "," | ";"))
    };
    let bare: Vec<_> = element.iter().copied().filter(|symbol| !is_separator(symbol)).collect();
    let is_base = |other: &[Symbol]| other.is_empty() || other == element || other == bare;
    let mut others = grammar.alternatives_of(rule).iter().map(|&other| &grammar[other].symbols[..]);
    let is_step = |other: &[Symbol]| other.iter().filter(|&&symbol| symbol == own).count() == 1;
    let has_empty = others.clone().any(<[Symbol]>::is_empty);
    !element.is_empty()
        && is_step(symbols)
        && others.all(|other| other == symbols || is_base(other) || (has_empty && is_step(other)))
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
    let cause = Cause::new(format!(
        "{token} dangles: it could belong to the inner {rule} or to the outer one"
    ));
    let advice = Some("close it with a token of its own, such as `end`");
    Some(Cause { choices: &[0], is_suffix: true, advice, ..cause })
}

fn run_together(case: Case<'_>, inner: AltId, outer: Joint, trials: &mut Trials<'_>) -> Cause {
    let Case { grammar, wording, conflict, .. } = case;
    let [small, large] = [inner, outer.alt].map(|alt| wording.rule(grammar[alt].rule));
    let mut cause = Cause::new(match [inner, outer.alt].map(|alt| repeats(grammar, alt)) {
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
    // A separator shows which conflicts belong together, but it is a cure only between the elements
    // of a list, or between two lists.
    let cure = separate(case, outer, trials);
    cause.outcome = cure.as_ref().map(|cure| cure.variant.outcome.clone());
    let is_list =
        |symbol: &Symbol| symbol.rule().is_some_and(|rule| grammar[rule].kind == RuleKind::List);
    let belongs = repeats(grammar, outer.alt)
        || grammar[outer.alt].symbols[outer.at - 1..=outer.at].iter().all(is_list);
    cause.cures.extend(cure.filter(|_| belongs));
    cause.choices =
        if repeats(grammar, outer.alt) && conflict.is_shift_reduce() { &[0] } else { &[0, 1] };
    if conflict.reductions().all(|alt| grammar[grammar[alt].rule].kind == RuleKind::List) {
        cause.culprit = Some(outer.alt);
    }
    Cause {
        advice: Some("mark the end with a token that cannot continue what is before it"),
        ..cause
    }
}

/// The cure that puts a token at `joint`.
pub(super) fn separate(
    case: Case<'_>,
    Joint { alt, at }: Joint,
    trials: &mut Trials<'_>,
) -> Option<Cure> {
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
        let Some(variant) = trials.rewritten(draft, conflict) else {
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
        return Some(Cure::new(text, variant));
    }
    None
}
