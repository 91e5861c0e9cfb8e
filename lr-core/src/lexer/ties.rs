//! Proves that context settles every tie, and that each pattern can win somewhere.

use super::{Fault, Lexer, PatternId};
use crate::automaton::{Automaton, canonical_for_tokens};
use crate::collections::{IdSet, IdVec, IndexSet};
use crate::grammar::{TokenId, TokenSet};
use crate::table::Construction;

impl Lexer {
    /// The patterns that collide or can never win, each once.
    pub fn check(&self, construction: &Construction) -> Vec<(PatternId, Fault)> {
        let mut seen = IndexSet::default();
        let accepting = self.dfa.states.entries().filter(|(_, state)| !state.matches.is_empty());
        let ties = accepting.filter(|(_, state)| seen.insert(&state.matches)).collect::<Vec<_>>();
        let contexts = self.contexts(construction, ties.iter().map(|tie| tie.1.matches.as_slice()));
        let mut faults: IdVec<PatternId, Option<Fault>> = IdVec::filled(None, self.patterns.len());
        let mut can_win = IdSet::new(self.patterns.len());
        for &(state, tie) in &ties {
            let (literals, regexes) = tie.matches.split_at(self.literal_count(&tie.matches));
            can_win.insert(tie.matches[0]);
            if literals.iter().any(|&literal| self.patterns[literal].is_certain()) {
                continue;
            }
            for &first in regexes.iter().take(1) {
                can_win.insert(first);
            }
            for context in &contexts {
                let fits =
                    |&id: &PatternId| self.patterns[id].token.is_none_or(|t| context.contains(t));
                let mut fitting = regexes.iter().copied().filter(fits);
                let Some(best) = fitting.next() else { continue };
                can_win.insert(best);
                for rival in fitting.filter(|&rival| self.collide(best, rival)) {
                    let example = || self.dfa.example(state);
                    faults[rival]
                        .get_or_insert_with(|| Fault::Collides { other: best, example: example() });
                }
            }
        }
        self.dfa.cut_short.iter().for_each(|&id| faults[id] = Some(Fault::DeadBranch));
        let is_used = |token: TokenId| contexts.iter().any(|context| context.contains(token));
        for (id, pattern) in self.patterns.entries() {
            if can_win.contains(id) || faults[id].is_some() {
                continue;
            }
            faults[id] = match ties.iter().find(|tie| tie.1.matches.contains(&id)) {
                None => Some(Fault::MatchesNothing),
                // An unused token gets its own warning, and a second `skip` does no harm.
                Some((_, tie))
                    if self.patterns[tie.matches[0]].token.is_none() && pattern.token.is_none() =>
                {
                    None
                }
                Some((_, tie))
                    if self.literal_count(&tie.matches) == 0
                        && pattern.token.is_some_and(|t| !is_used(t)) =>
                {
                    None
                }
                Some(&(state, tie)) => Some(Fault::NeverWins {
                    winner: tie.matches[0],
                    example: self.dfa.example(state),
                }),
            };
        }
        faults.ids().filter_map(|id| Some((id, faults[id].take()?))).collect()
    }

    fn literal_count(&self, matches: &[PatternId]) -> usize {
        matches.iter().take_while(|&&id| self.patterns[id].is_literal).count()
    }

    fn collide(&self, a: PatternId, b: PatternId) -> bool {
        let (a, b) = (&self.patterns[a], &self.patterns[b]);
        let do_the_same = [a, b].iter().all(|each| each.token.is_none() && !each.is_extended);
        a.priority == b.priority && !do_the_same
    }

    /// The sets of tied tokens that the parser can accept at one point.
    fn contexts<'a>(
        &self,
        construction: &Construction,
        ties: impl Iterator<Item = &'a [PatternId]>,
    ) -> Vec<TokenSet> {
        let Construction { grammar, analysis, automaton, .. } = construction;
        let regexes = ties.map(|matches| &matches[self.literal_count(matches)..]);
        let tied = regexes.filter(|regexes| regexes.len() > 1).flatten();
        let tied =
            TokenSet::of(grammar.tokens().len(), tied.filter_map(|&id| self.patterns[id].token));
        let sets_in = |automaton: &Automaton| {
            let mut seen = IndexSet::default();
            let sets = automaton.states.iter().map(|state| {
                let mut tokens =
                    TokenSet::of(grammar.tokens().len(), state.shifts.iter().map(|s| s.0));
                state.reductions.iter().for_each(|each| _ = tokens.union_with(&each.lookahead));
                tokens.intersect_with(&tied);
                tokens
            });
            sets.filter(|tokens| seen.insert(tokens.clone())).collect()
        };
        if tied.is_empty() {
            return vec![tied];
        }
        // Merged states would show two tokens together that no one place accepts.
        match canonical_for_tokens(grammar, analysis, &tied) {
            Ok(exact) => sets_in(&exact),
            Err(_) => sets_in(automaton),
        }
    }
}
