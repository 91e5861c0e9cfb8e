//! Ambiguities about where something ends: a dangling suffix, and lists that run together.

use super::rewrite::{insert, new_name};
use super::trial::Trials;
use super::{Case, Cause, Cure, prefer};
use crate::explain::Reading;
use crate::explain::show::ancestors;
use crate::grammar::{AltId, Grammar, RuleKind, Symbol};

/// Tried in this order. One that the grammar already has may not help.
const SEPARATORS: [&str; 4] = [";", ",", "|", "#"];

/// The place in an alternative where what is before the conflict meets what is after it.
#[derive(Clone, Copy)]
struct Joint {
    alt: AltId,
    at: usize,
}

fn joint(reading: &Reading) -> Option<Joint> {
    let mut above = ancestors(reading).into_iter().map(|id| &reading.nodes[id]);
    let node =
        above.find(|node| node.span.start < reading.point && reading.point < node.span.end)?;
    let at =
        node.children.iter().position(|&child| reading.nodes[child].span.end > reading.point)?;
    Some(Joint { alt: node.alt?, at })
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
    let joints = trees.map(joint);
    if joints.iter().flatten().any(|joint| repeats(grammar, joint.alt)) {
        return Some(run_together(case, joints, trials));
    }
    let [Some(inner), Some(outer)] = joints else { return None };
    if !conflict.is_shift_reduce() || grammar[inner.alt].source != grammar[outer.alt].source {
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

fn run_together(case: Case<'_>, joints: [Option<Joint>; 2], trials: &mut Trials<'_>) -> Cause {
    let Case { grammar, wording, conflict, .. } = case;
    // A token in the reading that ends early, or between two lists, is the smaller change.
    let mut joints: Vec<Joint> = joints.into_iter().rev().flatten().collect();
    joints.sort_by_key(|joint| repeats(grammar, joint.alt));
    let lists = joints.iter().filter(|joint| repeats(grammar, joint.alt)).count();
    let name = |joint: &Joint| wording.rule(grammar[joint.alt].rule);
    let mut cause = Cause::new(match &joints[..] {
        [outer, list]
            if lists == 1 && (!conflict.is_shift_reduce() || Some(list.alt) == shifted(case)) =>
        {
            format!(
                "the list {} and what follows it in {} run together: nothing marks where the list ends",
                name(list),
                name(outer)
            )
        }
        [outer, inner] if lists == 2 => format!(
            "the lists {} and {} run together: nothing marks where the inner one ends",
            name(outer),
            name(inner)
        ),
        _ => {
            joints.reverse();
            format!(
                "the elements of the list {} run together: nothing marks where one ends and the next begins",
                name(&joints[0])
            )
        }
    });
    if conflict.is_shift_reduce() {
        cause.add(prefer::reading(
            case,
            0,
            "to take the first reading, in which each part is as long as it can be",
            trials,
        ));
    }
    cause.add(joints.iter().find_map(|&joint| separate(case, joint, trials)));
    if cause.help.is_empty() {
        prefer::either(case, trials).into_iter().for_each(|cure| cause.add(cure));
    }
    cause.or_advise("mark the end with a token that cannot continue the list")
}

/// The alternative that goes on in the reading that shifts.
fn shifted(case: Case<'_>) -> Option<AltId> {
    let reading = case.examples.readings[0].as_ref()?;
    reading.nodes[reading.focus].alt
}

/// The cure that puts a token at `joint`.
fn separate(case: Case<'_>, Joint { alt, at }: Joint, trials: &mut Trials<'_>) -> Option<Cure> {
    let Case { grammar, wording, conflict, .. } = case;
    let (rule, symbols) = (grammar[alt].rule, &grammar[alt].symbols);
    let list = wording.name(Symbol::Rule(rule));
    let is_tail =
        |symbol| matches!(symbol, Symbol::Rule(rule) if grammar[rule].kind == RuleKind::Tail);
    // A list that has a separator can take no second one.
    let element = list.strip_suffix(['+', '*']).filter(|_| at == 1);
    if (grammar[rule].kind == RuleKind::List && element.is_none()) || is_tail(symbols[at]) {
        return None;
    }
    for separator in SEPARATORS {
        let mut draft = trials.draft();
        let known = grammar
            .tokens()
            .entries()
            .find(|(_, token)| token.word() == separator)
            .map(|found| found.0);
        let token = known.unwrap_or_else(|| new_name(&mut draft, separator));
        insert(&mut draft, alt, at, token);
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
            Some(element) => format!(
                "separate the elements: write `{element} ++ {written}` for `{element}+`, or `**` for `*`{}",
                wording.line(alt)
            ),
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
