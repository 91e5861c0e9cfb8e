//! Takes a reading and writes its words on one line, with brackets around chosen nodes.

use super::wording::Wording;
use super::{NodeId, Reading};
use crate::grammar::{RuleKind, Symbol};
use std::ops::Range;

/// In a phrase of more words than this, only those near a bracket or the conflict are shown.
const MAX_WORDS: usize = 24;
const WORDS_NEAR: usize = 3;

/// Which words of a reading are shown, and how.
pub(super) struct Layout<'a> {
    pub span: Range<usize>,
    /// The gaps between words near which nothing is left out.
    pub anchors: Vec<usize>,
    pub has_names: bool,
    pub wording: Wording<'a>,
}

impl Layout<'_> {
    /// A list's own spelling, such as `Expr ++ ","`, would pass for words of the sentence.
    fn label(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Rule(rule) if self.wording.grammar[rule].kind == RuleKind::List => {
                "list".to_owned()
            }
            _ => self.wording.name(symbol),
        }
    }

    pub fn write(&self, reading: &Reading, bracketed: &[NodeId]) -> String {
        let is_shown = |at: usize| {
            self.span.len() <= MAX_WORDS
                || self.anchors.iter().any(|&gap| gap <= at + WORDS_NEAR && at < gap + WORDS_NEAR)
        };
        let words = self
            .span
            .clone()
            .map(|at| is_shown(at).then(|| self.wording.word(reading.words[at])))
            .collect::<Vec<_>>();
        let has_square = words.iter().flatten().any(|word| word.contains(['[', ']']));
        let (open, close) = if has_square { ('«', '»') } else { ('[', ']') };
        let (mut text, mut needs_space) = (String::new(), false);
        // A node to enter, or the end of a bracket.
        let mut pending = vec![Some(reading.root())];
        while let Some(next) = pending.pop() {
            let Some(id) = next else {
                text.push(close);
                needs_space = true;
                continue;
            };
            let node = &reading.nodes[id];
            let piece = if bracketed.contains(&id) {
                pending.push(None);
                Some(format!(
                    "{}{open}",
                    if self.has_names { self.label(node.symbol) } else { String::new() }
                ))
            } else if node.alt.is_none() && self.span.contains(&node.span.start) {
                words[node.span.start - self.span.start]
                    .clone()
                    .or_else(|| (!text.ends_with('…')).then(|| "…".to_owned()))
            } else {
                None
            };
            if let Some(piece) = piece {
                text += if needs_space { " " } else { "" };
                text += &piece;
                needs_space = node.alt.is_none();
            }
            pending.extend(node.children.iter().rev().copied().map(Some));
        }
        text
    }
}
