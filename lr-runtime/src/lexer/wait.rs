//! What must come before a token that reaches the end of a chunk is worth reading again. Waiting
//! looks at each new byte once, so a long token takes linear time however it is cut.

use super::longest::Point;
use super::{Dfa, Pattern};
use crate::Span;
use crate::chars::Chars;
use crate::tables::Terminal;
use alloc::vec::Vec;

#[derive(Default)]
pub(crate) enum Wait {
    /// Any more input.
    #[default]
    More,
    /// The end of this attempt of the DFA.
    Attempt(Attempt),
    /// An answer of the `with` of this pattern, which has matched here.
    Answer(Pattern, Span),
    /// The input up to this position.
    Until(usize),
}

pub(crate) struct Attempt {
    point: Point,
    /// The soft tokens that the parser cannot accept there.
    refused: Vec<Terminal>,
}

impl Attempt {
    /// The attempt that begins at `point`, if more text could change its outcome.
    pub(crate) fn unfinished(
        dfa: &Dfa,
        text: &Chars<'_>,
        point: Point,
        accepts: &mut dyn FnMut(Terminal) -> bool,
    ) -> Option<Self> {
        let mut attempt = Self { point, refused: Vec::new() };
        if attempt.is_finished(dfa, text) {
            return None;
        }
        let mut soft: Vec<_> = dfa.soft_tokens().collect();
        soft.sort_unstable();
        soft.dedup();
        soft.retain(|&token| !accepts(token));
        attempt.refused = soft;
        (!attempt.is_finished(dfa, text)).then_some(attempt)
    }

    /// Goes on as far as `text` is sure to lead, and says whether that settles the match.
    pub(crate) fn is_finished(&mut self, dfa: &Dfa, text: &Chars<'_>) -> bool {
        text.take_edge();
        loop {
            let next = dfa.step(self.point.0, text, self.point.1);
            match next {
                _ if text.take_edge() => break,
                Some(point) => self.point = point,
                None => return true,
            }
        }
        let ((state, at), allowed) = (self.point, &mut |token| !self.refused.contains(&token));
        // Before the end, it is a look-ahead that has reached it.
        at == text.end()
            && (dfa.is_final(state)
                || (!self.refused.is_empty()
                    && dfa.matches(state, allowed)
                    && !dfa.can_grow(state, allowed)))
    }
}
