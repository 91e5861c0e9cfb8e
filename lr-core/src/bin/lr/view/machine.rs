//! An LR automaton as it is shown: numbered states with their items, transitions and actions.
//!
//! `--shift-end` changes only this view. It writes `S' → S $` and puts the state after `$` where
//! the breadth-first numbering would have found it.

use super::Names;
use crate::outcome::Failure;
use lr_core::automaton::{Choice, Closure, Lookaheads, Method, StateId};
use lr_core::collections::Id;
use lr_core::grammar::{AltId, Item, Symbol, TokenId, TokenSet};
use lr_core::table::{Action, Construction, Contest};
use std::cell::{OnceCell, RefCell};

#[derive(clap::Args)]
pub struct ShiftEnd {
    /// Shift `$` into one more state before accepting, as some courses do
    #[arg(long)]
    shift_end: bool,
}

impl ShiftEnd {
    pub fn view<'a>(&self, built: &'a Construction) -> Result<Machine<'a>, Failure> {
        if self.shift_end && built.grammar.starts().len() > 1 {
            return Err(Failure::new(
                "`--shift-end` needs one start symbol; choose it with `--start`",
            ));
        }
        let after_first_state = 1 + built.automaton.states[StateId::start(0)].transitions().count();
        Ok(Machine {
            built,
            names: Names(&built.grammar),
            end_state: self.shift_end.then_some(after_first_state),
            closure: RefCell::new(Closure::new(&built.grammar)),
            lookaheads: OnceCell::new(),
        })
    }
}

pub struct Machine<'a> {
    pub built: &'a Construction,
    pub names: Names<'a>,
    /// The number of the state after `$`.
    pub end_state: Option<usize>,
    closure: RefCell<Closure<'a>>,
    lookaheads: OnceCell<Lookaheads<'a>>,
}

pub struct ShownItem<'a> {
    pub alt: AltId,
    pub left: &'a str,
    pub symbols: Vec<&'a str>,
    pub dot: usize,
    pub is_kernel: bool,
    /// Under the methods whose items have one.
    pub lookahead: Option<TokenSet>,
}

impl<'a> ShownItem<'a> {
    pub fn new(names: Names<'a>, item: Item) -> Self {
        let (alt, dot) = (names.0.alt_of(item), names.0.dot(item));
        let (left, symbols) = (names.left(alt), names.symbols(&names.0[alt].symbols));
        Self { alt, left, symbols, dot, is_kernel: true, lookahead: None }
    }

    /// `E → E · + T`, with at most `reach` symbols on either side of the dot.
    pub fn text(&self, reach: usize) -> String {
        let (before, after) = self.symbols.split_at(self.dot);
        let mut words = vec![self.left, "→"];
        words.extend((before.len() > reach).then_some("…"));
        words.extend(&before[before.len().saturating_sub(reach)..]);
        words.push("·");
        words.extend(after.iter().take(reach));
        words.extend((after.len() > reach).then_some("…"));
        words.join(" ")
    }
}

/// A cell of ACTION that is not empty.
pub struct Cell {
    pub token: TokenId,
    /// `s5`, `r2` or `acc`. Of several, the parser takes the first in a conflict, and all in a fork.
    pub actions: Vec<String>,
}

impl<'a> Machine<'a> {
    pub fn state_count(&self) -> usize {
        self.built.automaton.states.len() + usize::from(self.end_state.is_some())
    }

    pub fn number(&self, state: StateId) -> usize {
        state.index() + usize::from(self.end_state.is_some_and(|end| state.index() >= end))
    }

    /// `None` for the state after `$`.
    pub fn state(&self, number: usize) -> Option<StateId> {
        let is_later = self.end_state.is_some_and(|end| number > end);
        (self.end_state != Some(number)).then(|| StateId::new(number - usize::from(is_later)))
    }

    pub fn has_lookaheads(&self) -> bool {
        self.built.automaton.method >= Method::Lalr
    }

