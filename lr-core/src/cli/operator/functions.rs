//! Precedence functions: the longest paths in the graph of the relations.
//!
//! Each token has two nodes, `f` for the left of a relation and `g` for the right. An edge leads
//! from the greater to the lesser, and ≐ joins its two nodes in both directions.

use super::{Relation, Relations};
use crate::collections::{Id, IdVec, components};
use crate::grammar::{Grammar, TokenId};
use std::collections::VecDeque;

crate::id_type! {
    /// `f(a)` or `g(a)`.
    pub Node
}

impl Node {
    fn f(token: TokenId) -> Self {
        Self::new(2 * token.index())
    }

    fn g(token: TokenId) -> Self {
        Self::new(2 * token.index() + 1)
    }

    /// Whether it is an `f`.
    pub fn is_left(self) -> bool {
        self.index().is_multiple_of(2)
    }

    /// Its argument.
    pub fn token(self) -> TokenId {
        TokenId::new(self.index() / 2)
    }
}

/// Why there are no functions: each node must exceed (`true`) or equal the next, and the last
/// one leads back to the first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cycle(pub Vec<(Node, bool)>);

/// Two numbers for each token, such that `f(a)` compares with `g(b)` as `a` relates to `b`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Functions {
    heights: IdVec<Node, usize>,
}

impl Functions {
    /// The least functions for `relations`. A conflict is a cycle of two nodes.
    pub fn new(grammar: &Grammar, relations: &Relations) -> Result<Self, Cycle> {
        let count = 2 * grammar.tokens().len();
        let mut greater: IdVec<Node, Vec<Node>> = IdVec::filled(Vec::new(), count);
        let mut at_least = greater.clone();
        for left in grammar.tokens().ids() {
            for right in relations.related_to(left).iter() {
                let (f, g) = (Node::f(left), Node::g(right));
                for relation in relations.between(left, right) {
                    match relation {
                        Relation::Yields => greater[g].push(f),
                        Relation::Takes => greater[f].push(g),
                        Relation::Equals => {
                            at_least[f].push(g);
                            at_least[g].push(f);
                        }
                    }
                }
            }
        }
        for (node, lesser) in greater.entries() {
            at_least[node].extend(lesser);
        }
        let mut heights: IdVec<Node, Option<usize>> = IdVec::filled(None, count);
        for group in components(&at_least) {
            let mut height = 0;
            for &node in &group {
                for &lesser in &greater[node] {
                    // Groups come after all that they reach, so only this one has no height yet.
                    let below =
                        heights[lesser].ok_or_else(|| cycle(node, lesser, &at_least, &greater));
                    height = height.max(below? + 1);
                }
            }
            for node in group {
                heights[node] = Some(height);
            }
        }
        Ok(Self { heights: heights.into_iter().flatten().collect() })
    }

    /// The number of `token` on the stack.
    pub fn f(&self, token: TokenId) -> usize {
        self.heights[Node::f(token)]
    }

    /// The number of `token` in the input.
    pub fn g(&self, token: TokenId) -> usize {
        self.heights[Node::g(token)]
    }
}

/// The shortest cycle through the edge from `first` to `second`.
fn cycle(
    first: Node,
    second: Node,
    edges: &IdVec<Node, Vec<Node>>,
    greater: &IdVec<Node, Vec<Node>>,
) -> Cycle {
    let mut came_from: IdVec<Node, Option<Node>> = IdVec::filled(None, edges.len());
    came_from[second] = Some(first);
    let mut queue = VecDeque::from([second]);
    while let Some(node) = queue.pop_front() {
        for &next in &edges[node] {
            came_from[next].get_or_insert_with(|| {
                queue.push_back(next);
                node
            });
        }
    }
    let (mut steps, mut to) = (Vec::new(), first);
    while let Some(from) = came_from[to].take() {
        steps.push((from, greater[from].contains(&to)));
        to = from;
    }
    steps.reverse();
    Cycle(steps)
}
