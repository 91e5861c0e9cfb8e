//! Takes out the steps that do nothing, after Pager, "Eliminating unit productions from LR
//! parsers" (1977).
//!
//! Reducing a pass-through alternative only swaps the top state for the one that its rule leads to
//! from the state below. A transition knows that state below, so it can lead straight to a row
//! that acts, on each token, as the state at the end of that token's chain of swaps.

use super::rows::{Entry, Plain};
use super::{ForkId, Reduction, ReductionId, RowId};
use crate::automaton::StateId;
use crate::collections::{IdVec, Interner, sort_distinct};
use crate::grammar::{AltId, RuleId, TokenId};
use crate::table::{Action, Construction};

/// The most states that one row stands for.
const MAX_CHAIN: usize = 48;

/// A rule with this many alternatives is taken for a list of keywords.
const MIN_KEYWORDS: usize = 20;

/// Which pass-through steps to skip.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    Everywhere,
    /// Not straight after one of hundreds of keywords, so that the rows that have them stay alike.
    ExceptKeywords,
    /// After rules, and only where the next token does not matter.
    WithoutNewRows,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Move {
    Enter(RowId),
    EnterAndReduce(ReductionId),
    Reduce(ReductionId),
    Accept,
    Fail,
    Fork(ForkId),
}

#[derive(Clone, Debug)]
pub(super) struct Row {
    pub(super) default: Move,
    pub(super) actions: Vec<(TokenId, Move)>,
    pub(super) gotos: Vec<(RuleId, Move)>,
}

/// The table as the driver runs it, before it is laid out.
pub(super) struct Machine {
    pub(super) rows: IdVec<RowId, Row>,
    pub(super) origins: IdVec<RowId, Vec<StateId>>,
    pub(super) reductions: IdVec<ReductionId, Reduction>,
    pub(super) forks: IdVec<ForkId, Vec<Move>>,
    pub(super) columns: IdVec<RuleId, Option<usize>>,
    /// The grammar's tokens and the invalid one.
    pub(super) token_columns: usize,
}

impl Machine {
    pub(super) fn width(&self) -> usize {
        self.token_columns + self.columns.iter().flatten().count()
    }
}

/// A state, and where each rule leads that it can be passed on as.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Chain {
    head: StateId,
    swaps: Vec<(RuleId, StateId)>,
}

impl Chain {
    fn of(head: StateId) -> Self {
        Self { head, swaps: Vec::new() }
    }

    fn states(&self) -> impl Iterator<Item = StateId> {
        std::iter::once(self.head).chain(self.swaps.iter().map(|swap| swap.1))
    }
}

struct Builder<'a> {
    plain: &'a Plain<'a>,
    reach: Reach,
    chains: Interner<RowId, Chain>,
    /// The moves that do not depend on the state below, by target.
    direct: IdVec<StateId, Option<Move>>,
    reductions: Interner<ReductionId, Reduction>,
    forks: Interner<ForkId, Vec<Move>>,
    /// The rules that each state can pass its symbol on as.
    passes_to: IdVec<StateId, Vec<RuleId>>,
}

/// The machine, or `None` if it needs more than `max_rows`.
pub(super) fn machine(plain: &Plain<'_>, reach: Reach, max_rows: usize) -> Option<Machine> {
    let (grammar, table) = (&plain.construction.grammar, &plain.construction.table);
    let passes_to = table.rows.iter().map(|state| {
        let alts = state.reductions.iter().map(|reduction| reduction.alt);
        let passing = alts.filter(|&alt| !grammar.is_accepting(alt) && plain.passes_on(alt));
        passing.map(|alt| grammar[alt].rule).collect()
    });
    let mut builder = Builder {
        plain,
        reach,
        chains: (0..grammar.starts().len()).map(|nth| Chain::of(StateId::start(nth))).collect(),
        direct: IdVec::filled(None, table.rows.len()),
        reductions: Interner::default(),
        forks: Interner::default(),
        passes_to: passes_to.collect(),
    };
    // Numbering those with code first lets the driver's `match` be one small jump table.
    for (alt, _) in grammar.useful_alternatives() {
        if plain.reduction(alt).code.is_some() {
            builder.reduction(alt);
        }
    }
    let mut rows: IdVec<RowId, Row> = IdVec::default();
    while rows.len() < builder.chains.len() {
        if builder.chains.len() > max_rows {
            return None;
        }
        let chain = builder.chains[rows.next_id()].clone();
        rows.push(builder.row(&chain));
    }
    let token_columns = grammar.tokens().len() + 1;
    let mut columns: IdVec<RuleId, _> = IdVec::filled(None, grammar.rules().len());
    let mut next_column = token_columns..;
    for reduction in builder.reductions.iter() {
        columns[reduction.rule] = columns[reduction.rule].or_else(|| next_column.next());
    }
    let origins = builder.chains.iter().map(|chain| chain.states().collect()).collect();
    Some(Machine {
        rows,
        origins,
        reductions: builder.reductions.into_keys(),
        forks: builder.forks.into_keys(),
        columns,
        token_columns,
    })
}

