//! Thompson's construction over characters. A branch lists its targets in order of preference,
//! which is what gives a lazy repetition its meaning.

use super::{Fault, MAX_PATTERN_SIZE, PatternId, Regex};
use crate::collections::{IdVec, IndexMap, IndexSet, Interner};

crate::id_type!(pub(super) NodeId);
crate::id_type!(pub(super) CharSetId);

/// Sorted, inclusive ranges.
pub(super) type CharSet = Vec<(char, char)>;

pub(super) enum Node {
    Step(CharSetId, NodeId),
    Branch(Vec<NodeId>),
    Match,
}

/// One branch of a choice, at one of the places where repetitions have put it.
pub(super) struct BranchCopy {
    pub(super) choice: NodeId,
    /// Its nodes, of which the first is its way out.
    pub(super) nodes: std::ops::Range<usize>,
}

#[derive(Default)]
pub(super) struct Nfa {
    pub(super) nodes: IdVec<NodeId, (PatternId, Node)>,
    pub(super) starts: Vec<NodeId>,
    pub(super) sets: Interner<CharSetId, CharSet>,
    /// The patterns with a lazy repetition, which stop where the regex crate would.
    pub(super) lazy: IndexSet<PatternId>,
    /// Each branch of a choice, by its address in the pattern, with all its copies.
    pub(super) branches: IndexMap<*const Regex, Vec<BranchCopy>>,
}

impl Nfa {
    pub(super) fn add(&mut self, pattern: PatternId, regex: &Regex) -> Result<(), Fault> {
        let limit = self.nodes.len() + MAX_PATTERN_SIZE;
        let is_lazy = regex.is_lazy();
        self.lazy.extend(is_lazy.then_some(pattern));
        let mut builder = Builder { nfa: self, pattern, limit, is_lazy };
        let end = builder.node(Node::Match)?;
        let start = builder.build(regex, end)?;
        self.starts.push(start);
        Ok(())
    }

    pub(super) fn can_begin_with_whitespace(&self) -> bool {
        let (mut pending, mut seen) = (self.starts.clone(), IndexSet::default());
        while let Some(node) = pending.pop() {
            match &self.nodes[node].1 {
                Node::Branch(targets) if seen.insert(node) => pending.extend(targets),
                Node::Step(set, _) => {
                    // No whitespace lies above the ideographic space.
                    let has_space = |&(low, high): &(char, char)| {
                        (low..=high.min('\u{3000}')).any(char::is_whitespace)
                    };
                    if self.sets[*set].iter().any(has_space) {
                        return true;
                    }
                }
                Node::Branch(_) | Node::Match => {}
            }
        }
        false
    }
}

struct Builder<'a> {
    nfa: &'a mut Nfa,
    pattern: PatternId,
    limit: usize,
    is_lazy: bool,
}

impl Builder<'_> {
    fn node(&mut self, node: Node) -> Result<NodeId, Fault> {
        if self.nfa.nodes.len() >= self.limit {
            return Err(Fault::TooLarge);
        }
        Ok(self.nfa.nodes.push((self.pattern, node)))
    }

    /// The node that matches `regex` and goes on to `next`.
    fn build(&mut self, regex: &Regex, next: NodeId) -> Result<NodeId, Fault> {
        match regex {
            Regex::OneOf(set) => {
                let id = self.nfa.sets.intern(set.clone());
                self.node(Node::Step(id, next))
            }
            // With a node of its own, a repetition of it runs into the limit too.
            Regex::Sequence(parts) if parts.is_empty() => self.node(Node::Branch(vec![next])),
            Regex::Sequence(parts) => {
                parts.iter().rev().try_fold(next, |next, part| self.build(part, next))
            }
            Regex::Choice(choices) => {
                let (choice, mut targets) = (self.node(Node::Match)?, Vec::new());
                for branch in choices {
                    let first = self.nfa.nodes.len();
                    let exit =
                        if self.is_lazy { self.node(Node::Branch(vec![next]))? } else { next };
                    targets.push(self.build(branch, exit)?);
                    if self.is_lazy {
                        let copy = BranchCopy { choice, nodes: first..self.nfa.nodes.len() };
                        self.nfa.branches.entry(branch).or_default().push(copy);
                    }
                }
                self.nfa.nodes[choice].1 = Node::Branch(targets);
                Ok(choice)
            }
            &Regex::Repeat { min, max, is_greedy, ref item } => {
                self.repeat(item, (min, max), is_greedy, next)
            }
        }
    }

    fn repeat(
        &mut self,
        item: &Regex,
        (min, max): (u32, Option<u32>),
        is_greedy: bool,
        next: NodeId,
    ) -> Result<NodeId, Fault> {
        let branch =
            |again| Node::Branch(if is_greedy { vec![again, next] } else { vec![next, again] });
        let (mut start, mut required) = (next, min);
        match max {
            Some(max) => {
                for _ in min..max {
                    let again = self.build(item, start)?;
                    start = self.node(branch(again))?;
                }
            }
            None => {
                let fork = self.node(Node::Match)?;
                let body = self.build(item, fork)?;
                self.nfa.nodes[fork].1 = branch(body);
                (start, required) = match min {
                    // As `(x+)?`, or an empty `x` would come back to a fork that it has passed,
                    // and lose its preference for leaving.
                    0 if self.is_lazy && item.can_be_empty() => (self.node(branch(body))?, 0),
                    0 => (fork, 0),
                    _ => (body, min - 1),
                };
            }
        }
        (0..required).try_fold(start, |next, _| self.build(item, next))
    }
}
