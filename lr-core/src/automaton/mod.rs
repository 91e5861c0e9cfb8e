//! The LR automata. Every [`Method`] takes a grammar and gives an [`Automaton`]: states,
//! transitions, and a lookahead set for each reduction. Conflicts are still in it.
//!
//! States are numbered as they are found: breadth first, and each state's symbols in the order
//! in which they follow a dot in its items. No state follows the end of the input.

mod canonical;
mod closure;
mod flow;
mod ielr;
mod lalr;
mod lr0;
mod method;
mod resolve;

pub use canonical::canonical_for_tokens;
pub use closure::Closure;
pub use flow::Lookaheads;
pub use method::Method;
pub use resolve::{Choice, Resolution, Settlement, resolve};

use crate::analysis::Analysis;
use crate::collections::{Id, IdVec, Order};
use crate::grammar::{AltId, Grammar, Item, RuleId, Symbol, TokenId, TokenSet};
use crate::limits::{Meter, TooLarge};

crate::id_type! {
    /// A state of an automaton, and the row of the table made from it.
    pub StateId
}

impl StateId {
    /// The state in which the parse of the grammar's `nth` start symbol begins.
    pub fn start(nth: usize) -> Self {
        Self::new(nth)
    }
}

/// An alternative that is complete in a state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reduction {
    /// The alternative.
    pub alt: AltId,
    /// The tokens before which it may be reduced.
    pub lookahead: TokenSet,
}

/// A set of items and what leads out of it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct State {
    /// The items that closure did not add, in the order in which they were found.
    pub kernel: Vec<Item>,
    /// Transitions on tokens, sorted by token.
    pub shifts: Vec<(TokenId, StateId)>,
    /// Transitions on rules, sorted by rule.
    pub gotos: Vec<(RuleId, StateId)>,
    /// Sorted by alternative, so an accepting one comes last.
    pub reductions: Vec<Reduction>,
}

impl State {
    /// The state after `symbol`.
    pub fn goto(&self, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Token(token) => position(&self.shifts, token).map(|at| self.shifts[at].1),
            Symbol::Rule(rule) => position(&self.gotos, rule).map(|at| self.gotos[at].1),
        }
    }

    /// All transitions, those on tokens first.
    pub fn transitions(&self) -> impl Iterator<Item = (Symbol, StateId)> {
        let shifts = self.shifts.iter().map(|&(token, to)| (Symbol::Token(token), to));
        shifts.chain(self.gotos.iter().map(|&(rule, to)| (Symbol::Rule(rule), to)))
    }

    /// The tokens that have more than one action, before anything is resolved.
    pub fn contested(&self, grammar: &Grammar) -> TokenSet {
        let mut contested = grammar.no_tokens();
        if self.reductions.is_empty() {
            return contested;
        }
        let mut taken = TokenSet::of(grammar.tokens().len(), self.shifts.iter().map(|s| s.0));
        for reduction in &self.reductions {
            let mut both = taken.clone();
            both.intersect_with(&reduction.lookahead);
            contested.union_with(&both);
            taken.union_with(&reduction.lookahead);
        }
        contested
    }

    /// Whether `token` can be shifted, and the reductions that compete for it. Accepting counts
    /// as shifting the end of the input, as in Bison.
    pub fn contenders(&self, grammar: &Grammar, token: TokenId) -> (bool, Vec<AltId>) {
        let on_token = self.reductions.iter().filter(|each| each.lookahead.contains(token));
        let mut alts = on_token.map(|reduction| reduction.alt).collect::<Vec<_>>();
        let accepts = alts.pop_if(|alt| grammar.is_accepting(*alt)).is_some();
        (accepts || position(&self.shifts, token).is_some(), alts)
    }

    fn add_transition(&mut self, symbol: Symbol, to: StateId) {
        match symbol {
            Symbol::Token(token) => self.shifts.push((token, to)),
            Symbol::Rule(rule) => self.gotos.push((rule, to)),
        }
    }

    fn sort(&mut self) {
        self.shifts.order_by(|shift| shift.0);
        self.gotos.order_by(|goto| goto.0);
        self.shifts.shrink_to_fit();
        self.gotos.shrink_to_fit();
        self.reductions.order_by(|reduction| reduction.alt);
    }

    /// The memory that the state takes, in 8-byte words.
    fn footprint(&self) -> usize {
        let sets: usize = self.reductions.iter().map(|each| each.lookahead.footprint()).sum();
        self.kernel.len() + self.shifts.len() + self.gotos.len() + sets
    }
}

/// Finds `key` in sorted `pairs`. Unoptimised, this is several times as fast as `binary_search`.
pub(crate) fn position<K: Id, V>(pairs: &[(K, V)], key: K) -> Option<usize> {
    let (mut low, mut high, key) = (0, pairs.len(), key.index());
    while low < high {
        let middle = (low + high) / 2;
        let found = pairs[middle].0.index();
        if found == key {
            return Some(middle);
        } else if found < key {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    None
}

type States = IdVec<StateId, State>;

/// The states that one method makes for one grammar.
#[derive(Clone, Debug)]
pub struct Automaton {
    /// The work that IELR added to LALR's.
    pub splitting_steps: usize,
    /// How it was made.
    pub method: Method,
    /// The states; the first ones are the [starts](StateId::start).
    pub states: IdVec<StateId, State>,
}

impl Automaton {
    /// Constructs the automaton, or refuses it for its size.
    pub fn new(grammar: &Grammar, analysis: &Analysis, method: Method) -> Result<Self, TooLarge> {
        let meter = &mut Meter::default();
        let states = match method {
            Method::Lr0 => {
                let all = TokenSet::of(grammar.tokens().len(), grammar.tokens().ids());
                lr0::with_lookaheads(grammar, meter, |_| &all)?
            }
            Method::Slr => {
                let follow = analysis.follow(grammar);
                lr0::with_lookaheads(grammar, meter, |rule| &follow[rule])?
            }
            Method::Lalr => lalr::states(grammar, analysis, meter)?,
            Method::Ielr | Method::Glr => ielr::states(grammar, analysis, meter)?,
            Method::Lr1 => canonical::states(grammar, analysis, None)
                .map_err(|_| TooLarge::CanonicalAutomaton)?,
        };
        Ok(Self { method, states, splitting_steps: meter.steps })
    }

    /// For each state, the states with a transition to it.
    pub fn predecessors(&self) -> IdVec<StateId, Vec<StateId>> {
        predecessors(&self.states)
    }
}

fn predecessors(states: &States) -> IdVec<StateId, Vec<StateId>> {
    let mut found: IdVec<StateId, Vec<StateId>> = IdVec::filled(Vec::new(), states.len());
    for (from, state) in states.entries() {
        for &(_, to) in &state.shifts {
            found[to].push(from);
        }
        for &(_, to) in &state.gotos {
            found[to].push(from);
        }
    }
    found
}
