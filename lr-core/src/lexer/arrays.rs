//! The DFA as the arrays that `lr-runtime` reads.

use super::dfa::Target;
use super::{DfaState, Indentation, Lexer, PatternId};
use crate::collections::{Id, IndexMap};
use crate::grammar::{Symbol, TokenId};
use crate::pack::{Numbers, Packed};
use crate::table::Construction;

/// The fields of the runtime's `Dfa`, which describes them.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct Arrays {
    pub classes: usize,
    pub states: usize,
    pub ascii: Numbers,
    pub runs: Numbers,
    pub next: Numbers,
    pub matches: Numbers,
    pub candidates: Numbers,
    pub resumptions: Numbers,
    pub starts: Numbers,
    pub questions: Numbers,
    pub look_next: Numbers,
    pub look_verdicts: Numbers,
    pub row_modes: Numbers,
    pub mode_tokens: Numbers,
    pub indentation: Option<IndentationArrays>,
    pub has_anchors: bool,
    pub needs_context: bool,
}

/// The fields of the runtime's `Indentation`.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct IndentationArrays {
    pub tokens: [TokenId; 3],
    pub roles: Numbers,
    pub row_tokens: Numbers,
}

impl Lexer {
    /// Of the patterns that match in `state`, those that can win.
    fn candidates<'a>(&self, state: &'a DfaState) -> &'a [PatternId] {
        let is_certain = |&id: &PatternId| {
            self.patterns[id].is_reserved_in(state.mode) && !self.patterns[id].is_guarded
        };
        &state.matches[..state
            .matches
            .iter()
            .position(is_certain)
            .map_or(state.matches.len(), |last| last + 1)]
    }

    /// The winner in `state`, if it depends neither on the parser nor on what its actions did.
    pub fn sure_winner(&self, state: &DfaState) -> Option<PatternId> {
        let [only] = *self.candidates(state) else { return None };
        let pattern = &self.patterns[only];
        (!pattern.is_soft_in(state.mode) && !pattern.is_guarded && !pattern.is_extended_late)
            .then_some(only)
    }

    /// Lays the DFA out, for the parser whose table is `packed`.
    pub fn arrays(&self, construction: &Construction, packed: &Packed) -> Arrays {
        let (dfa, states) = (&self.dfa, &self.dfa.states);
        let mut candidates = Vec::new();
        let mut ranges = IndexMap::default();
        let matches = states.iter().flat_map(|state| {
            *ranges.entry((self.candidates(state), state.mode)).or_insert_with_key(
                |&(ids, mode)| {
                    let first = candidates.len();
                    candidates.extend(ids.iter().map(|&id| {
                        let pattern = &self.patterns[id];
                        let flags = [
                            pattern.is_soft_in(mode),
                            pattern.is_reserved_in(mode),
                            pattern.is_extended,
                            pattern.is_guarded,
                            pattern.is_guarded || pattern.is_extended_late,
                        ];
                        let flags =
                            flags.iter().rev().fold(0, |bits, &flag| bits << 1 | usize::from(flag));
                        [pattern.token.map_or(0, Id::index), flags, id.index()]
                    }));
                    [first, candidates.len()]
                },
            )
        });
        let number = |target| match target {
            Target::Nowhere => 0,
            Target::State(id) => id.index(),
            Target::Question(id) => states.len() + id.index(),
        };
        let next = states.iter().flat_map(|state| {
            let mut next: Vec<_> =
                state.next.iter().map(|next| next.map_or(0, Id::index)).collect();
            state
                .asks
                .iter()
                .for_each(|&(class, id)| next[class.index()] = number(Target::Question(id)));
            next
        });
        let questions = dfa
            .questions
            .iter()
            .map(|&(look, [no, yes])| [dfa.looks.starts[look].index(), number(no), number(yes)]);
        let row_modes = packed.heads().filter(|_| !self.modes.0.is_empty()).map(|head| {
            let state = &construction.table.rows[head];
            match self.modes.holding(|token| state.goto(Symbol::Token(token)).is_some()) {
                Some(mode) => 2 + mode.index(),
                None => usize::from(self.modes.in_state(state).next().is_some()),
            }
        });
        Arrays {
            classes: dfa.alphabet.samples.len(),
            states: states.len(),
            ascii: self.byte_classes().into_iter().map(Id::index).collect(),
            runs: dfa
                .alphabet
                .wide_runs()
                .iter()
                .flat_map(|&(start, class)| [start as usize, class.index()])
                .collect(),
            next: next.collect(),
            matches: matches.collect(),
            candidates: candidates.into_iter().flatten().collect(),
            resumptions: dfa.resumptions().iter().map(|id| id.map_or(0, Id::index)).collect(),
            starts: dfa.starts.iter().flatten().map(|id| id.index()).collect(),
            questions: questions.flatten().collect(),
            look_next: dfa
                .looks
                .states
                .iter()
                .flat_map(|state| state.next.iter().map(|id| id.index()))
                .collect(),
            look_verdicts: dfa.looks.states.iter().map(|state| state.verdict as usize).collect(),
            row_modes: row_modes.collect(),
            mode_tokens: self
                .modes
                .0
                .iter()
                .flat_map(|(token, mode)| [token.index(), mode.index()])
                .collect(),
            indentation: self
                .indentation
                .as_ref()
                .map(|layout| layout.arrays(construction, packed)),
            has_anchors: dfa.starts.iter().any(|[within, at_start]| within != at_start),
            needs_context: states
                .iter()
                .any(|state| !state.matches.is_empty() && self.sure_winner(state).is_none()),
        }
    }
}

impl Indentation {
    fn arrays(&self, construction: &Construction, packed: &Packed) -> IndentationArrays {
        let role = |token| (0..2).find(|&side| self.pairs.iter().any(|pair| pair[side] == token));
        let symbols = packed.symbols(construction).into_iter();
        IndentationArrays {
            tokens: self.tokens,
            roles: construction
                .grammar
                .tokens()
                .ids()
                .map(|token| role(token).map_or(0, |side| side + 1))
                .chain([0])
                .collect(),
            row_tokens: symbols
                .map(|symbol| symbol.and_then(Symbol::token).map_or(0, Id::index))
                .collect(),
        }
    }
}
