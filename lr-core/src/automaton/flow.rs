//! Where the lookaheads of a state's items come from: some tokens arise within the state, and
//! the rest flow in through its kernel items.

use super::{Automaton, State, StateId, position};
use crate::analysis::Analysis;
use crate::collections::{Id, IdSet, IdVec, Order, propagate};
use crate::grammar::{Grammar, Item, Symbol, TokenId, TokenSet};
use std::collections::VecDeque;

crate::id_type! {
    /// A position in a state's kernel.
    pub(super) KernelIndex
}
crate::id_type! {
    /// A position in a state's gotos, which has one for each rule in the closure.
    GotoIndex
}

/// The sources of the lookaheads in one state.
pub(super) struct Flow {
    spontaneous: IdVec<GotoIndex, TokenSet>,
    inherited: IdVec<GotoIndex, IdSet<KernelIndex>>,
    kernel: Vec<(Item, KernelIndex)>,
}

/// The source of one item's lookahead.
pub(super) enum Source<'a> {
    /// It is this kernel item.
    Kernel(KernelIndex),
    /// Closure added it, with these tokens and the lookaheads of these kernel items.
    Closure(&'a TokenSet, &'a IdSet<KernelIndex>),
}

impl Flow {
    pub(super) fn new(grammar: &Grammar, analysis: &Analysis, state: &State) -> Self {
        let count = state.gotos.len();
        let mut spontaneous: IdVec<GotoIndex, _> = IdVec::filled(grammar.no_tokens(), count);
        let mut inherited: IdVec<GotoIndex, _> =
            IdVec::filled(IdSet::new(state.kernel.len()), count);
        let mut ends: IdVec<GotoIndex, _> = IdVec::filled(Vec::new(), count);
        // Returns the rule after the dot if the item's own lookahead reaches it.
        let mut visit = |item: Item| {
            let Some(Symbol::Rule(rule)) = grammar.next_symbol(item) else { return None };
            let inner = GotoIndex::new(position(&state.gotos, rule)?);
            analysis.add_first(grammar.rest(item.advanced()), &mut spontaneous[inner]);
            analysis.nullable_rest(item.advanced()).then_some(inner)
        };
        let mut kernel = Vec::new();
        for (nth, &item) in state.kernel.iter().enumerate() {
            kernel.push((item, KernelIndex::new(nth)));
            if let Some(inner) = visit(item) {
                inherited[inner].insert(KernelIndex::new(nth));
            }
        }
        kernel.order_by(|each| each.0);
        for (nth, &(rule, _)) in state.gotos.iter().enumerate() {
            for &alt in grammar.alternatives_of(rule) {
                if let Some(inner) = visit(grammar.item(alt, 0)) {
                    ends[inner].push(GotoIndex::new(nth));
                }
            }
        }
        propagate(&ends, &mut spontaneous);
        propagate(&ends, &mut inherited);
        Self { spontaneous, inherited, kernel }
    }

    /// The source for `item`, which is in the closure of `state`.
    pub(super) fn source(&self, grammar: &Grammar, state: &State, item: Item) -> Source<'_> {
        if let Some(nth) = position(&self.kernel, item) {
            return Source::Kernel(self.kernel[nth].1);
        }
        let rule = grammar[grammar.alt_of(item)].rule;
        let nth = GotoIndex::new(position(&state.gotos, rule).expect("closure added the item"));
        Source::Closure(&self.spontaneous[nth], &self.inherited[nth])
    }

    /// The lookahead of `item`, given those of the kernel; an empty `kernel` stands for none.
    pub(super) fn lookahead(
        &self,
        grammar: &Grammar,
        state: &State,
        item: Item,
        kernel: &[TokenSet],
    ) -> TokenSet {
        match self.source(grammar, state, item) {
            Source::Kernel(nth) => {
                kernel.get(nth.index()).cloned().unwrap_or_else(|| grammar.no_tokens())
            }
            Source::Closure(spontaneous, inherited) => {
                let mut tokens = spontaneous.clone();
                for set in inherited.iter().filter_map(|nth| kernel.get(nth.index())) {
                    tokens.union_with(set);
                }
                tokens
            }
        }
    }
}

/// The LR(1) lookahead of every item of an automaton, merged over all ways into its state.
pub struct Lookaheads<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    flows: IdVec<StateId, Flow>,
    kernels: IdVec<StateId, Vec<TokenSet>>,
}

impl<'a> Lookaheads<'a> {
    /// Propagates lookaheads through `automaton`.
    pub fn new(grammar: &'a Grammar, analysis: &Analysis, automaton: &'a Automaton) -> Self {
        let states = &automaton.states;
        let flows: IdVec<StateId, _> =
            states.iter().map(|state| Flow::new(grammar, analysis, state)).collect();
        let mut kernels: IdVec<StateId, _> =
            states.iter().map(|state| vec![grammar.no_tokens(); state.kernel.len()]).collect();
        for nth in 0..grammar.starts().len() {
            kernels[StateId::start(nth)][0].insert(TokenId::END);
        }
        let mut queue: VecDeque<StateId> = states.ids().collect();
        let mut queued = IdSet::of(states.len(), states.ids());
        while let Some(from) = queue.pop_front() {
            queued.remove(from);
            for (_, to) in states[from].transitions() {
                for (nth, item) in states[to].kernel.iter().enumerate() {
                    let tokens = flows[from].lookahead(
                        grammar,
                        &states[from],
                        item.retreated(),
                        &kernels[from],
                    );
                    if kernels[to][nth].union_with(&tokens) && queued.insert(to) {
                        queue.push_back(to);
                    }
                }
            }
        }
        Self { grammar, automaton, flows, kernels }
    }

    /// The lookahead of `item`, which is in the closure of `state`.
    pub fn of(&self, state: StateId, item: Item) -> TokenSet {
        let items = &self.automaton.states[state];
        self.flows[state].lookahead(self.grammar, items, item, &self.kernels[state])
    }
}
