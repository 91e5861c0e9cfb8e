//! The two readings of an ambiguous phrase in full detail, for when the usual brackets come out the
//! same: with rules that cover the same words, the parts of an alternative, and its number.

use super::wording::Wording;
use super::{Node, Reading};
use crate::collections::{IndexSet, Order};
use std::ops::Range;

/// The nodes that are marked in one reading, those nearest to the conflict.
const MAX_NODES: usize = 3;
/// The words that are shown on either side of where a mark begins or ends.
const WORDS_NEAR: usize = 6;

/// A name for some words.
type Mark = (String, Range<usize>);

/// The words of `span`, as each of the unfolded `readings` has them.
pub(super) fn lines(
    readings: [&Reading; 2],
    span: &Range<usize>,
    wording: Wording<'_>,
) -> [String; 2] {
    let with = |is_numbered| {
        [0, 1].map(|nth| {
            write(
                readings[nth],
                &marks(readings[nth], readings[1 - nth], is_numbered, wording),
                span,
                wording,
            )
        })
    };
    Some(with(false)).filter(|[one, other]| one != other).unwrap_or_else(|| with(true))
}

/// The nodes of `ours` that `theirs` lacks, parents first.
fn marks(ours: &Reading, theirs: &Reading, is_numbered: bool, wording: Wording<'_>) -> Vec<Mark> {
    let grammar = wording.grammar;
    let shared: IndexSet<_> = theirs.nodes.iter().map(|node| (node.alt, &node.span)).collect();
    let is_own = |node: &Node| node.alt.is_some() && !shared.contains(&(node.alt, &node.span));
    let mut ids: Vec<_> =
        ours.nodes.ids().filter(|&id| id == ours.focus || is_own(&ours.nodes[id])).collect();
    ids.order_by(|&id| (id < ours.focus, ours.nodes[id].span.end.abs_diff(ours.point)));
    ids.truncate(MAX_NODES);
    ids.order_by(|&id| (ours.nodes[id].span.start, std::cmp::Reverse(id)));
    let mut marks = Vec::new();
    for node in ids.into_iter().map(|id| &ours.nodes[id]) {
        let Some(alt) = node.alt else { continue };
        let siblings = grammar.alternatives_of(grammar[alt].rule);
        let number =
            match (wording.is_one_of_several(alt), siblings.iter().position(|&other| other == alt))
            {
                _ if !is_numbered => String::new(),
                (true, Some(way)) => format!("#{}.{}", wording.index_in_rule(alt) + 1, way + 1),
                _ => format!("#{}", wording.index_in_rule(alt) + 1),
            };
        marks.push((wording.name(node.symbol) + &number, node.span.clone()));
        let start = |at: usize| {
            node.children.get(at).map_or(node.span.end, |&child| ours.nodes[child].span.start)
        };
        let parts = (wording.options.parts_of)(alt).into_iter();
        marks.extend(
            parts.map(|part| (part.name, start(part.symbols.start)..start(part.symbols.end))),
        );
    }
    marks.order_by(|mark| mark.1.start);
    marks
}

fn write(reading: &Reading, marks: &[Mark], span: &Range<usize>, wording: Wording<'_>) -> String {
    let words: Vec<_> =
        reading.words[span.clone()].iter().map(|&word| wording.word(word)).collect();
    let [open, close] =
        if words.iter().any(|word| word.contains(['[', ']'])) { ['«', '»'] } else { ['[', ']'] };
    let gaps: Vec<_> = marks.iter().flat_map(|mark| [mark.1.start, mark.1.end]).collect();
    let mut marks =
        marks.iter().filter(|mark| span.start <= mark.1.start && mark.1.end <= span.end).peekable();
    let (mut text, mut ends) = (String::new(), Vec::new());
    let add = |text: &mut String, piece: &str| {
        text.extend((!text.is_empty() && !text.ends_with(open)).then_some(' '));
        *text += piece;
    };
    for at in span.start..=span.end {
        loop {
            // What is empty and comes last lies within the outermost mark.
            let keeps_outermost =
                ends.len() == 1 && marks.peek().is_some_and(|mark| mark.1.end == at);
            if !keeps_outermost && ends.pop_if(|end| *end <= at).is_some() {
                text.push(close);
            } else if let Some((name, words)) = marks.next_if(|mark| mark.1.start == at) {
                add(&mut text, &format!("{name}{open}"));
                ends.push(words.end);
            } else {
                break;
            }
        }
        match words.get(at - span.start) {
            Some(word) if gaps.iter().any(|&gap| gap.abs_diff(at) <= WORDS_NEAR) => {
                add(&mut text, word)
            }
            Some(_) if !text.ends_with('…') => add(&mut text, "…"),
            _ => {}
        }
    }
    text
}
