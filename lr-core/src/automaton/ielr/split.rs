//! Walks the automaton with the lookaheads that annotations read, and sends each transition to a
//! copy of its target that picks the same winners, making a new copy when none does.

use super::Cores;
use super::annotation::{Annotation, Annotations};
use super::groups::{divide, overlap, without};
use crate::automaton::{Closure, State, StateId, States};
use crate::collections::{Id, IdVec, IndexMap};
use crate::grammar::{Symbol, TokenId, TokenSet};
use crate::limits::{Meter, TooLarge};
use std::collections::VecDeque;

/// One copy of an LALR state. The first copy has the id of its core.
struct Isocore {
    core: StateId,
    /// Per kernel item; empty until a transition arrives, and where nothing is annotated.
    lookaheads: Vec<TokenSet>,
    /// The transitions into annotated cores, sorted. All others lead to first copies.
    routes: Vec<(Symbol, StateId)>,
    is_queued: bool,
}

struct Splitter<'a> {
    cores: &'a Cores<'a>,
    annotations: &'a Annotations,
    isocores: IdVec<StateId, Isocore>,
    copies_of: IdVec<StateId, Vec<StateId>>,
    /// Whether a copy, as it is now, agrees with some lookaheads. Most ways into it bring the same.
    verdicts: IdVec<StateId, IndexMap<Vec<TokenSet>, bool>>,
    queue: VecDeque<StateId>,
}

/// The split states with stale lookaheads, or `None` if LALR's need no splitting.
pub(super) fn split(
    cores: &Cores<'_>,
    annotations: &Annotations,
    meter: &mut Meter,
) -> Result<Option<States>, TooLarge> {
    if annotations.iter().all(Vec::is_empty) {
        return Ok(None);
    }
    let grammar = cores.grammar;
    let mut relevant: IdVec<StateId, Vec<TokenSet>> = IdVec::default();
    let mut isocores: IdVec<StateId, Isocore> = IdVec::default();
    for (core, state) in cores.states.entries() {
        let items = if annotations[core].is_empty() { 0 } else { state.kernel.len() };
        let mut marks = vec![grammar.no_tokens(); items];
        annotations[core].iter().for_each(|annotation| annotation.mark(&mut marks));
        relevant.push(marks);
        let routes =
            state.transitions().filter(|&(_, to)| !annotations[to].is_empty()).collect::<Vec<_>>();
        isocores.push(Isocore { core, lookaheads: Vec::new(), routes, is_queued: true });
    }
    for nth in 0..grammar.starts().len() {
        let end = TokenSet::of(grammar.tokens().len(), [TokenId::END]);
        isocores[StateId::start(nth)].lookaheads = vec![end];
    }
    let copies_of = cores.states.ids().map(|core| vec![core]).collect();
    let queue = cores.states.ids().collect();
    let verdicts = IdVec::filled(IndexMap::default(), isocores.len());
    let mut splitter = Splitter { cores, annotations, isocores, copies_of, verdicts, queue };
    while let Some(from) = splitter.queue.pop_front() {
        splitter.isocores[from].is_queued = false;
        for nth in 0..splitter.isocores[from].routes.len() {
            let source = &splitter.isocores[from];
            let current = source.routes[nth].1;
            let core = splitter.isocores[current].core;
            let (flow, state) = (cores.flow(source.core), &cores.states[source.core]);
            let mut lookaheads = relevant[core].clone();
            for (tokens, item) in lookaheads.iter_mut().zip(&cores.states[core].kernel) {
                if !tokens.is_empty() {
                    let item = item.retreated();
                    tokens.intersect_with(&flow.lookahead(
                        grammar,
                        state,
                        item,
                        &source.lookaheads,
                    ));
                }
            }
            splitter.isocores[from].routes[nth].1 = splitter.route(current, lookaheads, meter)?;
        }
    }
    Ok((splitter.isocores.len() > cores.states.len()).then(|| splitter.renumber()))
}

