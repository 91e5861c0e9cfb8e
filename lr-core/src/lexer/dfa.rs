//! The subset construction.

use super::alphabet::{Alphabet, ClassId, awkwardness};
use super::closure::{Closer, Known};
use super::looks::Looks;
use super::nfa::{LookId, Nfa, Node, NodeId};
use super::{MAX_DFA_STATES, MAX_DFA_STEPS, ModeId, Pattern, PatternId, Setting};
use crate::collections::{Id, IdVec, IndexMap, IndexSet, Interner, Order};
use std::cmp::Reverse;

crate::id_type! {
    /// A state of the lexer.
    pub DfaStateId
}
crate::id_type! {
    /// A look-ahead that chooses between two targets.
    pub QuestionId
}

impl DfaStateId {
    /// Where a token begins within a line, in no mode. No transition leads back to a start.
    pub const START: Self = Self(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Target {
    Nowhere,
    State(DfaStateId),
    Question(QuestionId),
}

/// A look-ahead, and the targets where it fails and where it holds.
pub(super) type Question = (LookId, [Target; 2]);

/// What a state does.
#[derive(Clone, Debug)]
pub struct DfaState {
    /// The state after each class of characters, unless that depends on what follows.
    pub next: IdVec<ClassId, Option<DfaStateId>>,
    /// The classes for which it does.
    pub asks: Vec<(ClassId, QuestionId)>,
    /// All patterns that match here, best first.
    pub matches: Vec<PatternId>,
    /// The mode that it belongs to.
    pub mode: Option<ModeId>,
}

/// A deterministic automaton for all patterns at once. States are numbered breadth first, from
/// one start after the other.
#[derive(Clone, Debug)]
pub struct Dfa {
    /// What the transitions are on.
    pub alphabet: Alphabet,
    /// The states.
    pub states: IdVec<DfaStateId, DfaState>,
    /// For no mode and then for each mode, the starts within a line and at the start of one.
    pub starts: Vec<[DfaStateId; 2]>,
    pub(super) questions: IdVec<QuestionId, Question>,
    pub(super) looks: Looks,
    /// The patterns with a branch that laziness cuts off.
    pub(super) cut_short: Vec<PatternId>,
    pub(super) parents: IdVec<DfaStateId, Option<(DfaStateId, ClassId)>>,
}

/// How the text so far began, where `layout` makes that matter at a line end.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Lead {
    Nothing,
    /// It is one `\r`.
    Return,
    Whitespace,
    Other,
}

struct Builder<'a> {
    patterns: &'a IdVec<PatternId, Pattern>,
    closer: Closer<'a>,
    dfa: Dfa,
    /// Most readable first.
    classes: Vec<ClassId>,
    /// Whether a closure can depend on the last character.
    has_boundaries: bool,
    subsets: IdVec<DfaStateId, (Vec<NodeId>, Lead)>,
    questions: Interner<QuestionId, Question>,
    /// These two hold within one mode.
    by_subset: IndexMap<(Vec<NodeId>, Lead), DfaStateId>,
    by_targets: IndexMap<(Vec<NodeId>, Lead, Option<ClassId>), Target>,
}

impl Dfa {
    /// The DFA, or the pattern that is most to blame for its size.
    pub(super) fn new(
        nfa: &Nfa,
        patterns: &IdVec<PatternId, Pattern>,
        setting: &Setting,
    ) -> Result<Self, PatternId> {
        let (alphabet, members) = Alphabet::new(&nfa.sets);
        let mut classes = alphabet.samples.ids().collect::<Vec<_>>();
        classes.order_by(|&class| awkwardness(alphabet.samples[class]));
        let mut closer = Closer::new(nfa, &members);
        let looks = Looks::new(&mut closer, classes.len())?;
        let (states, starts, questions, cut_short, parents) = Default::default();
        let dfa = Self { alphabet, states, starts, questions, looks, cut_short, parents };
        let has_boundaries = nfa.nodes.iter().any(|node| matches!(node.1, Node::After(..)));
        let (subsets, questions, by_subset, by_targets) = Default::default();
        let mut builder = Builder {
            patterns,
            closer,
            dfa,
            classes,
            has_boundaries,
            subsets,
            questions,
            by_subset,
            by_targets,
        };
        let lead = if setting.indentation.is_some() { Lead::Nothing } else { Lead::Other };
        builder.add_mode(None, lead, &|pattern| pattern.mode.is_none())?;
        for (mode, companions) in setting.companions.entries() {
            builder.add_mode(Some(mode), Lead::Other, &|pattern| match pattern.mode {
                Some(own) => own == mode,
                None => pattern.token.is_some_and(|token| companions.contains(token)),
            })?;
        }
        Ok(Self {
            questions: builder.questions.into_keys(),
            cut_short: builder.closer.cut_short(),
            ..builder.dfa
        })
    }

