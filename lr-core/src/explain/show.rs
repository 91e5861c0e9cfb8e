//! Takes a conflict's examples and gives the headline and the two lines that show them: the words
//! with brackets where the trees differ, and what each reading does at the conflict.

use super::layout::Layout;
use super::wording::Wording;
use super::{Conflict, Examples, NodeId, Reading};
use crate::automaton::Choice;
use crate::collections::{IdVec, IndexSet, Order};
use crate::grammar::{RuleId, RuleKind, Symbol};
use std::ops::Range;

const MAX_BRACKETS: usize = 4;
/// After a wider example, its caption goes on a line of its own.
const MAX_COLUMN: usize = 48;

/// The focus of `reading` and all nodes above it, lowest first.
pub(super) fn ancestors(reading: &Reading) -> Vec<NodeId> {
    let mut parents: IdVec<NodeId, Option<NodeId>> = IdVec::filled(None, reading.nodes.len());
    for (id, node) in reading.nodes.entries() {
        node.children.iter().for_each(|&child| parents[child] = Some(id));
    }
    std::iter::successors(Some(reading.focus), |&id| parents[id]).collect()
}

/// In each tree of an ambiguous sentence, the node of the smallest phrase that has both readings.
pub(super) fn phrase(readings: [&Reading; 2], wording: Wording<'_>) -> [NodeId; 2] {
    let key = |nth: usize, id: NodeId| {
        (readings[nth].nodes[id].symbol, readings[nth].nodes[id].span.clone())
    };
    let [ours, theirs] = readings.map(ancestors);
    let keys: IndexSet<_> = theirs.iter().map(|&id| key(1, id)).collect();
    let shared = ours
        .into_iter()
        .find(|&id| keys.contains(&key(0, id)) && !wording.grammar.is_tail(key(0, id).0));
    let pair = shared
        .and_then(|our| Some([our, theirs.into_iter().find(|&id| key(1, id) == key(0, our))?]));
    pair.unwrap_or(readings.map(Reading::root))
}

/// The headline and the body. `captions` replace the usual words about the two readings.
pub(super) fn show(
    conflict: &Conflict,
    examples: &Examples,
    captions: Option<[String; 2]>,
    wording: Wording<'_>,
) -> (String, Vec<String>) {
    let folded =
        examples.readings.each_ref().map(|reading| Some(reading.as_ref()?.folded(wording.grammar)));
    let (headline, lines, span) = match (&examples.readings, &folded) {
        ([Some(first), Some(second)], [Some(ours), Some(theirs)]) if examples.ambiguous => {
            let node = &first.nodes[phrase([first, second], wording)[0]];
            let (text, mut lines) = ambiguous([ours, theirs], &node.span, wording);
            if lines[0] == lines[1] {
                lines = super::marks::lines([first, second], &node.span, wording);
            }
            let headline = match node.span.is_empty() {
                true => format!("`{}` can be empty in two ways", wording.name(node.symbol)),
                false => format!("`{text}` can be read in two ways"),
            };
            (format!("ambiguous grammar: {headline}"), lines.map(Some), node.span.clone())
        }
        _ => {
            let lines = folded.each_ref().map(|reading| Some(alone(reading.as_ref()?, wording)));
            (undecided(conflict, folded.iter().flatten().next(), wording), lines, 0..usize::MAX)
        }
    };
    let captions = captions.unwrap_or_else(|| {
        [0, 1].map(|nth| caption(conflict, nth, folded[nth].as_ref(), &span, wording))
    });
    let lines = lines.map(|line| line.unwrap_or_else(|| "(no example)".to_owned()));
    let width = lines.iter().map(|line| line.chars().count()).max().unwrap_or(0);
    let mut body = Vec::new();
    for (line, caption) in lines.into_iter().zip(captions) {
        match width > MAX_COLUMN {
            true => body.extend([line, format!("    {caption}")]),
            false => body.push(format!("{line:width$}    {caption}")),
        }
    }
    (headline, body)
}

/// The plain phrase, and each reading of it.
fn ambiguous(
    readings: [&Reading; 2],
    span: &Range<usize>,
    wording: Wording<'_>,
) -> (String, [String; 2]) {
    let [first, second] = readings.map(|reading| &reading.nodes[reading.focus].span);
    // Where two parts of the phrase overlap, their brackets say it all and need no names.
    let is_plain =
        first != second && [first, second].iter().all(|&part| part.len() > 1 && part != span);
    let bracketed = [0, 1].map(|nth| match is_plain {
        true => vec![readings[nth].focus],
        false => differences(readings[nth], readings[1 - nth], span),
    });
    let mut anchors = vec![span.start, readings[0].point, span.end];
    for (reading, ids) in readings.iter().zip(&bracketed) {
        anchors.extend(
            ids.iter().map(|&id| &reading.nodes[id].span).flat_map(|span| [span.start, span.end]),
        );
    }
    let layout = Layout { span: span.clone(), anchors, has_names: !is_plain, wording };
    (layout.write(readings[0], &[]), [0, 1].map(|nth| layout.write(readings[nth], &bracketed[nth])))
}

/// The focus of `ours`, and the nodes within `span` and nearest to the conflict that `theirs` lacks.
fn differences(ours: &Reading, theirs: &Reading, span: &Range<usize>) -> Vec<NodeId> {
    let shared: IndexSet<_> = theirs.nodes.iter().map(|node| (node.alt, &node.span)).collect();
    let is_part = |part: &Range<usize>| {
        span.start <= part.start && part.end <= span.end && part != span && !part.is_empty()
    };
    let own = ours.nodes.entries().filter(|&(id, node)| {
        id != ours.focus && is_part(&node.span) && !shared.contains(&(node.alt, &node.span))
    });
    let mut ids = own.map(|(id, _)| id).collect::<Vec<_>>();
    let distance = |gap: usize| gap.abs_diff(ours.point);
    ids.order_by(|&id| distance(ours.nodes[id].span.start).min(distance(ours.nodes[id].span.end)));
    ids.truncate(MAX_BRACKETS - 1);
    ids.push(ours.focus);
    ids
}

