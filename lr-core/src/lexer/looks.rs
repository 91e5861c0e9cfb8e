//! The DFA that answers look-aheads. They have a bounded length, so it has no cycle.

use super::closure::{Closer, Known};
use super::nfa::{LookId, Node, NodeId};
use super::{Alphabet, ClassId, MAX_DFA_STATES, MAX_DFA_STEPS, PatternId};
use crate::collections::{IdVec, IndexSet, Interner};

crate::id_type!(pub(super) LookStateId);

/// What the text so far means for a look-ahead.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Verdict {
    Fails,
    Open,
    /// It holds if the text ends here, and is open otherwise.
    HoldsAtEnd,
    Holds,
}

#[derive(Clone, Debug)]
pub(super) struct LookState {
    pub(super) verdict: Verdict,
    pub(super) next: IdVec<ClassId, LookStateId>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Looks {
    pub(super) starts: IdVec<LookId, LookStateId>,
    pub(super) states: IdVec<LookStateId, LookState>,
}

impl Looks {
    /// The DFA, or a pattern that makes it too large.
    pub(super) fn new(closer: &mut Closer<'_>, classes: usize) -> Result<Self, PatternId> {
        let nfa = closer.nfa;
        let (mut looks, mut subsets) = (Self::default(), Interner::<LookStateId, _>::default());
        let close = |closer: &mut Closer<'_>, roots: &[NodeId], previous| {
            closer
                .close(roots, Known { previous, ..Known::default() })
                .expect("look-aheads do not nest")
        };
        for &start in nfa.look_starts.iter() {
            looks.starts.push(subsets.intern(close(closer, &[start], None)));
            while let Some(subset) = subsets.get_index(looks.states.len()) {
                let verdicts = subset.iter().map(|&node| match nfa.nodes[node].1 {
                    Node::Match => Verdict::Holds,
                    Node::MatchAtEnd => Verdict::HoldsAtEnd,
                    _ => Verdict::Open,
                });
                let (id, verdict) =
                    (looks.states.next_id(), verdicts.max().unwrap_or(Verdict::Fails));
                let targets = closer.targets(subset, classes);
                let next = targets.entries().map(|(class, roots)| match verdict {
                    Verdict::Holds | Verdict::Fails => id,
                    _ => subsets.intern(close(closer, roots, Some(class))),
                });
                looks.states.push(LookState { verdict, next: next.collect() });
                if subsets.len() > MAX_DFA_STATES || closer.steps > MAX_DFA_STEPS {
                    return Err(nfa.nodes[start].0);
                }
            }
        }
        Ok(looks)
    }

    /// Whether `look` holds before `text`.
    pub(super) fn holds(&self, look: LookId, alphabet: &Alphabet, text: &str) -> bool {
        let (mut state, mut chars) = (&self.states[self.starts[look]], text.chars());
        while let (Verdict::Open | Verdict::HoldsAtEnd, Some(c)) = (state.verdict, chars.next()) {
            state = &self.states[state.next[alphabet.class_of(c)]];
        }
        state.verdict >= Verdict::HoldsAtEnd
    }

    /// Whether some text gives all these `answers`. Patterns that ask for different things next
    /// never tie.
    pub(super) fn allow(&self, answers: &[(LookId, bool)], steps: &mut usize) -> bool {
        let mut found: IndexSet<Vec<LookStateId>> = IndexSet::default();
        found.insert(answers.iter().map(|answer| self.starts[answer.0]).collect());
        let mut done = 0;
        while let Some(states) = found.get_index(done).cloned().filter(|_| *steps <= MAX_DFA_STEPS)
        {
            done += 1;
            let mut all =
                states.iter().zip(answers).map(|(&id, answer)| (self.states[id].verdict, answer.1));
            if all.clone().all(|(verdict, wanted)| (verdict >= Verdict::HoldsAtEnd) == wanted) {
                return true;
            }
            if !all.any(|each| matches!(each, (Verdict::Fails, true) | (Verdict::Holds, false))) {
                for class in self.states[states[0]].next.ids() {
                    found.insert(states.iter().map(|&id| self.states[id].next[class]).collect());
                    *steps += states.len();
                }
            }
        }
        false
    }
}
