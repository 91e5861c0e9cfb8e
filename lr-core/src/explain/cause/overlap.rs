//! Ambiguities in which two things match the same text: a duplicate alternative, two ways to be
//! empty, or anything else.

use super::operators::unranked_token;
use super::rewrite::{insert, with_symbols, without};
use super::trial::Trials;
use super::{Case, Cause, Cure, uneven};
use crate::collections::{IndexSet, Order};
use crate::explain::show::{ancestors, phrase};
use crate::explain::{Node, NodeId, Reading};
use crate::grammar::{AltId, Grammar, RuleKind, Symbol};

/// How many alternatives are tried for removal.
const MAX_REMOVALS: usize = 3;

/// The alternatives of the same rule and source as `alt`, itself included.
fn expansions(grammar: &Grammar, alt: AltId) -> impl Iterator<Item = AltId> {
    let all = grammar.alternatives_of(grammar[alt].rule).iter().copied();
    all.filter(move |&other| grammar[other].source == grammar[alt].source)
}

pub(super) fn duplicate(case: Case<'_>, trials: &mut Trials<'_>) -> Option<Cause> {
    let Case { grammar, wording, conflict, .. } = case;
    let [first, second] = conflict.reductions().collect::<Vec<_>>()[..] else { return None };
    if (grammar[first].rule, &grammar[first].symbols)
        != (grammar[second].rule, &grammar[second].symbols)
    {
        return None;
    }
    let (rule, symbols) = (wording.rule(grammar[first].rule), wording.symbols(first));
    if grammar[first].source == grammar[second].source {
        let cause = Cause::new(format!(
            "the optional parts or choices of this alternative give {symbols} in two ways"
        ));
        return Some(Cause {
            advice: Some("make them differ, merge them, or put a token between them"),
            needs_no_fork: true,
            ..cause
        });
    }
    let is_empty = grammar[first].symbols.is_empty();
    let mut cause = Cause::new(match is_empty {
        true => format!("{rule} has two ways to be empty"),
        false => format!("{rule} has a duplicate alternative: {symbols} is there twice"),
    });
    let caption =
        |alt| format!("by the {} alternative{}", wording.ordinal_in_rule(alt), wording.line(alt));
    (cause.culprit, cause.captions, cause.needs_no_fork) =
        (Some(second), Some([first, second].map(caption)), true);
    // An alternative with sugar may have more to it than the other one, and must then stay.
    let copies = grammar
        .alternatives_of(grammar[first].rule)
        .iter()
        .copied()
        .filter(|&alt| grammar[alt].symbols == grammar[first].symbols)
        .collect::<Vec<_>>();
    if let Some(spare) = [second, first].into_iter().find(|&alt| !wording.is_one_of_several(alt)) {
        let kept = if spare == first { second } else { first };
        let is_spare = |alt| alt != kept && copies.binary_search(&alt).is_ok();
        let variant = trials.rewritten(without(grammar, is_spare), conflict);
        let text = if copies.len() > 2 {
            "remove this alternative and its other copies"
        } else {
            "remove this alternative"
        };
        cause.culprit = Some(spare);
        cause.cures.extend(variant.map(|variant| Cure::new(text.to_owned(), variant)));
    }
    Some(Cause {
        advice: Some("change one of the two, so that they no longer stand for the same symbols"),
        ..cause
    })
}

/// The nodes of rules at and below `root`.
fn branches(reading: &Reading, root: NodeId) -> Vec<&Node> {
    let (mut found, mut pending) = (Vec::new(), vec![root]);
    while let Some(id) = pending.pop() {
        let node = &reading.nodes[id];
        pending.extend(&node.children);
        found.extend(node.alt.map(|_| node));
    }
    found
}

