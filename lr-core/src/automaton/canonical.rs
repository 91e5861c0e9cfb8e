//! Canonical LR(1) (Knuth, 1965), as the textbook has it. It shares no lookahead code with LALR
//! and IELR, so it can be their oracle.

use super::{Automaton, Closure, Method, Reduction, State, StateId, States};
use crate::analysis::Analysis;
use crate::collections::{IdVec, IndexMap, Interner, Order};
use crate::grammar::{Grammar, Item, RuleId, Symbol, TokenId, TokenSet};
use crate::limits::{Meter, TooLarge};

crate::id_type!(SetId);

/// Canonical LR(1) with lookaheads cut down to `tokens`. It is exact about those tokens, and
/// far smaller when they are few.
pub fn canonical_for_tokens(
    grammar: &Grammar,
    analysis: &Analysis,
    tokens: &TokenSet,
) -> Result<Automaton, TooLarge> {
    Ok(Automaton {
        method: Method::Lr1,
        splitting_steps: 0,
        states: states(grammar, analysis, Some(tokens))?,
    })
}

/// Lookahead sets by number, so that kernels are small and quick to compare.
type Sets = Interner<SetId, TokenSet>;

fn narrowed(mut set: TokenSet, only: Option<&TokenSet>) -> TokenSet {
    if let Some(only) = only {
        set.intersect_with(only);
    }
    set
}

pub(super) fn states(
    grammar: &Grammar,
    analysis: &Analysis,
    only: Option<&TokenSet>,
) -> Result<States, TooLarge> {
    let mut meter = Meter::default();
    let mut sets = Sets::default();
    let end = sets.intern(narrowed(TokenSet::of(grammar.tokens().len(), [TokenId::END]), only));
    let mut kernels: IdVec<StateId, Vec<(Item, SetId)>> =
        grammar.accepting().iter().map(|&alt| vec![(grammar.item(alt, 0), end)]).collect();
    let mut by_kernel: IndexMap<Vec<(Item, SetId)>, StateId> = IndexMap::default();
    let mut closure = Closure::new(grammar);
    let mut of_rule = IdVec::filled(grammar.no_tokens(), grammar.rules().len());
    let mut of_item: IdVec<Item, SetId> = IdVec::filled(end, grammar.item_count());
    let mut states = States::default();
    let mut key = Vec::new();
    while states.len() < kernels.len() {
        let kernel = std::mem::take(&mut kernels[states.next_id()]);
        let mut state = State { kernel: kernel.iter().map(|k| k.0).collect(), ..State::default() };
        let known_sets = sets.len();
        for &(item, set) in &kernel {
            of_item[item] = set;
        }
        for rule in close(grammar, analysis, &kernel, &sets, &mut of_rule) {
            let set = sets.intern(narrowed(of_rule[rule].clone(), only));
            of_rule[rule].clear();
            for &alt in grammar.alternatives_of(rule) {
                of_item[grammar.item(alt, 0)] = set;
            }
        }
        let items = closure.closure(&state.kernel);
        let mut words = items.len() / 4 + (sets.len() - known_sets) * sets[end].footprint() * 2;
        for &item in items.iter().filter(|&&item| grammar.next_symbol(item).is_none()) {
            let lookahead = sets[of_item[item]].clone();
            state.reductions.push(Reduction { alt: grammar.alt_of(item), lookahead });
        }
        closure.goto(|symbol, items| {
            let next = || items.iter().map(|&item| (item, of_item[item.retreated()]));
            key.clear();
            key.extend(next());
            key.order_by(|each| each.0);
            let target = by_kernel.get(&key).copied().unwrap_or_else(|| {
                let target = kernels.push(next().collect());
                by_kernel.insert(key.clone(), target);
                words += 2 * key.len();
                target
            });
            state.add_transition(symbol, target);
        });
        state.sort();
        meter.charge(kernels.len(), state.footprint() + words)?;
        states.push(state);
    }
    Ok(states)
}

/// For every item `[A -> α · B β, a]`, adds FIRST(β a) to the lookahead of `B`'s items, until
/// nothing grows. Returns the rules that it met.
fn close(
    grammar: &Grammar,
    analysis: &Analysis,
    kernel: &[(Item, SetId)],
    sets: &Sets,
    of_rule: &mut IdVec<RuleId, TokenSet>,
) -> Vec<RuleId> {
    let mut met = Vec::new();
    let mut is_queued: IndexMap<RuleId, bool> = IndexMap::default();
    let mut queue = std::collections::VecDeque::new();
    let mut batch =
        kernel.iter().map(|&(item, set)| (vec![item], sets[set].clone())).collect::<Vec<_>>();
    loop {
        for (items, lookahead) in batch.drain(..) {
            for item in items {
                let Some(Symbol::Rule(rule)) = grammar.next_symbol(item) else { continue };
                let mut grew =
                    analysis.add_first(grammar.rest(item.advanced()), &mut of_rule[rule]);
                if analysis.nullable_rest(item.advanced()) {
                    grew |= of_rule[rule].union_with(&lookahead);
                }
                let queued = is_queued.entry(rule).or_insert_with(|| {
                    met.push(rule);
                    grew = true;
                    false
                });
                if grew && !std::mem::replace(queued, true) {
                    queue.push_back(rule);
                }
            }
        }
        let Some(rule) = queue.pop_front() else { return met };
        is_queued.insert(rule, false);
        let items = grammar.alternatives_of(rule).iter().map(|&alt| grammar.item(alt, 0));
        batch.push((items.collect(), of_rule[rule].clone()));
    }
}
