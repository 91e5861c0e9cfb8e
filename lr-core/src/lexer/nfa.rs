//! Thompson's construction over characters. A branch lists its targets in order of preference,
//! which is what gives a lazy repetition its meaning.

use super::regex::{complement, whitespace};
use super::{CharSet, Fault, MAX_LOOKS, MAX_PATTERN_SIZE, PatternId, Regex};
use crate::collections::{IdVec, IndexMap, IndexSet, Interner};

crate::id_type!(pub(super) NodeId);
crate::id_type!(pub(super) CharSetId);
crate::id_type! {
    /// One of the different look-aheads.
    pub LookId
}

pub(super) enum Node {
    Step(CharSetId, NodeId),
    Branch(Vec<NodeId>),
    Match,
    /// In a look-ahead, a match if the text ends here.
    MatchAtEnd,
    LineStart(NodeId),
    /// Leads to the first node if the last character was in the set, and else to the second.
    After(CharSetId, [NodeId; 2]),
    /// Leads on if the look-ahead has this answer.
    Ask(LookId, bool, NodeId),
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
    pub(super) starts: IdVec<PatternId, NodeId>,
    looks: Interner<LookId, Regex>,
    pub(super) look_starts: IdVec<LookId, NodeId>,
    pub(super) sets: Interner<CharSetId, CharSet>,
    /// The patterns with a lazy repetition, which stop where the regex crate would.
    pub(super) lazy: IndexSet<PatternId>,
    /// Each branch of a choice, by its address in the pattern, with all its copies.
    pub(super) branches: IndexMap<*const Regex, Vec<BranchCopy>>,
}

impl Nfa {
    /// Under `layout`, the DFA tells line ends and other whitespace from the rest.
    pub(super) fn new(has_layout: bool) -> Self {
        let mut nfa = Self::default();
        if has_layout {
            for set in [whitespace().clone(), vec![('\n', '\n')], vec![('\r', '\r')]] {
                nfa.sets.intern(set);
            }
        }
        nfa
    }

    pub(super) fn add(&mut self, pattern: PatternId, regex: &Regex) -> Result<(), Fault> {
        let (limit, is_lazy) = (self.nodes.len() + MAX_PATTERN_SIZE, regex.is_lazy());
        self.lazy.extend(is_lazy.then_some(pattern));
        let mut builder = Builder { nfa: self, pattern, limit, is_lazy, is_in_look: false };
        let start = builder.whole(regex)?;
        (builder.is_lazy, builder.is_in_look) = (false, true);
        while let Some(look) = builder.nfa.looks.get_index(builder.nfa.look_starts.len()).cloned() {
            let start = builder.whole(&look);
            builder.nfa.look_starts.push(start.clone().unwrap_or(NodeId(0)));
            start?;
        }
        self.starts.push(start);
        Ok(())
    }
}

struct Builder<'a> {
    nfa: &'a mut Nfa,
    pattern: PatternId,
    limit: usize,
    is_lazy: bool,
    /// A look-ahead takes no text, so its own assertions may read on as any other part does.
    is_in_look: bool,
}

impl Builder<'_> {
    fn node(&mut self, node: Node) -> Result<NodeId, Fault> {
        if self.nfa.nodes.len() >= self.limit {
            return Err(Fault::TooLarge);
        }
        Ok(self.nfa.nodes.push((self.pattern, node)))
    }

    fn whole(&mut self, regex: &Regex) -> Result<NodeId, Fault> {
        let end = self.node(Node::Match)?;
        self.build(regex, end)
    }

    fn ask(&mut self, look: Regex, holds: bool, next: NodeId) -> Result<NodeId, Fault> {
        if self.nfa.looks.len() == MAX_LOOKS && !self.nfa.looks.contains(&look) {
            return Err(Fault::TooManyLooks);
        }
        let look = self.nfa.looks.intern(look);
        self.node(Node::Ask(look, holds, next))
    }

    /// In a look-ahead, matches `regex` or the end of the text.
    fn or_end(&mut self, regex: &Regex, next: NodeId) -> Result<NodeId, Fault> {
        let targets = vec![self.build(regex, next)?, self.node(Node::MatchAtEnd)?];
        self.node(Node::Branch(targets))
    }

    fn boundary(&mut self, word: &CharSet, holds: bool, next: NodeId) -> Result<NodeId, Fault> {
        let letter = Regex::OneOf(word.clone());
        let [before_other, before_letter] = match self.is_in_look {
            true => {
                [self.or_end(&Regex::OneOf(complement(word)), next)?, self.build(&letter, next)?]
            }
            false => [self.ask(letter.clone(), false, next)?, self.ask(letter, true, next)?],
        };
        let targets =
            if holds { [before_other, before_letter] } else { [before_letter, before_other] };
        let word = self.nfa.sets.intern(word.clone());
        self.node(Node::After(word, targets))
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
            Regex::LineStart => self.node(Node::LineStart(next)),
            Regex::LineEnd if self.is_in_look => {
                let [cr, lf] = ['\r', '\n'].map(|c| Regex::OneOf(vec![(c, c)]));
                self.or_end(&Regex::Choice(vec![lf.clone(), Regex::Sequence(vec![cr, lf])]), next)
            }
            Regex::LineEnd => self.ask(Regex::LineEnd, true, next),
            Regex::Boundary { word, holds } => self.boundary(word, *holds, next),
            Regex::Ahead { regex, holds } => self.ask(Regex::clone(regex), *holds, next),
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
