//! The one function that decides between competing actions, for every method and for IELR's
//! splitting: yacc's precedence rules first, then preferences, then yacc's defaults.

use crate::grammar::{AltId, Associativity, Grammar, Preference, TokenId};
use std::cmp::Ordering;

/// The action that wins a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Choice {
    /// Shift the token, or accept.
    Shift,
    /// Reduce this alternative.
    Reduce(AltId),
    /// `nonassoc` makes the token an error.
    Error,
}

/// A declaration that took an action out of a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Settlement {
    /// The precedence of this alternative, against the token's.
    Precedence(AltId),
    /// The preference of this alternative.
    Preference(AltId),
}

/// What became of the actions that competed for one token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Resolution {
    /// The winner, if there was any action. Where a conflict is left, a shift beats a reduction
    /// and an earlier alternative beats a later one.
    pub choice: Option<Choice>,
    /// Whether the declarations left the shift in.
    pub shift: bool,
    /// The reductions that the declarations left in, in order.
    pub reductions: Vec<AltId>,
    /// The declarations that took part.
    pub settlements: Vec<Settlement>,
}

impl Resolution {
    /// Whether more than one action is left.
    pub fn is_conflict(&self) -> bool {
        usize::from(self.shift) + self.reductions.len() > 1
    }
}

/// Decides between a `shift` of `token` and the sorted `reductions`.
pub fn resolve(grammar: &Grammar, token: TokenId, shift: bool, reductions: &[AltId]) -> Resolution {
    let mut left =
        Resolution { choice: None, shift, reductions: Vec::new(), settlements: Vec::new() };
    let mut is_error = false;
    for &alt in reductions {
        // As in Bison, a shift that one reduction has beaten is gone for the later ones.
        let verdict = if left.shift { by_precedence(grammar, token, alt) } else { None };
        match verdict {
            Some(choice) => {
                left.settlements.push(Settlement::Precedence(alt));
                left.shift = choice == Choice::Shift;
                is_error = choice == Choice::Error;
                if choice == Choice::Reduce(alt) {
                    left.reductions.push(alt);
                }
            }
            None if shift && grammar[alt].preference_before(token) == Some(Preference::Shift) => {
                left.settlements.push(Settlement::Preference(alt));
            }
            None => left.reductions.push(alt),
        }
    }
    let is_preferred =
        |alt: &AltId| grammar[*alt].preference_before(token) == Some(Preference::Reduce);
    if left.is_conflict() && left.reductions.iter().any(is_preferred) {
        left.shift = false;
        left.reductions.retain(is_preferred);
        left.settlements.extend(left.reductions.iter().map(|&alt| Settlement::Preference(alt)));
    }
    left.choice = if is_error {
        Some(Choice::Error)
    } else if left.shift {
        Some(Choice::Shift)
    } else {
        left.reductions.first().map(|&alt| Choice::Reduce(alt))
    };
    left
}

/// What precedence makes of a shift of `token` against `alt`. Beside the preferences before it,
/// that is all that [`resolve`] asks of a token.
pub(super) fn by_precedence(grammar: &Grammar, token: TokenId, alt: AltId) -> Option<Choice> {
    let (of_token, of_alt) = (grammar[token].precedence?, grammar.precedence(alt)?);
    match (of_token.level.cmp(&of_alt.level), of_token.associativity) {
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Right) => Some(Choice::Shift),
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Left) => Some(Choice::Reduce(alt)),
        (Ordering::Equal, Associativity::NonAssoc) => Some(Choice::Error),
        (Ordering::Equal, Associativity::Undeclared) => None,
    }
}
