//! The least k for which a grammar is LR(k), in words.

use crate::terminal::with_progress;
use lr_core::cli::lookahead::{Lookahead, MAX_K, MAX_LOOKAHEAD_STEPS, lookahead};
use lr_core::grammar::TokenId;
use lr_core::table::Construction;

#[derive(Clone, Copy)]
pub enum LeastK {
    /// What the search says, and whether precedence has taken an action out of the table.
    Searched(Lookahead, bool),
    Ambiguous,
    /// IELR's table, from which the search starts, cannot be constructed.
    TooLarge,
}

impl LeastK {
    pub fn new(ielr: Option<&Construction>, is_ambiguous: bool) -> Self {
        match ielr {
            None => Self::TooLarge,
            Some(_) if is_ambiguous => Self::Ambiguous,
            Some(built) => Self::Searched(
                with_progress("looking for the least k", || lookahead(built, MAX_LOOKAHEAD_STEPS)),
                built.table.contests.iter().any(|cell| !cell.resolution.settlements.is_empty()),
            ),
        }
    }

    pub fn k(self) -> Option<usize> {
        if let Self::Searched(Lookahead::Least(k), _) = self { Some(k) } else { None }
    }

    pub fn is_by_precedence(self) -> bool {
        matches!(self, Self::Searched(Lookahead::Least(_), true))
    }

    pub fn undecided(self) -> Option<[TokenId; MAX_K]> {
        if let Self::Searched(Lookahead::More(tokens), _) = self { Some(tokens) } else { None }
    }

    pub fn outcome(self) -> &'static str {
        match self {
            Self::Searched(Lookahead::Least(_), _) => "found",
            Self::Searched(Lookahead::More(_), _) => "none",
            Self::Ambiguous => "ambiguous",
            Self::Searched(Lookahead::OutOfSteps(_), _) | Self::TooLarge => "unknown",
        }
    }

    pub fn sentence(self) -> String {
        match self {
            Self::Searched(Lookahead::Least(k), false) => {
                format!("The grammar is LR({k}), and that is the least k.")
            }
            Self::Searched(Lookahead::Least(k), true) => {
                format!(
                    "With its precedence applied, the grammar is LR({k}), and that is the least k."
                )
            }
            Self::Searched(Lookahead::More(_), _) => {
                format!("The grammar is not LR(k) for any k up to {MAX_K}; no larger k was tried.")
            }
            Self::Searched(Lookahead::OutOfSteps(too_few), _) => format!(
                "The least k for LR(k) is unknown: the search ran out of its {MAX_LOOKAHEAD_STEPS} steps. If there is one, it is above {too_few}."
            ),
            Self::Ambiguous => "The grammar is not LR(k) for any k.".to_owned(),
            Self::TooLarge => {
                "The least k for LR(k) is unknown: the automaton is too large to construct."
                    .to_owned()
            }
        }
    }
}