/// The trees differ only in their empty parts.
pub(super) fn empties(
    case: Case<'_>,
    trees: [&Reading; 2],
    trials: &mut Trials<'_>,
) -> Option<Cause> {
    let Case { grammar, wording, conflict, .. } = case;
    let roots = phrase(trees, wording);
    let nodes = [0, 1].map(|nth| branches(trees[nth], roots[nth]));
    let [solid, other_solid] = nodes.each_ref().map(|nodes| {
        IndexSet::from_iter(
            nodes.iter().filter(|node| !node.span.is_empty()).map(|node| (node.symbol, &node.span)),
        )
    });
    let alts =
        nodes.each_ref().map(|nodes| IndexSet::from_iter(nodes.iter().filter_map(|node| node.alt)));
    let is_own = |node: &&&Node| {
        node.alt.is_some_and(|alt| alts[0].contains(&alt) != alts[1].contains(&alt))
    };
    let mut own = nodes.iter().flatten().filter(is_own).copied().collect::<Vec<_>>();
    let is_alike =
        solid.len() == other_solid.len() && solid.iter().all(|node| other_solid.contains(node));
    if !is_alike || !own.iter().any(|node| node.span.is_empty()) {
        return None;
    }
    let root = &trees[0].nodes[roots[0]];
    let mut cause = Cause::new(match root.span.is_empty() {
        true => format!(
            "`{}` has two ways to be empty, and nothing in the input tells them apart",
            wording.name(root.symbol)
        ),
        false => "a part of it has two ways to be empty, and nothing in the input tells them apart"
            .to_owned(),
    });
    // An alternative that only leaves out what can be empty anyway goes without loss.
    let analysis = &trials.base.analysis;
    let fuller = |alt: AltId| {
        grammar.alternatives_of(grammar[alt].rule).iter().find_map(|&other| {
            let mut rest = grammar[alt].symbols.iter().peekable();
            let extra = grammar[other]
                .symbols
                .iter()
                .copied()
                .filter(|symbol| rest.next_if_eq(&symbol).is_none())
                .collect::<Vec<_>>();
            let is_fuller =
                rest.peek().is_none() && extra.iter().all(|&symbol| analysis.nullable(symbol));
            extra.first().copied().filter(|_| is_fuller)
        })
    };
    let mut seen = IndexSet::default();
    own.retain(|node| {
        node.alt.is_some_and(|alt| {
            seen.insert(alt) && (grammar[alt].symbols.is_empty() || node.symbol == root.symbol)
        })
    });
    let mut candidates =
        own.iter().filter_map(|node| node.alt).map(|alt| (alt, fuller(alt))).collect::<Vec<_>>();
    candidates.retain(|&(alt, fuller)| {
        (fuller.is_some() || grammar[alt].symbols.is_empty())
            && grammar[grammar[alt].rule].kind != RuleKind::List
    });
    candidates.order_by(|candidate| candidate.1.is_none());
    for (alt, empty) in candidates.into_iter().take(MAX_REMOVALS) {
        let is_sugar = wording.is_one_of_several(alt);
        let removed = expansions(grammar, alt)
            .filter(|&other| other == alt || (empty.is_some() && fuller(other) == empty))
            .collect::<Vec<_>>();
        let Some(variant) =
            trials.rewritten(without(grammar, |alt| removed.contains(&alt)), conflict)
        else {
            continue;
        };
        let text = match (empty.map(|symbol| wording.name(symbol)), is_sugar) {
            (Some(name), false) => {
                format!("remove this alternative: `{name}` can already be empty")
            }
            (Some(name), true) => {
                format!("do not make `{name}` optional here: it can already be empty")
            }
            (None, false) => "remove this empty alternative".to_owned(),
            (None, true) => {
                "make this alternative match at least one token: write `+` for `*`, or drop a `?`"
                    .to_owned()
            }
        };
        if let Some(name) =
            empty.filter(|_| !root.span.is_empty()).map(|symbol| wording.name(symbol))
        {
            cause.notes[0] = format!(
                "`{name}` has two ways to be empty here: it can be left out, or be there and match nothing"
            );
        }
        cause.culprit = Some(alt);
        cause.cures.push(Cure::new(text, variant));
        break;
    }
    Some(Cause { advice: Some("let only one of the two be empty"), ..cause })
}

pub(super) fn general(case: Case<'_>, trials: &mut Trials<'_>) -> Cause {
    let mut cause =
        Cause::new("both readings fit the grammar, and nothing says which one is meant");
    cause.cures.extend(lone_element(case, trials));
    cause.notes.extend(unranked_token(case));
    let uneven = uneven::ranked(case.grammar, &Vec::from_iter(case.conflict.reductions()));
    cause.notes.extend(uneven.iter().map(|each| each.note(case.wording)));
    cause.advice = Some(
        "change or remove one of the two alternatives, so that they no longer match the same text",
    );
    Cause { choices: &[0, 1], ..cause }
}

/// `( x )` is also a tuple of one element. The cure asks for a separator after the first element.
fn lone_element(case: Case<'_>, trials: &mut Trials<'_>) -> Option<Cure> {
    let Case { grammar, wording, conflict, examples, .. } = case;
    let (reading, list) = examples.readings.iter().flatten().find_map(|reading| {
        let alternative = &grammar[reading.nodes[reading.focus].alt?];
        let is_first = alternative.symbols.first() != Some(&Symbol::Rule(alternative.rule));
        (is_first && grammar[alternative.rule].kind == RuleKind::List)
            .then_some((reading, alternative))
    })?;
    let user = &reading.nodes[*ancestors(reading).get(1)?];
    let (alt, at) = (user.alt?, user.children.iter().position(|&child| child == reading.focus)?);
    let &[_, longer] = grammar.alternatives_of(list.rule) else { return None };
    let separator = grammar[longer].symbols.get(1..)?.strip_suffix(&list.symbols[..])?;
    if separator.is_empty() || grammar[grammar[alt].rule].kind != RuleKind::Written {
        return None;
    }
    let (added, mut draft) = ([&list.symbols, separator].concat(), trials.draft());
    insert(&mut draft, alt, at, &added);
    let names = added.iter().map(|&symbol| wording.name(symbol)).collect::<Vec<_>>();
    let (names, name, line) = (names.join(" "), &grammar[list.rule].name, wording.line(alt));
    let change = if name.contains(" ++? ") {
        // With a trailing separator, one element is still a list.
        let symbols = &grammar[alt].symbols;
        let alone = [&symbols[..at], &added, &symbols[at + 1..]].concat();
        draft.alternatives.push(with_symbols(&grammar[alt], alone));
        format!("`{names} {}` for `{name}`", name.replacen(" ++? ", " **? ", 1))
    } else {
        format!("`{names}` before `{name}`")
    };
    let text = format!("so that a lone element is no list, write {change}{line}");
    Some(Cure::new(text, trials.rewritten(draft, conflict)?))
}
