//! The built-in lexer: patterns in, a DFA over classes of characters out.
//!
//! The longest match wins. Each accepting state lists the patterns that match there, best first:
//! literals, then regular expressions by priority. Where that list does not begin with a certain
//! winner, the parser's context decides at run time; [`Lexer::check`] proves that it can.

mod alphabet;
mod arrays;
mod broken;
mod dfa;
mod nfa;
mod scan;
mod ties;

pub use alphabet::{Alphabet, ClassId};
pub use arrays::Arrays;
pub use dfa::{Dfa, DfaState, DfaStateId};
pub use scan::{Example, Match};

use crate::collections::{Id, IdVec};
use crate::grammar::TokenId;
use std::fmt;

/// States of the lexer's DFA.
pub const MAX_DFA_STATES: usize = 20_000;
/// Steps to construct it, which bound the time and the table where states are few but large.
pub const MAX_DFA_STEPS: usize = 10_000_000;
/// Characters and branches of one pattern, with its counted repetitions written out.
pub const MAX_PATTERN_SIZE: usize = 50_000;

crate::id_type! {
    /// A token's pattern, or one for text to skip.
    pub PatternId
}

/// A regular expression over characters. A front end limits how deep it is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Regex {
    /// A character in one of these sorted, inclusive ranges.
    OneOf(Vec<(char, char)>),
    /// Each after the other.
    Sequence(Vec<Regex>),
    /// Any of them, the first by preference.
    Choice(Vec<Regex>),
    /// One several times.
    Repeat {
        /// What is repeated.
        item: Box<Regex>,
        /// At least so often.
        min: u32,
        /// At most so often.
        max: Option<u32>,
        /// Whether more is preferred to fewer.
        is_greedy: bool,
    },
}

impl Regex {
    /// Whether it has a lazy repetition.
    pub fn is_lazy(&self) -> bool {
        match self {
            Self::OneOf(_) => false,
            Self::Sequence(parts) | Self::Choice(parts) => parts.iter().any(Self::is_lazy),
            Self::Repeat { item, is_greedy, .. } => !is_greedy || item.is_lazy(),
        }
    }

    fn can_be_empty(&self) -> bool {
        match self {
            Self::OneOf(_) => false,
            Self::Sequence(parts) => parts.iter().all(Self::can_be_empty),
            Self::Choice(choices) => choices.iter().any(Self::can_be_empty),
            Self::Repeat { item, min, .. } => *min == 0 || item.can_be_empty(),
        }
    }

    /// Whether some match begins with whitespace.
    pub fn can_begin_with_whitespace(&self) -> bool {
        let mut nfa = nfa::Nfa::default();
        nfa.add(Id::new(0), self).is_ok() && nfa.can_begin_with_whitespace()
    }
}

/// One thing that the lexer recognises.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// What it matches, which is never the empty string.
    pub regex: Regex,
    /// Whether it was written as a literal.
    pub is_literal: bool,
    /// Its token, or `None` if the text is skipped.
    pub token: Option<TokenId>,
    /// Of two tied regular expressions that the parser can accept, the higher wins.
    pub priority: i64,
    /// Whether it exists only where the parser can accept it.
    pub is_soft: bool,
    /// Whether a function of the user's extends the match.
    pub is_extended: bool,
}

impl Pattern {
    /// A regular expression with no attributes.
    pub fn new(regex: Regex, token: Option<TokenId>) -> Self {
        Self { regex, is_literal: false, token, priority: 0, is_soft: false, is_extended: false }
    }

    /// Whether it wins a tie against later patterns whatever the parser can accept.
    pub fn is_certain(&self) -> bool {
        self.token.is_none() || (self.is_literal && !self.is_soft)
    }
}

