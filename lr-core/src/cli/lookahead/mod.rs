//! Takes a grammar with its IELR table, and finds the least k for which it is LR(k).
//!
//! No LR(k) automaton is built. A grammar is not LR(k) exactly if one stack allows two actions
//! before the same k tokens (Knuth, 1965), and that can only be where one token leaves a conflict.
//! So for each conflict, `search` looks for such a stack, in the manner of Hunt, Szymanski and
//! Ullman, "On the complexity of LR(k) testing" (1975), and `prefix` says how symbols can spell
//! the tokens. Precedence is applied as in the table: by the first token.

mod prefix;
mod search;

use crate::automaton::State;
use crate::collections::IndexMap;
use crate::grammar::{Grammar, TokenId};
use crate::table::{Construction, Contest};
use search::Search;

/// The most tokens of lookahead that are tried.
pub const MAX_K: usize = 3;
/// The work that one grammar may take.
pub const MAX_LOOKAHEAD_STEPS: usize = 50_000_000;

/// How many tokens a grammar's parser must see.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lookahead {
    /// The grammar is LR(k) for this k, and for no smaller one.
    Least(usize),
    /// More than [`MAX_K`], if any number will do: one stack has two actions before these tokens.
    More([TokenId; MAX_K]),
    /// The steps ran out, after showing that the grammar is not LR(k) for this k.
    OutOfSteps(usize),
}

/// The steps that are left.
struct Steps(usize);

struct Spent;

impl Steps {
    fn spend(&mut self, steps: usize) -> Result<(), Spent> {
        self.0 = self.0.checked_sub(steps).ok_or(Spent)?;
        Ok(())
    }
}

/// The lookahead of the grammar of `ielr`, in at most `steps`.
pub fn lookahead(ielr: &Construction, steps: usize) -> Lookahead {
    let Construction { grammar, automaton, table, .. } = ielr;
    let mut by_token: IndexMap<TokenId, Vec<&Contest>> = IndexMap::default();
    for cell in table.conflicts() {
        by_token.entry(cell.token).or_default().push(cell);
    }
    if by_token.is_empty() {
        let looks = automaton.states.iter().any(|state| needs_a_token(grammar, state));
        return Lookahead::Least(looks.into());
    }
    let (mut search, mut too_few) = (Search::new(ielr, Steps(steps)), 1);
    let mut undecided = || {
        for (&first, cells) in &by_token {
            for second in search.undecided_after(cells, &[first], usize::MAX)?.iter() {
                too_few = 2;
                let thirds = search.undecided_after(cells, &[first, second], 1)?;
                if let Some(third) = thirds.iter().next() {
                    return Ok(Some([first, second, third]));
                }
            }
        }
        Ok(None)
    };
    match undecided() {
        Ok(Some(tokens)) => Lookahead::More(tokens),
        Ok(None) => Lookahead::Least(too_few + 1),
        Err(Spent) => Lookahead::OutOfSteps(too_few),
    }
}

/// Accepting counts as a shift of the end of the input, as under the method `lr0`.
fn needs_a_token(grammar: &Grammar, state: &State) -> bool {
    let reduces = state.reductions.iter().any(|each| !grammar.is_accepting(each.alt));
    reduces && state.reductions.len() + state.shifts.len() > 1
}