    /// The kernel, then what closure adds, up to `most` items; and how many there are in all.
    pub fn items(
        &self,
        number: usize,
        only_kernel: bool,
        most: usize,
    ) -> (Vec<ShownItem<'a>>, usize) {
        let Construction { grammar, analysis, automaton, .. } = self.built;
        let Some(state) = self.state(number) else {
            let item = self.item(grammar.item(grammar.accepting()[0], 0));
            return (vec![ShownItem { dot: 2, ..item }], 1);
        };
        let kernel = &automaton.states[state].kernel;
        let mut closure = self.closure.borrow_mut();
        let items = if only_kernel { kernel } else { closure.closure(kernel) };
        let show = |(nth, &item): (usize, &Item)| {
            let shifts_end = self.end_state.is_some() && grammar.is_accepting(grammar.alt_of(item));
            let lookahead = (self.has_lookaheads() && !shifts_end).then(|| {
                let all =
                    self.lookaheads.get_or_init(|| Lookaheads::new(grammar, analysis, automaton));
                all.of(state, item)
            });
            ShownItem { is_kernel: nth < kernel.len(), lookahead, ..self.item(item) }
        };
        (items.iter().enumerate().take(most).map(show).collect(), items.len())
    }

    fn item(&self, item: Item) -> ShownItem<'a> {
        let mut shown = ShownItem::new(self.names, item);
        if self.end_state.is_some() && self.built.grammar.is_accepting(shown.alt) {
            shown.symbols.push("$");
        }
        shown
    }

    /// In the order of their targets.
    pub fn transitions(&self, number: usize) -> Vec<(Symbol, usize)> {
        let Some(state) = self.state(number) else { return Vec::new() };
        let row = &self.built.automaton.states[state];
        let mut all: Vec<_> =
            row.transitions().map(|(symbol, to)| (symbol, self.number(to))).collect();
        all.extend(
            self.end_state
                .filter(|_| self.completes(state))
                .map(|end| (Symbol::Token(TokenId::END), end)),
        );
        all.sort_by_key(|transition| transition.1);
        all
    }

    pub fn accepts(&self, number: usize) -> bool {
        self.state(number).is_none_or(|state| self.end_state.is_none() && self.completes(state))
    }

    /// Whether `state` has `S' → S ·`.
    pub fn completes(&self, state: StateId) -> bool {
        let last = self.built.automaton.states[state].reductions.last();
        last.is_some_and(|reduction| self.built.grammar.is_accepting(reduction.alt))
    }

    /// The cells of one row that had several actions before precedence was applied.
    fn contests(&self, number: usize) -> &'a [Contest] {
        let all = &self.built.table.contests;
        let Some(state) = self.state(number) else { return &[] };
        &all[all.partition_point(|c| c.state < state)..all.partition_point(|c| c.state <= state)]
    }

    /// Whether a cell is a conflict or a fork.
    pub fn has_conflict(&self, number: usize) -> bool {
        self.contests(number).iter().any(|contest| contest.resolution.is_conflict())
    }

    /// One row of ACTION, with `$` last.
    pub fn cells(&self, number: usize) -> Vec<Cell> {
        let Construction { grammar, table, .. } = self.built;
        let Some(state) = self.state(number) else {
            return vec![Cell { token: TokenId::END, actions: vec!["acc".to_owned()] }];
        };
        let row = &table.rows[state];
        let mut filled =
            TokenSet::of(grammar.tokens().len(), row.shifts.iter().map(|shift| shift.0));
        for reduction in &row.reductions {
            filled.union_with(&reduction.lookahead);
        }
        let cell = |token| Cell {
            token,
            actions: vec![self.action(table.actions(grammar, state, token)[0])],
        };
        let mut cells: Vec<Cell> = filled.iter().map(cell).collect();
        for Contest { token, resolution, .. } in self.contests(number) {
            let losers = resolution
                .reductions
                .iter()
                .filter(|&&alt| resolution.choice != Some(Choice::Reduce(alt)));
            let losers = losers.map(|&alt| self.action(Action::Reduce(alt)));
            match cells.binary_search_by_key(token, |cell| cell.token) {
                Ok(at) => cells[at].actions.extend(losers),
                // `nonassoc` made the cell an error, yet two other reductions are in conflict.
                Err(at) if resolution.is_conflict() => {
                    let actions = std::iter::once(self.action(Action::Error)).chain(losers);
                    cells.insert(at, Cell { token: *token, actions: actions.collect() });
                }
                Err(_) => {}
            }
        }
        cells.sort_by_key(|cell| cell.token == TokenId::END);
        cells
    }

    pub fn action(&self, action: Action) -> String {
        match (action, self.end_state) {
            (Action::Shift(to), _) => format!("s{}", self.number(to)),
            (Action::Reduce(alt), _) => format!("r{}", self.names.number(alt)),
            (Action::Accept, Some(end)) => format!("s{end}"),
            (Action::Accept, None) => "acc".to_owned(),
            (Action::Error, _) => "err".to_owned(),
        }
    }
}
