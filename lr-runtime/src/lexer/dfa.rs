//! Reads the lexer's arrays, which lr-core's `lexer` writes.

use crate::tables::{Numbers, Terminal};

/// A function named after `with`.
pub type Extension = fn(matched: &str, rest: &str) -> Option<usize>;

/// A state of the lexer. Tokens begin in the default one.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct State(usize);

/// A pattern that matches in some state.
#[derive(Clone, Copy)]
pub(super) struct Candidate {
    /// `None` for skipped text.
    pub(super) token: Option<Terminal>,
    /// It exists only where the parser can accept it.
    pub(super) is_soft: bool,
    pub(super) extension: Option<Extension>,
}

pub struct Dfa {
    pub classes: usize,
    /// The class of each ASCII character.
    pub ascii: Numbers,
    /// For the other characters, pairs of the first one in a run and the run's class.
    pub runs: Numbers,
    /// The state after each state and class; 0 for none.
    pub next: Numbers,
    /// Per state, the range of its candidates.
    pub matches: Numbers,
    /// Best first: the token or 0, 1 if it is soft, and the number of its extension from 1.
    pub candidates: Numbers,
    /// Per state inside a token that signs enclose, the state from which to look for its end after
    /// a bad character; else 0.
    pub resumptions: Numbers,
    pub extensions: &'static [Extension],
    /// Whether any match depends on what the parser can accept.
    pub needs_context: bool,
}

impl Dfa {
    /// The state and position after the character at `at`, if a token can go on with it.
    #[inline(always)]
    pub(super) fn step(&self, state: State, text: &str, at: usize) -> Option<(State, usize)> {
        let (class, length) = match *text.as_bytes().get(at)? {
            byte @ ..0x80 => (self.ascii.get(byte as usize), 1),
            _ => self.wide_class(&text[at..])?,
        };
        match self.next.get(state.0 * self.classes + class) {
            0 => None,
            next => Some((State(next), at + length)),
        }
    }

    fn wide_class(&self, text: &str) -> Option<(usize, usize)> {
        let c = text.chars().next()?;
        let (mut low, mut count) = (0, self.runs.len() / 2);
        while count > 1 {
            let middle = low + count / 2;
            low = core::hint::select_unpredictable(
                self.runs.wide(2 * middle) <= u32::from(c),
                middle,
                low,
            );
            count -= count / 2;
        }
        Some((self.runs.get(2 * low + 1), c.len_utf8()))
    }

    pub(super) fn resumption(&self, state: State) -> Option<State> {
        Some(State(self.resumptions.get(state.0))).filter(|found| found.0 != 0)
    }

    /// The patterns that match in `state`, best first.
    #[inline(always)]
    pub(super) fn candidates(
        &self,
        state: State,
    ) -> impl DoubleEndedIterator<Item = Candidate> + ExactSizeIterator {
        let [first, end] = self.matches.record(state.0);
        (first..end).map(|nth| {
            let [token, is_soft, extension] = self.candidates.record(nth);
            Candidate {
                token: (token != 0).then_some(Terminal(token)),
                is_soft: is_soft != 0,
                extension: extension.checked_sub(1).map(|nth| self.extensions[nth]),
            }
        })
    }
}
