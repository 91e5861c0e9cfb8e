//! The sizes past which a job is refused, so that no input takes unbounded time or memory.

use std::fmt;

/// Tokens in one grammar.
pub const MAX_TOKENS: usize = 10_000;
/// Alternatives plus the symbols in them.
pub const MAX_ITEMS: usize = 200_000;
/// States of one automaton.
pub const MAX_STATES: usize = 500_000;
/// What one construction may store, in 8-byte words: transitions, items and lookahead sets.
pub const MAX_AUTOMATON_WORDS: usize = 50_000_000;
/// The work that IELR may add to LALR's.
pub const MAX_SPLITTING_STEPS: usize = 50_000_000;

/// A limit that a grammar went past.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TooLarge {
    /// [`MAX_TOKENS`].
    Tokens,
    /// [`MAX_ITEMS`].
    Items,
    /// [`MAX_STATES`] or [`MAX_AUTOMATON_WORDS`].
    Automaton,
    /// The same, under canonical LR(1), where another method is the cure.
    CanonicalAutomaton,
    /// [`MAX_SPLITTING_STEPS`].
    Splitting,
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let size = format!("{MAX_STATES} states or {} MB", MAX_AUTOMATON_WORDS * 8 / 1_000_000);
        match self {
            Self::Tokens => write!(f, "the grammar has more than {MAX_TOKENS} tokens"),
            Self::Items => write!(
                f,
                "the grammar is too large: its alternatives and their symbols number more than {MAX_ITEMS}"
            ),
            Self::Automaton => write!(f, "the grammar's automaton grows past the limit of {size}"),
            Self::CanonicalAutomaton => write!(
                f,
                "the canonical LR(1) automaton grows past the limit of {size}; \
                 use the method `ielr`, which parses the same way with far fewer states"
            ),
            Self::Splitting => write!(
                f,
                "the grammar has so many conflicts that IELR takes more than {MAX_SPLITTING_STEPS} steps; \
                 use the method `lalr` to see them"
            ),
        }
    }
}

impl std::error::Error for TooLarge {}

/// Counts what a construction has stored and done.
#[derive(Default)]
pub(crate) struct Meter {
    words: usize,
    pub(crate) steps: usize,
}

impl Meter {
    pub(crate) fn step(&mut self, steps: usize) -> Result<(), TooLarge> {
        self.steps += steps;
        if self.steps > MAX_SPLITTING_STEPS { Err(TooLarge::Splitting) } else { Ok(()) }
    }

    pub(crate) fn charge(&mut self, states: usize, words: usize) -> Result<(), TooLarge> {
        self.words += words;
        if states > MAX_STATES || self.words > MAX_AUTOMATON_WORDS {
            return Err(TooLarge::Automaton);
        }
        Ok(())
    }
}