impl Splitter<'_> {
    /// The copy that takes `lookaheads`; `current` is tried first.
    fn route(
        &mut self,
        current: StateId,
        lookaheads: Vec<TokenSet>,
        meter: &mut Meter,
    ) -> Result<StateId, TooLarge> {
        let core = self.isocores[current].core;
        let others = self.copies_of[core].iter().copied().filter(|&copy| copy != current);
        let mut found = None;
        for copy in std::iter::once(current).chain(others) {
            meter.step(lookaheads.iter().map(TokenSet::footprint).sum())?;
            let agrees = match self.verdicts[copy].get(&lookaheads) {
                Some(&known) => known,
                None => {
                    let agrees = self.agrees(copy, &lookaheads, meter)?;
                    self.verdicts[copy].insert(lookaheads.clone(), agrees);
                    agrees
                }
            };
            if agrees {
                found = Some(copy);
                break;
            }
        }
        let target = match found {
            Some(copy) => copy,
            None => {
                let routes = self.isocores[core].routes.clone();
                let copy = Isocore { core, lookaheads: Vec::new(), routes, is_queued: false };
                let copy = self.isocores.push(copy);
                self.copies_of[core].push(copy);
                self.verdicts.push(IndexMap::default());
                meter.charge(self.isocores.len(), 2 * self.cores.states[core].footprint())?;
                copy
            }
        };
        let isocore = &mut self.isocores[target];
        let mut grew = isocore.lookaheads.is_empty();
        if grew {
            isocore.lookaheads = lookaheads;
        } else {
            for (known, added) in isocore.lookaheads.iter_mut().zip(&lookaheads) {
                grew |= known.union_with(added);
            }
        }
        if grew {
            self.verdicts[target].clear();
            if !std::mem::replace(&mut isocore.is_queued, true) {
                self.queue.push_back(target);
            }
        }
        Ok(target)
    }

    /// Whether no inadequacy has one winner in `copy` and another under `lookaheads`.
    fn agrees(
        &self,
        copy: StateId,
        lookaheads: &[TokenSet],
        meter: &mut Meter,
    ) -> Result<bool, TooLarge> {
        let Isocore { core, lookaheads: known, .. } = &self.isocores[copy];
        let grammar = self.cores.grammar;
        // Only a token that the two do not have in the same items can have two winners.
        let mut changed = grammar.no_tokens();
        for (ours, theirs) in known.iter().zip(lookaheads) {
            if ours != theirs {
                let (mut either, mut both) = (ours.clone(), ours.clone());
                either.union_with(theirs);
                both.intersect_with(theirs);
                changed.union_with(&without(&either, &both));
            }
        }
        if changed.is_empty() {
            return Ok(true);
        }
        let mut groups = vec![changed];
        for tokens in known.iter().chain(lookaheads) {
            meter.step(groups.len() * tokens.footprint())?;
            divide(&mut groups, tokens);
        }
        let samples: Vec<TokenId> = groups.iter().filter_map(|group| group.iter().next()).collect();
        for Annotation { rivals, tokens } in &self.annotations[*core] {
            meter.step(groups.len() * tokens.footprint())?;
            for (group, &token) in groups.iter().zip(&samples) {
                if overlap(group, tokens) {
                    meter.step(rivals.size())?;
                    if rivals.differ(grammar, token, [known, lookaheads]) {
                        return Ok(false);
                    }
                }
            }
        }
        Ok(true)
    }

    /// The copies that are still reachable, numbered in the usual order.
    fn renumber(&self) -> States {
        let grammar = self.cores.grammar;
        let mut order = (0..grammar.starts().len()).map(StateId::start).collect::<Vec<_>>();
        let mut numbers: IdVec<StateId, Option<StateId>> = IdVec::filled(None, self.isocores.len());
        let mut closure = Closure::new(grammar);
        let mut states = States::default();
        while let Some(&copy) = order.get(states.len()) {
            let Isocore { core, routes, .. } = &self.isocores[copy];
            let core = &self.cores.states[*core];
            let target = |symbol: Symbol, first_copy: StateId| {
                if self.annotations[first_copy].is_empty() {
                    return first_copy;
                }
                routes[routes.partition_point(|route| route.0 < symbol)].1
            };
            closure.closure(&core.kernel);
            closure.goto(|symbol, _| {
                let to = target(symbol, core.goto(symbol).expect("the core has this transition"));
                numbers[to].get_or_insert_with(|| {
                    order.push(to);
                    StateId::new(order.len() - 1)
                });
            });
            let number = |symbol, to| numbers[target(symbol, to)].expect("numbered just above");
            let mut state = State::clone(core);
            for (token, to) in &mut state.shifts {
                *to = number(Symbol::Token(*token), *to);
            }
            for (rule, to) in &mut state.gotos {
                *to = number(Symbol::Rule(*rule), *to);
            }
            states.push(state);
        }
        states
    }
}