/// A whole sentence, with a bracket for what happens at the conflict.
fn alone(reading: &Reading, wording: Wording<'_>) -> String {
    let (focus, end) = (&reading.nodes[reading.focus].span, reading.words.len());
    let anchors = vec![0, focus.start, reading.point, focus.end, end];
    Layout { span: 0..end, anchors, has_names: true, wording }.write(reading, &[reading.focus])
}

fn undecided(conflict: &Conflict, reading: Option<&Reading>, wording: Wording<'_>) -> String {
    let before = match reading {
        Some(reading) if reading.point == 0 => "at the start, ".to_owned(),
        Some(reading) => format!("after `{}`, ", plain(reading, 0..reading.point, wording)),
        None => String::new(),
    };
    let kind = |rule: RuleId| wording.grammar[rule].kind;
    let name = |rule| {
        format!(
            "{}{}",
            if kind(rule) == RuleKind::List { "an element of " } else { "" },
            wording.rule(rule)
        )
    };
    let rules = conflict.reductions().map(|alt| wording.grammar[alt].rule).collect::<Vec<_>>();
    let doubt = match rules[..] {
        [one, other] if one == other => {
            format!("which alternative of {} it has read", wording.rule(one))
        }
        [one, other] => {
            format!("whether it has read {} or {}", name(one), name(other))
        }
        _ if kind(rules[0]) == RuleKind::MidRule => "whether to run the mid-rule action".to_owned(),
        _ if conflict.reductions().all(|alt| wording.grammar[alt].symbols.is_empty()) => {
            format!("whether an empty {} comes first", wording.rule(rules[0]))
        }
        _ if kind(rules[0]) == RuleKind::List => {
            format!("whether it has read {}", name(rules[0]))
        }
        _ => format!("whether {} has ended", wording.rule(rules[0])),
    };
    format!(
        "conflict: {before}with {} next, the parser cannot tell {doubt}",
        wording.token(conflict.token)
    )
}

fn plain(reading: &Reading, span: Range<usize>, wording: Wording<'_>) -> String {
    Layout { anchors: vec![span.start, span.end], span, has_names: false, wording }
        .write(reading, &[])
}

/// What the `nth` action of `conflict` means, in a `reading` of which `span` is shown.
fn caption(
    conflict: &Conflict,
    nth: usize,
    reading: Option<&Reading>,
    span: &Range<usize>,
    wording: Wording<'_>,
) -> String {
    let (grammar, token) = (wording.grammar, wording.token(conflict.token));
    let focus = reading.map(|reading| &reading.nodes[reading.focus]);
    let name = |rule| {
        let is_nested = reading.is_some_and(|reading| {
            let mut above = ancestors(reading).into_iter().skip(1).map(|id| &reading.nodes[id]);
            above.any(|node| {
                node.symbol == Symbol::Rule(rule)
                    && span.start <= node.span.start
                    && node.span.end <= span.end
            })
        });
        match grammar[rule].kind {
            RuleKind::MidRule => wording.rule(rule),
            RuleKind::List => {
                format!("the {}list {}", if is_nested { "inner " } else { "" }, wording.rule(rule))
            }
            _ => format!(
                "{}{}",
                if is_nested { "the inner " } else { "" },
                wording.name(Symbol::Rule(rule))
            ),
        }
    };
    let Choice::Reduce(alt) = conflict.actions[nth] else {
        return match (reading, focus.and_then(|focus| focus.alt)) {
            (Some(reading), _) if reading.point == reading.words.len() => {
                "the input is complete".to_owned()
            }
            (Some(reading), Some(alt)) => {
                let verb = if reading.point == 0 { "begins" } else { "continues" };
                format!("{token} {verb} {}{}", name(grammar[alt].rule), wording.line(alt))
            }
            _ => format!("{token} continues what has begun"),
        };
    };
    let (rule, symbols) = (grammar[alt].rule, &grammar[alt].symbols);
    let bare = wording.name(Symbol::Rule(rule));
    let text = match reading.zip(focus) {
        _ if grammar[rule].kind == RuleKind::MidRule => {
            format!("the mid-rule action runs before {token}")
        }
        _ if grammar[rule].kind == RuleKind::List => {
            match symbols.first() == Some(&Symbol::Rule(rule)) {
                true => format!("the list `{bare}` gets another element before {token}"),
                false => format!("the list `{bare}` gets its first element before {token}"),
            }
        }
        _ if symbols.is_empty() && grammar[rule].kind != RuleKind::Tail => {
            format!("an empty {bare} comes before {token}")
        }
        Some((reading, focus)) if !conflict.is_shift_reduce() && !focus.span.is_empty() => {
            let text =
                format!("`{}` is read as {bare}", plain(reading, focus.span.clone(), wording));
            let other =
                conflict.reductions().find(|&other| other != alt).map(|other| &grammar[other]);
            match other.is_some_and(|other| other.rule == rule && other.symbols != *symbols) {
                true => format!("{text}, by {}", wording.symbols(alt)),
                false => text,
            }
        }
        _ => {
            // The focus of a folded tree is never a tail, but the alternative that has it.
            let shown = focus.and_then(|focus| focus.alt).unwrap_or(alt);
            format!("{} ends before {token}", name(grammar[shown].rule))
        }
    };
    text + &wording.line(alt)
}
