//! A parse tree and its rightmost derivation, as lines of text. Nothing here recurses.

use super::Names;
use super::steps::{REACH, first_words, last_words};
use lr_core::collections::{Id, IdVec};
use lr_core::grammar::{AltId, Symbol};
use serde_json::{Value, json};

/// Deeper nodes are not indented further, but carry their depth.
const MAX_INDENT: usize = 60;

lr_core::id_type!(NodeId);

struct Node {
    symbol: Symbol,
    alt: Option<AltId>,
    children: Vec<NodeId>,
}

pub struct Tree<'g> {
    names: Names<'g>,
    /// The root first.
    nodes: IdVec<NodeId, Node>,
    derivation: Vec<AltId>,
}

impl<'g> Tree<'g> {
    /// The tree of a rightmost `derivation` from the first start symbol.
    pub fn new(names: Names<'g>, derivation: Vec<AltId>) -> Self {
        let leaf = |symbol| Node { symbol, alt: None, children: Vec::new() };
        let mut nodes = IdVec::default();
        let mut open = vec![nodes.push(leaf(Symbol::Rule(names.0.starts()[0])))];
        for &alt in &derivation {
            let parent: NodeId = open.pop().expect("each step expands a rule");
            nodes[parent].alt = Some(alt);
            for &symbol in &names.0[alt].symbols {
                let child = nodes.push(leaf(symbol));
                nodes[parent].children.push(child);
                open.extend(matches!(symbol, Symbol::Rule(_)).then_some(child));
            }
        }
        Self { names, nodes, derivation }
    }

    /// The sentential forms, each with its handle between `«` and `»`.
    pub fn derivation(&self) -> Vec<String> {
        let grammar = self.names.0;
        let mut before = vec![self.nodes[NodeId::new(0)].symbol];
        // The tokens to the right of the rightmost rule, last first.
        let mut after = Vec::new();
        let mut forms = vec![grammar.name(before[0]).to_owned()];
        for &alt in &self.derivation {
            while let Some(token @ Symbol::Token(_)) = before.pop() {
                after.push(token);
            }
            let name = |&symbol: &Symbol| grammar.name(symbol);
            let left = last_words(before.iter().map(name), 2 * REACH);
            let right = first_words(after.iter().rev().map(name), 2 * REACH);
            forms.push(format!("{left} «{}» {right}", self.names.right(alt)).trim().to_owned());
            before.extend(&grammar[alt].symbols);
        }
        forms
    }

    pub fn lines(&self) -> Vec<String> {
        let mut lines = Vec::new();
        // For each ancestor, whether it has a later sibling.
        let mut continues: Vec<bool> = Vec::new();
        let mut pending = vec![(NodeId::new(0), 0usize, false)];
        while let Some((id, depth, has_sibling)) = pending.pop() {
            let Node { symbol, alt, children } = &self.nodes[id];
            continues.truncate(depth);
            let bars = continues.iter().skip(1).take(MAX_INDENT);
            let mut line: String =
                bars.map(|&goes_on| if goes_on { "│  " } else { "   " }).collect();
            if depth > MAX_INDENT + 1 {
                line += &format!("(depth {depth}) ");
            }
            if depth > 0 {
                line += if has_sibling { "├─ " } else { "└─ " };
            }
            line += self.names.0.name(*symbol);
            lines.push(if alt.is_some() && children.is_empty() { line + " ─ ε" } else { line });
            continues.push(has_sibling);
            let last_first = children.iter().rev().enumerate();
            pending.extend(last_first.map(|(nth, &child)| (child, depth + 1, nth > 0)));
        }
        lines
    }

    /// A flat list, since JSON readers refuse deep nesting.
    pub fn json(&self) -> impl Iterator<Item = Value> {
        self.nodes.iter().map(|node| {
            json!({
                "symbol": self.names.0.name(node.symbol),
                "rule": node.alt.map(|alt| self.names.number(alt)),
                "children": node.children.iter().map(|child| child.index()).collect::<Vec<_>>(),
            })
        })
    }
}