    /// Where a token begins.
    pub fn start(&self, mode: Option<ModeId>, begins_line: bool) -> DfaStateId {
        self.starts[mode.map_or(0, |mode| mode.index() + 1)][usize::from(begins_line)]
    }

    /// The state after `c`, which `rest` follows.
    pub(super) fn step(&self, state: DfaStateId, c: char, rest: &str) -> Option<DfaStateId> {
        let (state, class) = (&self.states[state], self.alphabet.class_of(c));
        let Some(&(_, first)) = state.asks.iter().find(|ask| ask.0 == class) else {
            return state.next[class];
        };
        let mut target = Target::Question(first);
        loop {
            match target {
                Target::Nowhere => return None,
                Target::State(state) => return Some(state),
                Target::Question(id) => {
                    let (look, targets) = self.questions[id];
                    target = targets[usize::from(self.looks.holds(look, &self.alphabet, rest))];
                }
            }
        }
    }

    /// A shortest string that leads to `state`.
    pub(super) fn example(&self, state: DfaStateId) -> String {
        let path = std::iter::successors(self.parents[state], |step| self.parents[step.0]);
        let backwards = path.map(|(_, class)| self.alphabet.samples[class]).collect::<Vec<_>>();
        backwards.into_iter().rev().collect()
    }
}

