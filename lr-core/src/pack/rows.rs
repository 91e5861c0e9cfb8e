//! The first step of packing: each state as a default reduction and the exceptions to it.

use super::{Reduction, Semantics};
use crate::analysis::may_reduce_for_ever;
use crate::automaton::{Choice, StateId, position};
use crate::collections::IdVec;
use crate::grammar::{AltId, TokenId};
use crate::table::{Action, Construction};

pub(super) struct PlainRow {
    pub(super) default: Action,
    /// Sorted by token.
    pub(super) actions: Vec<(TokenId, Action)>,
}

pub(super) struct Plain<'a> {
    pub(super) construction: &'a Construction,
    semantics: &'a Semantics,
    /// False for a grammar where a reduction that the table lacks could be the one that loops.
    pub(super) may_take_shortcuts: bool,
    pub(super) rows: IdVec<StateId, PlainRow>,
}

impl<'a> Plain<'a> {
    pub(super) fn new(construction: &'a Construction, semantics: &'a Semantics) -> Self {
        let Construction { grammar, analysis, table, .. } = construction;
        let may_take_shortcuts = !may_reduce_for_ever(grammar, analysis);
        let mut rows: IdVec<StateId, PlainRow> = IdVec::default();
        for state in table.rows.iter() {
            let candidates = state.reductions.iter().filter(|each| !grammar.is_accepting(each.alt));
            let commonest = candidates.rev().max_by_key(|each| each.lookahead.len());
            let default = commonest.map(|each| each.alt).filter(|_| may_take_shortcuts);
            let mut actions = Vec::with_capacity(state.shifts.len());
            for &(token, to) in &state.shifts {
                actions.push((token, Action::Shift(to)));
            }
            for reduction in state.reductions.iter().filter(|each| Some(each.alt) != default) {
                let action = match grammar.is_accepting(reduction.alt) {
                    true => Action::Accept,
                    false => Action::Reduce(reduction.alt),
                };
                actions.extend(reduction.lookahead.iter().map(|token| (token, action)));
            }
            rows.push(PlainRow { default: default.map_or(Action::Error, Action::Reduce), actions });
        }
        // A default must not swallow what `nonassoc` forbids.
        for contest in &table.contests {
            if contest.resolution.choice == Some(Choice::Error) {
                rows[contest.state].actions.push((contest.token, Action::Error));
            }
        }
        for row in rows.iter_mut() {
            row.actions.sort_by_key(|action| action.0);
        }
        Self { construction, semantics, may_take_shortcuts, rows }
    }

    pub(super) fn action(&self, state: StateId, token: TokenId) -> Action {
        let row = &self.rows[state];
        position(&row.actions, token).map_or(row.default, |at| row.actions[at].1)
    }

    pub(super) fn reduction(&self, alt: AltId) -> Reduction {
        let alternative = &self.construction.grammar[alt];
        let code = self.semantics.code[alt];
        Reduction { code, length: alternative.symbols.len(), rule: alternative.rule }
    }

    /// The alternative that `state` reduces whatever comes next, if that takes it off the stack.
    pub(super) fn only_reduction(&self, state: StateId) -> Option<AltId> {
        match self.rows[state] {
            PlainRow { default: Action::Reduce(alt), ref actions } if actions.is_empty() => {
                (self.reduction(alt).length > 0).then_some(alt)
            }
            _ => None,
        }
    }

    /// Whether `alt` only passes one symbol's value on.
    pub(super) fn passes_on(&self, alt: AltId) -> bool {
        self.may_take_shortcuts
            && matches!(self.reduction(alt), Reduction { code: None, length: 1, .. })
    }
}
