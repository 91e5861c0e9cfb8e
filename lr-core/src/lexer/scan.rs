//! The plain reference lexer, one match at a time.

use super::{DfaStateId, Lexer, PatternId};
use crate::grammar::TokenId;

/// A pattern and the length of the text that it took.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match {
    /// The winner.
    pub pattern: PatternId,
    /// In bytes.
    pub length: usize,
}

impl Lexer {
    /// The match from the state `start` at the beginning of `text`, where the parser takes the
    /// tokens that it `accepts`, and guards say no to the patterns that are `absent`.
    pub fn longest_match(
        &self,
        start: DfaStateId,
        text: &str,
        accepts: &dyn Fn(TokenId) -> bool,
        absent: &[PatternId],
    ) -> Option<Match> {
        let (mut state, mut best, mode) = (start, None, self.dfa.states[start].mode);
        for (at, c) in text.char_indices() {
            let length = at + c.len_utf8();
            let Some(next) = self.dfa.step(state, c, &text[length..]) else { break };
            state = next;
            let present = self.dfa.states[state].matches.iter().filter(|id| !absent.contains(id));
            let matches = || present.clone().map(|&id| (id, &self.patterns[id]));
            let winner = matches()
                .find(|(_, pattern)| {
                    pattern.is_reserved_in(mode) || pattern.token.is_some_and(accepts)
                })
                .or_else(|| matches().find(|(_, pattern)| !pattern.is_soft_in(mode)));
            best = winner.map(|(pattern, _)| Match { pattern, length }).or(best);
        }
        best
    }
}
