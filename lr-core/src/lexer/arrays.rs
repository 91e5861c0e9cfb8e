//! The DFA as the arrays that `lr-runtime` reads.

use super::{Lexer, PatternId};
use crate::collections::{Id, IndexMap};
use crate::pack::Numbers;

/// The fields of the runtime's `Dfa`, which describes them.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct Arrays {
    pub classes: usize,
    pub ascii: Numbers,
    pub runs: Numbers,
    pub next: Numbers,
    pub matches: Numbers,
    pub candidates: Numbers,
    pub resumptions: Numbers,
    pub needs_context: bool,
}

impl Lexer {
    /// Of the patterns that match together, those that can win.
    pub fn candidates<'a>(&self, matches: &'a [PatternId]) -> &'a [PatternId] {
        let certain = matches.iter().position(|&id| self.patterns[id].is_certain());
        &matches[..certain.map_or(matches.len(), |last| last + 1)]
    }

    /// The winner among `matches`, if it does not depend on the parser.
    pub fn sure_winner(&self, matches: &[PatternId]) -> Option<PatternId> {
        match *self.candidates(matches) {
            [only] if !self.patterns[only].is_soft => Some(only),
            _ => None,
        }
    }

    /// Lays the DFA out. Extensions are numbered in the order of their patterns.
    pub fn arrays(&self) -> Arrays {
        let (alphabet, states) = (&self.dfa.alphabet, &self.dfa.states);
        let extended =
            self.patterns.ids().filter(|&id| self.patterns[id].is_extended).collect::<Vec<_>>();
        let mut candidates = Vec::new();
        let mut ranges = IndexMap::default();
        let matches = states.iter().flat_map(|state| {
            *ranges.entry(self.candidates(&state.matches)).or_insert_with_key(|ids| {
                let first = candidates.len();
                candidates.extend(ids.iter().map(|id| {
                    let pattern = &self.patterns[*id];
                    let extension = extended.binary_search(id).map_or(0, |nth| nth + 1);
                    [pattern.token.map_or(0, Id::index), usize::from(pattern.is_soft), extension]
                }));
                [first, candidates.len()]
            })
        });
        Arrays {
            classes: alphabet.samples.len(),
            ascii: ('\0'..='\x7f').map(|c| alphabet.class_of(c).index()).collect(),
            runs: alphabet
                .wide_runs()
                .iter()
                .flat_map(|&(start, class)| [start as usize, class.index()])
                .collect(),
            next: states
                .iter()
                .flat_map(|state| state.next.iter().map(|next| next.map_or(0, Id::index)))
                .collect(),
            matches: matches.collect(),
            candidates: candidates.into_iter().flatten().collect(),
            resumptions: self.dfa.resumptions().iter().map(|id| id.map_or(0, Id::index)).collect(),
            needs_context: states.iter().any(|state| {
                !state.matches.is_empty() && self.sure_winner(&state.matches).is_none()
            }),
        }
    }
}
