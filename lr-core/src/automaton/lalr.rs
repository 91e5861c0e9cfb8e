//! LALR(1) lookaheads, after DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead
//! Sets" (1982).
//!
//! A *goto* is a transition on a rule. It *reads* the tokens that can be shifted after it, across
//! nullable rules. It *includes* the goto on the rule that its own rule can end. A reduction
//! *looks back* to the gotos that it can lead to, and its lookahead is what follows them.

use super::{StateId, States, lr0, position};
use crate::analysis::Analysis;
use crate::collections::{Id, IdVec, propagate};
use crate::grammar::{Grammar, Symbol, TokenId, TokenSet};
use crate::limits::{Meter, TooLarge};

crate::id_type!(GotoId);

pub(super) fn states(
    grammar: &Grammar,
    analysis: &Analysis,
    meter: &mut Meter,
) -> Result<States, TooLarge> {
    let mut states = lr0::states(grammar, meter)?;
    set_lookaheads(grammar, analysis, &mut states, meter)?;
    Ok(states)
}

/// Recomputes all lookaheads of `states`, which may be LR(0) states that were split.
pub(super) fn set_lookaheads(
    grammar: &Grammar,
    analysis: &Analysis,
    states: &mut States,
    meter: &mut Meter,
) -> Result<(), TooLarge> {
    let mut first_goto: IdVec<StateId, usize> = IdVec::default();
    let mut goto_count = 0;
    for state in states.iter() {
        first_goto.push(goto_count);
        goto_count += state.gotos.len();
    }
    meter.charge(states.len(), goto_count * grammar.no_tokens().footprint())?;

    let reads = reads(grammar, analysis, states);
    let mut follow: IdVec<GotoId, TokenSet> = IdVec::default();
    let mut includes: IdVec<GotoId, Vec<GotoId>> = IdVec::filled(Vec::new(), goto_count);
    let mut lookback = Vec::new();
    let mut after_token: IdVec<TokenId, _> = IdVec::filled(StateId::new(0), grammar.tokens().len());
    for (from, state) in states.entries() {
        if !state.gotos.is_empty() {
            for &(token, to) in &state.shifts {
                after_token[token] = to;
            }
        }
        for &(rule, to) in &state.gotos {
            let goto = follow.push(reads[to].clone());
            let alts = grammar.alternatives_of(rule);
            let mut steps = 0;
            for &alt in alts {
                let (mut at, mut item) = (from, grammar.item(alt, 0));
                while let Some(symbol) = grammar.next_symbol(item) {
                    item = item.advanced();
                    steps += 1;
                    at = match symbol {
                        Symbol::Token(token) if at.index() == from.index() => after_token[token],
                        Symbol::Token(_) => states[at].goto(symbol).expect("closure added it"),
                        Symbol::Rule(inner) => {
                            let nth = position(&states[at].gotos, inner).expect("closure added it");
                            if analysis.nullable_rest(item) {
                                includes[GotoId::new(first_goto[at] + nth)].push(goto);
                            }
                            states[at].gotos[nth].1
                        }
                    };
                }
                lookback.push((at, alt, goto));
            }
            meter.charge(0, alts.len() + steps / 8)?;
        }
    }
    propagate(&includes, &mut follow);

    for reduction in states.iter_mut().flat_map(|state| &mut state.reductions) {
        if !grammar.is_accepting(reduction.alt) {
            reduction.lookahead.clear();
        }
    }
    for (state, alt, goto) in lookback {
        let reductions = states[state].reductions.as_mut_slice();
        let nth = match reductions.len() {
            1 => 0,
            _ => reductions.partition_point(|reduction| reduction.alt < alt),
        };
        reductions[nth].lookahead.union_with(&follow[goto]);
    }
    Ok(())
}

/// What a goto into each state reads: it depends only on that state.
fn reads(grammar: &Grammar, analysis: &Analysis, states: &States) -> IdVec<StateId, TokenSet> {
    let mut reads: IdVec<StateId, TokenSet> = IdVec::default();
    let mut across_nullable = IdVec::default();
    for state in states.iter() {
        let mut tokens = TokenSet::of(grammar.tokens().len(), state.shifts.iter().map(|s| s.0));
        if state.reductions.last().is_some_and(|last| grammar.is_accepting(last.alt)) {
            tokens.insert(TokenId::END);
        }
        reads.push(tokens);
        let nullable = state.gotos.iter().filter(|goto| analysis.nullable(Symbol::Rule(goto.0)));
        across_nullable.push(nullable.map(|goto| goto.1).collect());
    }
    propagate(&across_nullable, &mut reads);
    reads
}
