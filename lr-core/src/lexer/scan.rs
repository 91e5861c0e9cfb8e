//! The plain reference lexer, which checks example text during the build.

use super::{DfaStateId, Lexer, PatternId};
use crate::grammar::TokenId;
use crate::table::Interpreter;
use std::ops::Range;

/// A pattern and the length of the text that it took.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match {
    /// The winner.
    pub pattern: PatternId,
    /// In bytes.
    pub length: usize,
}

/// What became of an example text.
#[derive(Clone, Debug)]
pub enum Example<'a> {
    /// It is a sentence.
    Accepted,
    /// It is not.
    Rejected {
        /// The bytes that cannot stand there; empty at the end of the text.
        at: Range<usize>,
        /// The token that they are, if any.
        token: Option<TokenId>,
        /// The parser before them.
        parser: Interpreter<'a>,
    },
    /// It reaches this pattern, whose extent only the user's function knows.
    Undecided(PatternId),
}

impl Lexer {
    /// The match at the beginning of `text`, where the parser takes the tokens that it `accepts`.
    pub fn longest_match(&self, text: &str, accepts: impl Fn(TokenId) -> bool) -> Option<Match> {
        let (mut state, mut best) = (DfaStateId::START, None);
        for (at, c) in text.char_indices() {
            let Some(next) = self.dfa.states[state].next[self.dfa.alphabet.class_of(c)] else {
                break;
            };
            state = next;
            let matches =
                || self.dfa.states[state].matches.iter().map(|&id| (id, &self.patterns[id]));
            let winner = matches()
                .find(|(_, pattern)| pattern.is_certain() || pattern.token.is_some_and(&accepts))
                .or_else(|| matches().find(|(_, pattern)| !pattern.is_soft));
            if let Some((pattern, _)) = winner {
                best = Some(Match { pattern, length: at + c.len_utf8() });
            }
        }
        best
    }

    /// Lexes `text` and feeds it to `parser`.
    pub fn parse<'a>(&self, mut parser: Interpreter<'a>, text: &str) -> Example<'a> {
        let mut at = text.len() - text.strip_prefix('\u{feff}').unwrap_or(text).len();
        while let Some(first) = text[at..].chars().next() {
            let Some(found) = self.longest_match(&text[at..], |token| parser.accepts(token)) else {
                return Example::Rejected { at: at..at + first.len_utf8(), token: None, parser };
            };
            let pattern = &self.patterns[found.pattern];
            if pattern.is_extended {
                return Example::Undecided(found.pattern);
            }
            if pattern.token.is_some_and(|token| parser.feed(token, |_| {}).is_err()) {
                return Example::Rejected {
                    at: at..at + found.length,
                    token: pattern.token,
                    parser,
                };
            }
            at += found.length;
        }
        match parser.accepts(TokenId::END) {
            true => Example::Accepted,
            false => Example::Rejected { at: at..at, token: Some(TokenId::END), parser },
        }
    }
}