impl Builder<'_> {
    fn add_mode(
        &mut self,
        mode: Option<ModeId>,
        lead: Lead,
        has: &dyn Fn(&Pattern) -> bool,
    ) -> Result<(), PatternId> {
        let nfa = self.closer.nfa;
        let roots: Vec<_> = self
            .patterns
            .entries()
            .filter(|each| has(each.1))
            .map(|each| nfa.starts[each.0])
            .collect();
        (self.by_subset, self.by_targets) = Default::default();
        let mut starts = [self.subsets.next_id(); 2];
        for begins_line in [false, true] {
            let subset = self.closer.close(&roots, Known { begins_line, ..Known::default() });
            let subset = subset.expect("no pattern matches the empty string");
            if begins_line && subset == self.subsets[starts[0]].0 {
                break;
            }
            self.dfa.parents.push(None);
            starts[usize::from(begins_line)] = self.subsets.push((subset, lead));
            while self.dfa.states.len() < self.subsets.len() {
                self.add_state(mode);
                if self.is_too_large() {
                    return Err(most_varied(nfa, &self.subsets));
                }
            }
        }
        self.dfa.starts.push(starts);
        Ok(())
    }

    fn is_too_large(&self) -> bool {
        self.subsets.len() + self.questions.len() > MAX_DFA_STATES
            || self.closer.steps > MAX_DFA_STEPS
    }

    fn add_state(&mut self, mode: Option<ModeId>) {
        let (id, nfa, patterns) = (self.dfa.states.next_id(), self.closer.nfa, self.patterns);
        let (subset, lead) = (&self.subsets[id].0, self.subsets[id].1);
        let ends = subset
            .iter()
            .map(|&node| &nfa.nodes[node])
            .filter(|node| matches!(node.1, Node::Match));
        let mut matches: Vec<_> = ends.map(|node| node.0).collect();
        matches.order_by(|&id| {
            let Pattern { is_literal, priority, is_guarded, .. } = patterns[id];
            (!is_literal, Reverse(priority), !is_guarded, id)
        });
        let mut targets = self.closer.targets(subset, self.classes.len());
        let mut state =
            DfaState { next: IdVec::filled(None, targets.len()), asks: Vec::new(), matches, mode };
        for nth in 0..self.classes.len() {
            let class = self.classes[nth];
            if targets[class].is_empty() {
                continue;
            }
            let mut roots = std::mem::take(&mut targets[class]);
            let lead = self.leave_line_ends(lead, self.dfa.alphabet.samples[class], &mut roots);
            let key = (roots, lead, self.has_boundaries.then_some(class));
            let target = self.by_targets.get(&key).copied().unwrap_or_else(|| {
                let target = self.target(&key.0, lead, (id, class), &mut Vec::new());
                *self.by_targets.entry(key).or_insert(target)
            });
            match target {
                Target::Nowhere => {}
                Target::State(next) => state.next[class] = Some(next),
                Target::Question(question) => state.asks.push((class, question)),
            }
        }
        self.dfa.states.push(state);
    }

    /// Takes out of `roots` what may not go on with `c` under `layout`, and gives the lead after it.
    fn leave_line_ends(&self, lead: Lead, c: char, roots: &mut Vec<NodeId>) -> Lead {
        match (lead, c) {
            (Lead::Nothing | Lead::Return, '\n') => roots.clear(),
            (Lead::Whitespace, '\n') => {
                roots.retain(|&node| self.patterns[self.closer.nfa.nodes[node].0].token.is_some());
            }
            _ => {}
        }
        match lead {
            Lead::Nothing if c == '\r' => Lead::Return,
            Lead::Nothing if c.is_whitespace() => Lead::Whitespace,
            Lead::Nothing | Lead::Other => Lead::Other,
            Lead::Return | Lead::Whitespace => Lead::Whitespace,
        }
    }

    /// Where the move `from` a state on a class leads, given `answers`. It recurses once for each
    /// look-ahead.
    fn target(
        &mut self,
        roots: &[NodeId],
        lead: Lead,
        from: (DfaStateId, ClassId),
        answers: &mut Vec<(LookId, bool)>,
    ) -> Target {
        match self
            .closer
            .close(roots, Known { begins_line: false, previous: Some(from.1), answers })
        {
            Ok(subset) if subset.is_empty() => Target::Nowhere,
            Ok(subset) => {
                Target::State(*self.by_subset.entry((subset, lead)).or_insert_with_key(|key| {
                    self.dfa.parents.push(Some(from));
                    self.subsets.push(key.clone())
                }))
            }
            Err(look) => {
                let targets = [false, true].map(|answer| {
                    answers.push((look, answer));
                    let is_possible = !self.is_too_large()
                        && self.dfa.looks.allow(answers, &mut self.closer.steps);
                    let target = is_possible.then(|| self.target(roots, lead, from, answers));
                    answers.pop();
                    target
                });
                match targets {
                    [Some(no), Some(yes)] if no != yes => {
                        Target::Question(self.questions.intern((look, [no, yes])))
                    }
                    [no, yes] => no.or(yes).unwrap_or(Target::Nowhere),
                }
            }
        }
    }
}

/// The pattern whose own nodes appear in the most combinations.
fn most_varied(nfa: &Nfa, subsets: &[(Vec<NodeId>, Lead)]) -> PatternId {
    let parts = subsets
        .iter()
        .flat_map(|subset| subset.0.chunk_by(|a, b| nfa.nodes[*a].0 == nfa.nodes[*b].0));
    let mut counts: IdVec<PatternId, usize> = IdVec::filled(0, nfa.starts.len());
    for part in parts.collect::<IndexSet<_>>().iter() {
        counts[nfa.nodes[part[0]].0] += 1;
    }
    counts.ids().max_by_key(|&id| counts[id]).expect("a DFA without patterns is small")
}