impl Builder<'_> {
    fn row(&mut self, chain: &Chain) -> Row {
        let plain = self.plain;
        let default = self.follow(chain, |state| Entry::One(plain.rows[state].default));
        let mut actions = Vec::new();
        if chain.swaps.is_empty() {
            for &(token, action) in &plain.rows[chain.head].actions {
                actions.push((token, self.translate(chain.head, action)));
            }
        } else {
            let exceptions = chain.states().flat_map(|state| &plain.rows[state].actions);
            let mut tokens = exceptions.map(|action| action.0).collect::<Vec<_>>();
            sort_distinct(&mut tokens);
            for token in tokens {
                actions.push((token, self.follow(chain, |state| plain.action(state, token))));
            }
        }
        // The driver hands on a text that may be several tokens as an invalid one.
        if plain.semantics.has_forking_tokens {
            actions.push((plain.construction.grammar.tokens().next_id(), Move::Fail));
        }
        actions.retain(|action| action.1 != default);
        let mut gotos = Vec::new();
        for state in chain.states() {
            for &(rule, to) in &plain.construction.table.rows[state].gotos {
                gotos.push((rule, self.enter(state, to)));
            }
        }
        Row { default, actions, gotos }
    }

    /// The first action along `chain` that is no swap.
    fn follow(&mut self, chain: &Chain, action_in: impl Fn(StateId) -> Entry) -> Move {
        let mut state = chain.head;
        loop {
            let action = action_in(state);
            let swap = match action {
                Entry::One(Action::Reduce(alt)) if self.plain.passes_on(alt) => {
                    let rule = self.plain.reduction(alt).rule;
                    chain.swaps.iter().find(|swap| swap.0 == rule)
                }
                _ => None,
            };
            match swap {
                Some(&(_, next)) => state = next,
                None => return self.translate(state, action),
            }
        }
    }

    fn translate(&mut self, state: StateId, entry: Entry) -> Move {
        match entry {
            Entry::One(action) => self.one_move(state, action),
            Entry::Fork(token) => {
                let Construction { grammar, table, .. } = self.plain.construction;
                let actions = table.actions(grammar, state, token).into_iter();
                let moves = actions.map(|action| self.one_move(state, action)).collect();
                Move::Fork(self.forks.intern(moves))
            }
        }
    }

    fn one_move(&mut self, state: StateId, action: Action) -> Move {
        match action {
            Action::Shift(to) if self.skips_after_token(to) => self.enter(state, to),
            Action::Shift(to) => self.enter_directly(to),
            Action::Reduce(alt) => Move::Reduce(self.reduction(alt)),
            Action::Accept => Move::Accept,
            Action::Error => Move::Fail,
        }
    }

    fn skips_after_token(&self, target: StateId) -> bool {
        let is_small = |&rule: &RuleId| {
            self.plain.construction.grammar.alternatives_of(rule).len() < MIN_KEYWORDS
        };
        match self.reach {
            Reach::Everywhere => true,
            Reach::ExceptKeywords => self.passes_to[target].iter().all(is_small),
            Reach::WithoutNewRows => false,
        }
    }

    /// The move for the transition from `below` to `target`.
    fn enter(&mut self, below: StateId, mut target: StateId) -> Move {
        let table = &self.plain.construction.table;
        let goto = |rule| table.goto(below, rule).expect("the state below began this rule");
        for _ in 0..MAX_CHAIN {
            match self.plain.only_reduction(target) {
                Some(alt) if self.plain.passes_on(alt) => {
                    target = goto(self.plain.reduction(alt).rule)
                }
                _ => break,
            }
        }
        if self.reach == Reach::WithoutNewRows
            || self.passes_to[target].is_empty()
            || self.plain.only_reduction(target).is_some()
        {
            return self.enter_directly(target);
        }
        let mut chain = Chain::of(target);
        let mut pending = vec![target];
        while let Some(state) = pending.pop() {
            for &rule in &self.passes_to[state] {
                if chain.swaps.len() < MAX_CHAIN && chain.swaps.iter().all(|swap| swap.0 != rule) {
                    chain.swaps.push((rule, goto(rule)));
                    pending.push(goto(rule));
                }
            }
        }
        if !self.chains.contains(&chain) && self.has_clashing_gotos(&chain) {
            return self.enter_directly(target);
        }
        Move::Enter(self.chains.intern(chain))
    }

    /// Whether two states of `chain` have a goto on one rule, which one row cannot hold.
    fn has_clashing_gotos(&self, chain: &Chain) -> bool {
        let gotos =
            chain.states().flat_map(|state| &self.plain.construction.table.rows[state].gotos);
        let mut rules = gotos.map(|goto| goto.0).collect::<Vec<_>>();
        let count = rules.len();
        sort_distinct(&mut rules);
        rules.len() < count
    }

    fn enter_directly(&mut self, target: StateId) -> Move {
        if let Some(known) = self.direct[target] {
            return known;
        }
        let found = match self.plain.only_reduction(target) {
            Some(alt) => Move::EnterAndReduce(self.reduction(alt)),
            None => Move::Enter(self.chains.intern(Chain::of(target))),
        };
        *self.direct[target].insert(found)
    }

    fn reduction(&mut self, alt: AltId) -> ReductionId {
        self.reductions.intern(self.plain.reduction(alt))
    }
}
