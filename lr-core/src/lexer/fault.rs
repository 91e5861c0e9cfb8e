//! What can be wrong with a pattern, and how to say it.

use super::{MAX_DFA_STATES, MAX_DFA_STEPS, MAX_LOOKS, MAX_PATTERN_SIZE, PatternId};
use std::fmt;

/// What is wrong with a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    /// It is no regular expression, for this reason.
    Syntax(String),
    /// It looks at text outside the match in a way that the lexer cannot, for this reason.
    Assertion(&'static str),
    /// It has one look-ahead more than [`MAX_LOOKS`].
    TooManyLooks,
    /// All that it matches begins with a line end, which `layout` takes.
    LineEnd,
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
    /// The same, where both have a guard.
    GuardsCollide {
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
            Self::Assertion(reason) => format!("{this} {reason}"),
            Self::TooManyLooks => format!(
                "with {this}, the patterns have more than {MAX_LOOKS} different look-aheads\n\
                 help: the longest match wins, so most tokens need none"
            ),
            Self::LineEnd => format!(
                "{this} can never match: `layout` takes every line end that begins a token\n\
                 help: use the first token of the `layout` line, as in `Stmt {{ Expr NEWLINE }}`"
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
            Self::GuardsCollide { other, example } => format!(
                "{this} and {} both match {example:?} in a place where both can stand, and the build \
                 cannot tell that their guards never both hold\n\
                 help: write #[priority = 1] on the one whose guard should be asked first",
                name(*other)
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