/// What is wrong with a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    /// It is no regular expression, for this reason.
    Syntax(String),
    /// It looks at text outside the match.
    Assertion,
    /// It matches the empty string.
    MatchesEmpty,
    /// It matches no string.
    MatchesNothing,
    /// It has a lazy repetition, and a branch that an earlier one always cuts short.
    DeadBranch,
    /// It passes [`MAX_PATTERN_SIZE`], [`MAX_DFA_STATES`] or [`MAX_DFA_STEPS`].
    TooLarge,
    /// Whatever it matches, `winner` or another pattern takes.
    NeverWins {
        /// The pattern that takes `example`.
        winner: PatternId,
        /// A string that both match.
        example: String,
    },
    /// Somewhere the parser can accept both it and `other`.
    Collides {
        /// The pattern declared earlier.
        other: PatternId,
        /// A string that both match.
        example: String,
    },
}

impl Fault {
    /// The message, with patterns named by `name`.
    pub fn message<N: fmt::Display>(
        &self,
        pattern: PatternId,
        name: impl Fn(PatternId) -> N,
    ) -> String {
        let this = name(pattern);
        match self {
            Self::Syntax(reason) => format!("bad regular expression: {reason}"),
            Self::Assertion => format!(
                "{this} looks at text outside its match (`^`, `$`, `\\b`, look-around or a back-reference), \
                 which a lexer's DFA cannot do\n\
                 help: the longest match wins, so a token needs no anchor; for more, add \
                 `with my_function` after the pattern"
            ),
            Self::MatchesEmpty => format!(
                "{this} matches the empty string\n\
                 help: make it take at least one character, as with `+` for `*`"
            ),
            Self::MatchesNothing => format!("{this} can never match: no string fits it"),
            Self::DeadBranch => format!(
                "a branch of {this} can never match: in a pattern with a lazy repetition, the first \
                 branch that matches wins, not the longest\n\
                 help: put the longer branch first"
            ),
            Self::TooLarge => format!(
                "{this} makes the lexer's DFA too large: the limits are {MAX_DFA_STATES} states, \
                 {MAX_DFA_STEPS} steps to construct them, and \
                 {MAX_PATTERN_SIZE} characters in a pattern with its repetitions written out\n\
                 help: match more loosely, and check the text in the token's action"
            ),
            Self::NeverWins { winner, example } => format!(
                "{this} can never win: all that it matches goes to another token, as {example:?} goes to {}\n\
                 help: remove it, or if both are regular expressions, give it a higher #[priority = N]",
                name(*winner)
            ),
            Self::Collides { other, example } if example.trim().is_empty() => format!(
                "{this} and {} both match {example:?} in a place where both can stand\n\
                 help: take it out of one pattern, as with `skip r\"[ \\t]+\";` beside a token for line ends; \
                 a #[priority] would lose to any longer match",
                name(*other)
            ),
            Self::Collides { other, example } => format!(
                "{this} and {} both match {example:?} in a place where both can stand\n\
                 help: write #[priority = 1] on the one that should win, or change a pattern",
                name(*other)
            ),
        }
    }
}

/// Patterns and their DFA.
#[derive(Clone, Debug)]
pub struct Lexer {
    /// As given.
    pub patterns: IdVec<PatternId, Pattern>,
    /// What they compile to.
    pub dfa: Dfa,
}

impl Lexer {
    /// Compiles `patterns`, or gives every one that is wrong by itself.
    pub fn new(patterns: IdVec<PatternId, Pattern>) -> Result<Self, Vec<(PatternId, Fault)>> {
        let mut nfa = nfa::Nfa::default();
        let add =
            |(id, pattern): (PatternId, &Pattern)| Some((id, nfa.add(id, &pattern.regex).err()?));
        let faults = patterns.entries().filter_map(add).collect::<Vec<_>>();
        if !faults.is_empty() {
            return Err(faults);
        }
        let dfa = Dfa::new(&nfa, &patterns).map_err(|culprit| vec![(culprit, Fault::TooLarge)])?;
        Ok(Self { patterns, dfa })
    }
}
