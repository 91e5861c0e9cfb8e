//! Proves that context settles every tie, and that each pattern can win somewhere.

use super::modes::tokens_of;
use super::{DfaState, DfaStateId, Fault, Lexer, ModeId, PatternId};
use crate::automaton::{Automaton, canonical_for_tokens};
use crate::collections::{IdSet, IdVec, IndexSet};
use crate::grammar::{TokenId, TokenSet};
use crate::table::Construction;

/// The mode at one place of the input, and the tied tokens that the parser can accept there.
type Context = (Option<ModeId>, TokenSet);

impl Lexer {
    /// The patterns that collide or can never win, each once.
    pub fn check(&self, construction: &Construction) -> Vec<(PatternId, Fault)> {
        let mut seen = IndexSet::default();
        let accepting = self.dfa.states.entries().filter(|(_, state)| !state.matches.is_empty());
        let ties: Vec<_> =
            accepting.filter(|(_, state)| seen.insert((&state.matches, state.mode))).collect();
        let contexts = self.contexts(construction, &ties);
        let mut faults: IdVec<PatternId, Option<Fault>> = IdVec::filled(None, self.patterns.len());
        let mut can_win = IdSet::new(self.patterns.len());
        for &(state, tie) in &ties {
            for rivals in self.rivals(tie) {
                can_win.insert(rivals[0]);
                for (_, tokens) in
                    contexts.iter().filter(|context| rivals.len() > 1 && context.0 == tie.mode)
                {
                    let fitting = rivals.iter().copied().filter(|&id| {
                        let pattern = &self.patterns[id];
                        pattern.is_reserved_in(tie.mode)
                            || pattern.token.is_some_and(|token| tokens.contains(token))
                    });
                    let fitting: Vec<_> = fitting.collect();
                    let guarded =
                        fitting.iter().take_while(|&&id| self.patterns[id].is_guarded).count();
                    for (nth, &best) in fitting.iter().enumerate().take(guarded + 1) {
                        can_win.insert(best);
                        for &rival in fitting[nth + 1..]
                            .iter()
                            .filter(|&&rival| self.collide(best, rival, tie.mode))
                        {
                            faults[rival].get_or_insert_with(|| self.collision(best, state));
                        }
                    }
                }
            }
        }
        for &id in &self.dfa.cut_short {
            faults[id] =
                (!self.is_cut_by_layout(id)).then_some(Fault::DeadBranch).or(faults[id].take());
        }
        for id in self.patterns.ids().filter(|&id| !can_win.contains(id)) {
            faults[id] = faults[id].take().or_else(|| self.never_wins(id, &ties, &contexts));
        }
        faults.ids().filter_map(|id| Some((id, faults[id].take()?))).collect()
    }

    fn collision(&self, other: PatternId, state: DfaStateId) -> Fault {
        let example = self.dfa.example(state);
        match self.patterns[other].is_guarded {
            true => Fault::GuardsCollide { other, example },
            false => Fault::Collides { other, example },
        }
    }

    fn is_cut_by_layout(&self, id: PatternId) -> bool {
        let pattern = &self.patterns[id];
        self.indentation.is_some()
            && pattern.mode.is_none()
            && pattern.regex.can_begin_with_whitespace()
    }

    fn never_wins(
        &self,
        id: PatternId,
        ties: &[(DfaStateId, &DfaState)],
        contexts: &IndexSet<Context>,
    ) -> Option<Fault> {
        let token = self.patterns[id].token;
        let Some(&(state, tie)) = ties.iter().find(|tie| tie.1.matches.contains(&id)) else {
            return if self.is_cut_by_layout(id) {
                token.map(|_| Fault::LineEnd)
            } else {
                Some(Fault::MatchesNothing)
            };
        };
        let winner = tie.matches[0];
        // An unused token gets its own warning, and a second `skip` does no harm.
        let is_harmless = match token {
            Some(token) => {
                !self.patterns[winner].is_literal
                    && !contexts.iter().any(|context| context.1.contains(token))
            }
            None => self.patterns[winner].token.is_none(),
        };
        (!is_harmless).then(|| Fault::NeverWins { winner, example: self.dfa.example(state) })
    }

    /// The literals that match in `state`, and the regular expressions unless a literal always wins.
    fn rivals<'a>(&self, state: &'a DfaState) -> impl Iterator<Item = &'a [PatternId]> + use<'a> {
        let count = state.matches.iter().take_while(|&&id| self.patterns[id].is_literal).count();
        let (literals, regexes) = state.matches.split_at(count);
        let mut patterns = literals.iter().map(|&id| &self.patterns[id]);
        let is_settled =
            patterns.any(|pattern| pattern.is_reserved_in(state.mode) && !pattern.is_guarded);
        [literals, if is_settled { &[] } else { regexes }]
            .into_iter()
            .filter(|rivals| !rivals.is_empty())
    }

    fn collide(&self, best: PatternId, rival: PatternId, mode: Option<ModeId>) -> bool {
        let (a, b) = (&self.patterns[best], &self.patterns[rival]);
        let do_the_same = [a, b].iter().all(|each| each.token.is_none() && !each.is_extended);
        // Behind such a literal, the other never wins, which has a message of its own.
        let hides = a.is_literal && a.is_reserved_in(mode) && !a.is_guarded;
        (a.priority, a.is_guarded) == (b.priority, b.is_guarded) && !do_the_same && !hides
    }

    fn contexts(
        &self,
        construction: &Construction,
        ties: &[(DfaStateId, &DfaState)],
    ) -> IndexSet<Context> {
        let Construction { grammar, analysis, automaton, .. } = construction;
        let tied = ties.iter().flat_map(|tie| self.rivals(tie.1)).filter(|rivals| rivals.len() > 1);
        let mut tied = tied.flatten().map(|&id| self.patterns[id].token).peekable();
        if tied.peek().is_none() {
            return IndexSet::default();
        }
        let tied: Vec<TokenId> =
            tied.flatten().chain(self.modes.0.iter().map(|each| each.0)).collect();
        let tied = TokenSet::of(grammar.tokens().len(), tied);
        let sets_in = |automaton: &Automaton| {
            let sets = automaton.states.iter().map(|state| {
                let mut tokens = tokens_of(grammar, state);
                tokens.intersect_with(&tied);
                (self.modes.holding(|token| tokens.contains(token)), tokens)
            });
            sets.collect()
        };
        // Merged states would show two tokens together that no one place accepts.
        match canonical_for_tokens(grammar, analysis, &tied) {
            Ok(exact) => sets_in(&exact),
            Err(_) => sets_in(automaton),
        }
    }
}
