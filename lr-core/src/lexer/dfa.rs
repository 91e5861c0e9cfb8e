//! The subset construction.

use super::alphabet::{Alphabet, ClassId, awkwardness};
use super::nfa::{Nfa, Node, NodeId};
use super::{MAX_DFA_STATES, MAX_DFA_STEPS, Pattern, PatternId};
use crate::collections::{Id, IdVec, IndexMap, IndexSet};
use std::cmp::Reverse;

crate::id_type! {
    /// A state of the lexer.
    pub DfaStateId
}

impl DfaStateId {
    /// Where every token begins. No transition leads back here.
    pub const START: Self = Self(0);
}

/// What a state does.
#[derive(Clone, Debug)]
pub struct DfaState {
    /// The state after each class of characters.
    pub next: IdVec<ClassId, Option<DfaStateId>>,
    /// All patterns that match here, best first.
    pub matches: Vec<PatternId>,
}

/// A deterministic automaton for all patterns at once. States are numbered breadth first.
#[derive(Clone, Debug)]
pub struct Dfa {
    /// What the transitions are on.
    pub alphabet: Alphabet,
    /// The states.
    pub states: IdVec<DfaStateId, DfaState>,
    /// The patterns with a branch that laziness cuts off.
    pub(super) cut_short: Vec<PatternId>,
    pub(super) parents: IdVec<DfaStateId, Option<(DfaStateId, ClassId)>>,
}

impl Dfa {
    /// The DFA, or the pattern that is most to blame for its size.
    pub(super) fn new(nfa: &Nfa, patterns: &IdVec<PatternId, Pattern>) -> Result<Self, PatternId> {
        let (alphabet, members) = Alphabet::new(&nfa.sets);
        let mut classes = alphabet.samples.ids().collect::<Vec<_>>();
        classes.sort_by_key(|&class| awkwardness(alphabet.samples[class]));
        let mut closer =
            Closer { nfa, seen_in: IdVec::filled(0, nfa.nodes.len()), call: 0, steps: 0 };
        let mut subsets: IdVec<DfaStateId, _> = vec![closer.close(&nfa.starts)].into();
        let mut by_subset = IndexMap::default();
        let mut by_targets: IndexMap<Vec<NodeId>, DfaStateId> = IndexMap::default();
        let mut dfa = Self {
            alphabet,
            states: IdVec::default(),
            cut_short: Vec::new(),
            parents: vec![None].into(),
        };
        while dfa.states.len() < subsets.len() {
            let id = dfa.states.next_id();
            let mut targets: IdVec<ClassId, Vec<NodeId>> = IdVec::filled(Vec::new(), classes.len());
            let mut matches = Vec::new();
            for &node in &subsets[id] {
                match nfa.nodes[node] {
                    (_, Node::Step(set, next)) => {
                        members[set].iter().for_each(|&class| targets[class].push(next));
                        closer.steps += members[set].len();
                    }
                    (pattern, _) => matches.push(pattern),
                }
            }
            matches
                .sort_by_key(|&id| (!patterns[id].is_literal, Reverse(patterns[id].priority), id));
            let mut next = IdVec::filled(None, classes.len());
            for &class in &classes {
                if targets[class].is_empty() {
                    continue;
                }
                let key = std::mem::take(&mut targets[class]);
                next[class] = Some(*by_targets.entry(key).or_insert_with_key(|targets| {
                    *by_subset.entry(closer.close(targets)).or_insert_with_key(|subset| {
                        dfa.parents.push(Some((id, class)));
                        subsets.push(subset.clone())
                    })
                }));
            }
            dfa.states.push(DfaState { next, matches });
            closer.steps += classes.len();
            if subsets.len() > MAX_DFA_STATES || closer.steps > MAX_DFA_STEPS {
                return Err(most_varied(nfa, &subsets));
            }
        }
        dfa.cut_short = closer.cut_short();
        Ok(dfa)
    }

    /// A shortest string that leads to `state`.
    pub(super) fn example(&self, state: DfaStateId) -> String {
        let path = std::iter::successors(self.parents[state], |step| self.parents[step.0]);
        let backwards = path.map(|(_, class)| self.alphabet.samples[class]).collect::<Vec<_>>();
        backwards.into_iter().rev().collect()
    }
}

/// The pattern whose own nodes appear in the most combinations.
fn most_varied(nfa: &Nfa, subsets: &[Vec<NodeId>]) -> PatternId {
    let parts = subsets
        .iter()
        .flat_map(|subset| subset.chunk_by(|a, b| nfa.nodes[*a].0 == nfa.nodes[*b].0));
    let mut counts: IdVec<PatternId, usize> = IdVec::filled(0, nfa.starts.len());
    for part in parts.collect::<IndexSet<_>>().iter() {
        counts[nfa.nodes[part[0]].0] += 1;
    }
    counts.ids().max_by_key(|&id| counts[id]).expect("a DFA without patterns is small")
}

struct Closer<'a> {
    nfa: &'a Nfa,
    seen_in: IdVec<NodeId, usize>,
    call: usize,
    steps: usize,
}

impl Closer<'_> {
    /// The patterns with a choice that is reached, and a branch of it that is left halfway.
    fn cut_short(&self) -> Vec<PatternId> {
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

    /// The steps and matches that `roots` lead to without input, grouped by pattern.
    fn close(&mut self, roots: &[NodeId]) -> Vec<NodeId> {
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
                match &nfa.nodes[node].1 {
                    Node::Branch(targets) => pending.extend(targets.iter().rev()),
                    Node::Step(..) => subset.push(node),
                    Node::Match => {
                        subset.push(node);
                        if is_lazy {
                            break;
                        }
                    }
                }
            }
            if !is_lazy {
                subset[first..].sort_unstable();
            }
        }
        subset
    }
}
