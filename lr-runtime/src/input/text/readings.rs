//! What one piece of text can be, under all answers of the guards.

use crate::Span;
use crate::lexer::{Dfa, Lexed, Lexer, Match, Pattern, State};
use crate::tables::Terminal;
use alloc::vec::Vec;

#[derive(Default)]
pub(super) struct Readings {
    pub(super) start: usize,
    /// Each is what wins if the guards of those before it say no.
    pub(super) matches: Vec<Match>,
    /// Their tokens that the parser can accept, until one is chosen.
    pub(super) acceptable: Vec<Terminal>,
    absent: Vec<Pattern>,
}

impl Readings {
    /// Lists the readings from `first` on, and gives one that the parser can accept. With `None`
    /// there is no reduction to wait for: it can accept none, or the text may be skipped.
    pub(super) fn list(
        &mut self,
        lexer: &mut Lexer<'_>,
        dfa: &'static Dfa,
        (state, start): (State, usize),
        first: Match,
        accepts: &mut dyn FnMut(Terminal) -> bool,
    ) -> Option<Lexed> {
        self.start = start;
        self.matches.clear();
        self.acceptable.clear();
        self.absent.clear();
        let mut next = Some(first);
        while let Some(found) = next.take() {
            self.matches.push(found);
            self.acceptable
                .extend(found.candidate.token.filter(|&token| found.is_accepted || accepts(token)));
            if found.candidate.is_guarded() {
                self.absent.push(found.candidate.pattern);
                next = lexer.next_best(dfa, (state, start), found, &self.absent, accepts);
            }
        }
        if self.matches.iter().any(|found| found.candidate.token.is_none()) {
            self.acceptable.clear();
        }
        Some((Ok(*self.acceptable.first()?), Span { start, end: first.end }))
    }
}
