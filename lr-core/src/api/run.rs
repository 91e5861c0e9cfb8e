//! Runs a table on a sentence. The reference interpreter sees a loop, but it would go through all
//! of an empty rule whose tree doubles at each level; this driver gives up on both.

use super::{Error, ErrorKind};
use crate::automaton::StateId;
use crate::collections::Id;
use crate::grammar::TokenId;
use crate::table::{Action, Construction};

/// Reductions in a row that neither follow a shift nor bring the stack to a new low.
const MAX_IDLE_REDUCTIONS: usize = 1_000_000;

pub(super) fn reductions(built: &Construction, tokens: &[TokenId]) -> Result<Vec<usize>, Error> {
    let Construction { grammar, table, .. } = built;
    let (mut stack, mut reduced) = (vec![StateId::start(0)], Vec::new());
    let (mut position, mut lowest, mut idle) = (0, 1, 0);
    loop {
        let token = tokens.get(position).copied().unwrap_or(TokenId::END);
        match table.action(grammar, stack[stack.len() - 1], token) {
            Action::Accept => return Ok(reduced),
            Action::Shift(next) => {
                stack.push(next);
                (position, lowest, idle) = (position + 1, stack.len(), 0);
            }
            Action::Reduce(alt) => {
                let rule = grammar[alt].rule;
                stack.truncate(stack.len() - grammar[alt].symbols.len());
                let next = table.goto(stack[stack.len() - 1], rule);
                stack.push(next.expect("a reduction has its goto"));
                reduced.push(alt.index());
                (lowest, idle) =
                    if stack.len() < lowest { (stack.len(), 0) } else { (lowest, idle + 1) };
                if idle > MAX_IDLE_REDUCTIONS {
                    let message = format!(
                        "the parser is still reducing `{}` after {MAX_IDLE_REDUCTIONS} reductions that used up nothing",
                        grammar[rule].name
                    );
                    return Err(Error::new(ErrorKind::TooLarge, message).at(position));
                }
            }
            Action::Error => {
                let message = match token {
                    TokenId::END => "the sentence ends too early".to_owned(),
                    _ => format!("`{}` cannot stand here", grammar[token].name),
                };
                return Err(Error::new(ErrorKind::Rejected, message).at(position));
            }
        }
    }
}
