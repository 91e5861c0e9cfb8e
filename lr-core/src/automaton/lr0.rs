//! The collection of sets of LR(0) items, on which SLR, LALR and IELR build.

use super::{Closure, Reduction, State, StateId, States};
use crate::collections::{IdVec, IndexMap, Order};
use crate::grammar::{Grammar, Item, RuleId, TokenId, TokenSet};
use crate::limits::{Meter, TooLarge};

/// The states, with every lookahead empty except that accepting has the end of the input.
pub(super) fn states(grammar: &Grammar, meter: &mut Meter) -> Result<States, TooLarge> {
    let mut states = States::default();
    for &alt in grammar.accepting() {
        states.push(State { kernel: vec![grammar.item(alt, 0)], ..State::default() });
    }
    // Most kernels are one item, and need no hashing.
    let mut by_item: IdVec<Item, Option<StateId>> = IdVec::filled(None, grammar.item_count());
    let mut by_kernel: IndexMap<Vec<Item>, StateId> = IndexMap::default();
    let mut closure = Closure::new(grammar);
    let mut done = States::default();
    while done.len() < states.len() {
        let mut state = std::mem::take(&mut states[done.next_id()]);
        let items = closure.closure(&state.kernel);
        let work = items.len() / 4;
        for &item in items {
            if grammar.next_symbol(item).is_none() {
                let (alt, mut lookahead) = (grammar.alt_of(item), grammar.no_tokens());
                if grammar.is_accepting(alt) {
                    lookahead.insert(TokenId::END);
                }
                state.reductions.push(Reduction { alt, lookahead });
            }
        }
        closure.goto(|symbol, kernel| {
            let add = || states.push(State { kernel: kernel.to_vec(), ..State::default() });
            let target = if let [item] = kernel {
                *by_item[*item].get_or_insert_with(add)
            } else {
                let mut key = kernel.to_vec();
                key.order();
                *by_kernel.entry(key).or_insert_with(add)
            };
            state.add_transition(symbol, target);
        });
        state.sort();
        meter.charge(states.len(), state.footprint() + work)?;
        done.push(state);
    }
    Ok(done)
}

/// The states, with lookaheads that depend only on the rule that is reduced.
pub(super) fn with_lookaheads<'a>(
    grammar: &Grammar,
    meter: &mut Meter,
    lookahead: impl Fn(RuleId) -> &'a TokenSet,
) -> Result<States, TooLarge> {
    let mut states = states(grammar, meter)?;
    for reduction in states.iter_mut().flat_map(|state| &mut state.reductions) {
        if !grammar.is_accepting(reduction.alt) {
            reduction.lookahead.union_with(lookahead(grammar[reduction.alt].rule));
        }
    }
    Ok(states)
}
