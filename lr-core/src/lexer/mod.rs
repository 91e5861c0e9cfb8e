//! The built-in lexer: patterns in, a DFA over classes of characters out.
//!
//! The longest match wins. Each accepting state lists the patterns that match there, best first:
//! literals, then by priority, then guarded ones. Where that list does not begin with a certain
//! winner, the parser's context decides at run time; [`Lexer::check`] proves that it can.
//!
//! A mode, and the start of a line, are other states to start in. A look-ahead is a question that
//! a transition asks of the text after it, whose answer chooses the next state.

mod alphabet;
mod arrays;
mod broken;
mod bytes;
mod closure;
mod dfa;
mod example;
mod fault;
mod lines;
mod looks;
mod modes;
mod nfa;
mod regex;
mod scan;
mod ties;
mod traps;

pub use alphabet::{Alphabet, ClassId};
pub use arrays::{Arrays, IndentationArrays};
pub use bytes::{byte_of_char, char_of_byte, with_byte_escapes};
pub use dfa::{Dfa, DfaState, DfaStateId};
pub use example::{Example, MAX_EXAMPLE_STEPS};
pub use fault::Fault;
pub use lines::Indentation;
pub use modes::{Clash, ModeId, Modes};
pub use regex::{CharSet, Regex};
pub use scan::Match;
pub use traps::{Hidden, Swallowed};

use crate::collections::IdVec;
use crate::grammar::{TokenId, TokenSet};

/// States of the lexer's DFA.
pub const MAX_DFA_STATES: usize = 20_000;
/// Steps to construct it, which bound the time and the table where states are few but large.
pub const MAX_DFA_STEPS: usize = 10_000_000;
/// Characters and branches of one pattern, with its counted repetitions written out.
pub const MAX_PATTERN_SIZE: usize = 50_000;
/// Different look-aheads in all patterns.
pub const MAX_LOOKS: usize = 100;

crate::id_type! {
    /// A token's pattern, or one for text to skip.
    pub PatternId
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
    /// The mode that it is declared in.
    pub mode: Option<ModeId>,
    /// Of two tied regular expressions that the parser can accept, the higher wins.
    pub priority: i64,
    /// Whether it exists only where the parser can accept it.
    pub is_soft: bool,
    /// Whether, being soft, it is also read as if it did not exist.
    pub is_fork: bool,
    /// Whether a function of the user's extends the match.
    pub is_extended: bool,
    /// Whether that function reads what actions write.
    pub is_extended_late: bool,
    /// Whether a guard of the user's can say that it does not exist.
    pub is_guarded: bool,
}

impl Pattern {
    /// A regular expression with no attributes.
    pub fn new(regex: Regex, token: Option<TokenId>) -> Self {
        let [is_literal, is_soft, is_fork, is_extended, is_extended_late, is_guarded] = [false; 6];
        Self {
            regex,
            is_literal,
            token,
            mode: None,
            priority: 0,
            is_soft,
            is_fork,
            is_extended,
            is_extended_late,
            is_guarded,
        }
    }

    /// Whether, in `mode`, it exists only where the parser can accept it.
    fn is_soft_in(&self, mode: Option<ModeId>) -> bool {
        self.is_soft || (mode.is_some() && self.token.is_some())
    }

    /// Whether, in `mode`, it wins a tie against later patterns whatever the parser can accept,
    /// unless its guard says no.
    fn is_reserved_in(&self, mode: Option<ModeId>) -> bool {
        self.token.is_none() || (self.is_literal && !self.is_soft_in(mode))
    }
}

/// What a lexer is made from, beside its patterns.
#[derive(Clone, Debug, Default)]
pub struct Setting {
    /// For each mode, the tokens of no mode that the parser may accept where it holds.
    pub companions: IdVec<ModeId, TokenSet>,
    /// Whether its characters [stand for bytes](char_of_byte).
    pub reads_bytes: bool,
    /// The `layout` line.
    pub indentation: Option<Indentation>,
}

/// Patterns and their DFA.
#[derive(Clone, Debug)]
pub struct Lexer {
    /// As given.
    pub patterns: IdVec<PatternId, Pattern>,
    /// As given.
    pub indentation: Option<Indentation>,
    /// As given.
    pub reads_bytes: bool,
    /// The modes of the patterns' tokens.
    pub modes: Modes,
    /// What they compile to.
    pub dfa: Dfa,
}

impl Lexer {
    /// Compiles `patterns`, or gives every one that is wrong by itself.
    pub fn new(
        patterns: IdVec<PatternId, Pattern>,
        setting: Setting,
    ) -> Result<Self, Vec<(PatternId, Fault)>> {
        let mut nfa = nfa::Nfa::new(setting.indentation.is_some());
        let add =
            |(id, pattern): (PatternId, &Pattern)| Some((id, nfa.add(id, &pattern.regex).err()?));
        let faults = patterns.entries().filter_map(add).collect::<Vec<_>>();
        if !faults.is_empty() {
            return Err(faults);
        }
        let dfa = Dfa::new(&nfa, &patterns, &setting)
            .map_err(|culprit| vec![(culprit, Fault::TooLarge)])?;
        let Setting { indentation, reads_bytes, .. } = setting;
        Ok(Self { modes: Modes::of(&patterns), patterns, indentation, reads_bytes, dfa })
    }

    /// The class of each byte that is a character by itself.
    pub fn byte_classes(&self) -> Vec<ClassId> {
        let bytes = 0..=if self.reads_bytes { 0xFF } else { 0x7F };
        bytes.map(|byte| self.dfa.alphabet.class_of(char_of_byte(byte))).collect()
    }
}
