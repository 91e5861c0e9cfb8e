//! Follows the moves of the NFA that take no character.

use super::nfa::{CharSetId, LookId, Nfa, Node, NodeId};
use super::{ClassId, PatternId};
use crate::collections::{Id, IdVec, Order};

/// What is known of the text around a position.
#[derive(Clone, Copy, Default)]
pub(super) struct Known<'a> {
    pub(super) begins_line: bool,
    pub(super) previous: Option<ClassId>,
    pub(super) answers: &'a [(LookId, bool)],
}

pub(super) struct Closer<'a> {
    pub(super) nfa: &'a Nfa,
    /// The classes in each set of characters.
    members: &'a IdVec<CharSetId, Vec<ClassId>>,
    seen_in: IdVec<NodeId, usize>,
    call: usize,
    /// The work of the whole construction.
    pub(super) steps: usize,
}

impl<'a> Closer<'a> {
    pub(super) fn new(nfa: &'a Nfa, members: &'a IdVec<CharSetId, Vec<ClassId>>) -> Self {
        Self { nfa, members, seen_in: IdVec::filled(0, nfa.nodes.len()), call: 0, steps: 0 }
    }

    /// The steps and matches that `roots` lead to, grouped by pattern, or a look-ahead whose answer
    /// that depends on.
    pub(super) fn close(
        &mut self,
        roots: &[NodeId],
        known: Known<'_>,
    ) -> Result<Vec<NodeId>, LookId> {
        let nfa = self.nfa;
        self.call += 1;
        let mut subset = Vec::new();
        for roots in roots.chunk_by(|a, b| nfa.nodes[*a].0 == nfa.nodes[*b].0) {
            let is_lazy = nfa.lazy.contains(&nfa.nodes[roots[0]].0);
            let first = subset.len();
            let mut pending = roots.iter().rev().copied().collect::<Vec<_>>();
            while let Some(node) = pending.pop() {
                self.steps += 1;
                if std::mem::replace(&mut self.seen_in[node], self.call) == self.call {
                    continue;
                }
                match nfa.nodes[node].1 {
                    Node::Branch(ref targets) => pending.extend(targets.iter().rev()),
                    Node::Step(..) | Node::MatchAtEnd => subset.push(node),
                    Node::Match => {
                        subset.push(node);
                        if is_lazy {
                            break;
                        }
                    }
                    Node::LineStart(next) => pending.extend(known.begins_line.then_some(next)),
                    Node::After(set, [inside, outside]) => {
                        let is_inside =
                            known.previous.is_some_and(|class| self.members[set].contains(&class));
                        pending.push(if is_inside { inside } else { outside });
                    }
                    Node::Ask(look, wanted, next) => {
                        let answer =
                            known.answers.iter().find(|answer| answer.0 == look).ok_or(look)?;
                        pending.extend((answer.1 == wanted).then_some(next));
                    }
                }
            }
            if !is_lazy {
                subset[first..].order();
            }
        }
        Ok(subset)
    }

    /// The nodes that `subset` leads to on each of so many `classes`.
    pub(super) fn targets(
        &mut self,
        subset: &[NodeId],
        classes: usize,
    ) -> IdVec<ClassId, Vec<NodeId>> {
        let mut targets: IdVec<ClassId, Vec<NodeId>> = IdVec::filled(Vec::new(), classes);
        for &node in subset {
            if let Node::Step(set, next) = self.nfa.nodes[node].1 {
                self.members[set].iter().for_each(|&class| targets[class].push(next));
                self.steps += self.members[set].len();
            }
        }
        self.steps += classes;
        targets
    }

    /// The patterns with a choice that was reached, and a branch of it that was left halfway.
    pub(super) fn cut_short(&self) -> Vec<PatternId> {
        let is_seen = |node: usize| self.seen_in[NodeId::new(node)] != 0;
        let is_step = |node: usize| matches!(self.nfa.nodes[NodeId::new(node)].1, Node::Step(..));
        let dead = self.nfa.branches.values().filter(|copies| {
            copies.iter().all(|copy| !is_seen(copy.nodes.start))
                && copies.iter().any(|copy| {
                    is_seen(copy.choice.index())
                        && copy.nodes.clone().any(|node| is_step(node) && !is_seen(node))
                })
        });
        dead.map(|copies| self.nfa.nodes[copies[0].choice].0).collect()
    }
}
