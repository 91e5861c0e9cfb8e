//! A sentence with one of its trees. Trees are flat, so nothing here recurses.

use super::expand::Event;
use crate::collections::{Id, IdVec};
use crate::grammar::{AltId, Grammar, RuleKind, Symbol, TokenId};
use std::ops::Range;

crate::id_type! {
    /// A node of a [`Reading`]. Children have smaller ids than their parent.
    pub NodeId
}

/// A node of a tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    /// Its token or rule.
    pub symbol: Symbol,
    /// The alternative that made it; none for a leaf.
    pub alt: Option<AltId>,
    /// From left to right.
    pub children: Vec<NodeId>,
    /// The [words](Reading::words) that it covers.
    pub span: Range<usize>,
}

/// A sentence in which the parser meets a conflict, and its tree after one of the actions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    /// The sentence. It has rules in it only where real tokens would make it far too long.
    pub words: Vec<Symbol>,
    /// How many words come before the conflict's token.
    pub point: usize,
    /// The tree. Its root, a start symbol, is the last node.
    pub nodes: IdVec<NodeId, Node>,
    /// The node that the action reduces, or the lowest one that goes on across the point.
    pub focus: NodeId,
}

impl Reading {
    /// `before` is what the parser did up to the conflict, and `after` what it did from then on.
    pub(super) fn new(grammar: &Grammar, before: &[Event], after: &[Event]) -> Self {
        let (mut words, mut nodes, mut stack) =
            (Vec::new(), IdVec::<NodeId, Node>::default(), Vec::new());
        for &event in before.iter().chain(after) {
            let start = words.len();
            let node = match event {
                Event::Leaf(symbol) => {
                    words.push(symbol);
                    Node { symbol, alt: None, children: Vec::new(), span: start..start + 1 }
                }
                Event::Reduce(alt) => {
                    let children = stack.split_off(stack.len() - grammar[alt].symbols.len());
                    let span =
                        children.first().map_or(start, |&first| nodes[first].span.start)..start;
                    Node { symbol: Symbol::Rule(grammar[alt].rule), alt: Some(alt), children, span }
                }
            };
            stack.push(nodes.push(node));
        }
        let point = before.iter().filter(|event| matches!(event, Event::Leaf(_))).count();
        let root = NodeId::new(nodes.len() - 1);
        let focus = match after.first() {
            Some(Event::Reduce(_)) => NodeId::new(before.len()),
            _ => {
                let mut later = nodes.entries().skip(before.len() + 1);
                later
                    .find(|(_, node)| {
                        node.alt.is_some()
                            && node.span.start < point.max(1)
                            && node.span.end > point
                    })
                    .map_or(root, |found| found.0)
            }
        };
        Self { words, point, nodes, focus }
    }

    /// The node of the start symbol.
    pub fn root(&self) -> NodeId {
        NodeId::new(self.nodes.len() - 1)
    }

    /// The sentence in real tokens, unless it is too long for that.
    pub fn tokens(&self) -> Option<Vec<TokenId>> {
        let words = self.words.iter().filter(|&&word| word != Symbol::Token(TokenId::END));
        words.map(|word| word.token()).collect()
    }

    /// The same reading as the user would draw it: a list has its elements as children, generated
    /// rules are gone, and a chain of nodes over the same words is one node. That node is the
    /// focus if the chain has it, and otherwise the lowest.
    pub fn folded(&self, grammar: &Grammar) -> Self {
        let kind = |id: NodeId| self.nodes[id].alt.map(|alt| grammar[grammar[alt].rule].kind);
        let mut is_hidden: IdVec<NodeId, bool> = IdVec::filled(false, self.nodes.len());
        // Whether a node stands for the nodes below it that cover the same words.
        let mut covers = is_hidden.clone();
        let mut focus = self.focus;
        for (id, node) in self.nodes.entries().rev() {
            is_hidden[id] |= kind(id) == Some(RuleKind::Tail);
            let is_focus = id == focus;
            covers[id] |= is_focus && !is_hidden[id];
            for (nth, &child) in node.children.iter().enumerate() {
                let inner = &self.nodes[child];
                let is_spine =
                    nth == 0 && kind(id) == Some(RuleKind::List) && inner.symbol == node.symbol;
                let is_unit = node.children.len() == 1
                    && inner.alt.is_some()
                    && !inner.children.is_empty()
                    && kind(child) != Some(RuleKind::Tail);
                covers[child] = is_unit && covers[id] && child != focus;
                is_hidden[child] = (is_spine && child != focus) || covers[child];
                is_hidden[id] |= is_unit && !covers[id] && id != self.root();
            }
        }
        // What each node leaves in its parent: itself, or its children if it is hidden.
        let mut shown: IdVec<NodeId, Vec<NodeId>> = IdVec::default();
        let mut nodes: IdVec<NodeId, Node> = IdVec::default();
        let mut is_focus_placed = false;
        for (id, node) in self.nodes.entries() {
            let mut parts = node.children.iter().map(|&child| std::mem::take(&mut shown[child]));
            let mut children = parts.next().unwrap_or_default();
            children.extend(parts.flatten());
            if !is_hidden[id] {
                let has_focus =
                    id >= self.focus && node.span.start <= self.nodes[self.focus].span.start;
                let new = nodes.push(Node { children, span: node.span.clone(), ..*node });
                if has_focus && !std::mem::replace(&mut is_focus_placed, true) {
                    focus = new;
                }
                children = vec![new];
            }
            shown.push(children);
        }
        Self { words: self.words.clone(), point: self.point, nodes, focus }
    }
}
