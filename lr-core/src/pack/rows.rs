//! The first step of packing: each state as a default reduction and the exceptions to it.

use super::{Reduction, Semantics};
use crate::analysis::may_reduce_for_ever;
use crate::automaton::{Choice, StateId, position};
use crate::collections::{IdSet, IdVec, Order};
use crate::grammar::{AltId, RuleId, TokenId};
use crate::table::{Action, Construction};

#[derive(Clone, Copy)]
pub(super) enum Entry {
    One(Action),
    /// All the actions that the table has for this token.
    Fork(TokenId),
}

pub(super) struct PlainRow {
    pub(super) default: Action,
    /// Sorted by token.
    pub(super) actions: Vec<(TokenId, Entry)>,
}

pub(super) struct Plain<'a> {
    pub(super) construction: &'a Construction,
    pub(super) semantics: &'a Semantics,
    /// False for a grammar where a reduction that the table lacks could be the one that loops.
    pub(super) may_take_shortcuts: bool,
    pub(super) has_forks: bool,
    /// The rules at which priorities may be compared, so that each of their nodes must be made.
    ranked: IdSet<RuleId>,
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
                actions.push((token, Entry::One(Action::Shift(to))));
            }
            for reduction in state.reductions.iter().filter(|each| Some(each.alt) != default) {
                let action = match grammar.is_accepting(reduction.alt) {
                    true => Action::Accept,
                    false => Action::Reduce(reduction.alt),
                };
                actions.extend(reduction.lookahead.iter().map(|token| (token, Entry::One(action))));
            }
            rows.push(PlainRow { default: default.map_or(Action::Error, Action::Reduce), actions });
        }
        // A default must not swallow what `nonassoc` forbids.
        for contest in &table.contests {
            if contest.resolution.choice == Some(Choice::Error) {
                rows[contest.state].actions.push((contest.token, Entry::One(Action::Error)));
            }
        }
        let mut has_forks = semantics.has_forking_tokens;
        for fork in table.forks().filter(|fork| fork.splits(grammar)) {
            rows[fork.state].actions.push((fork.token, Entry::Fork(fork.token)));
            has_forks = true;
        }
        for row in rows.iter_mut() {
            row.actions.order_by(|action| (action.0, matches!(action.1, Entry::One(_))));
            if has_forks {
                row.actions.dedup_by_key(|action| action.0);
            }
        }
        let ranked = grammar.alternatives().iter().filter(|each| has_forks && each.priority != 0);
        let ranked = IdSet::of(grammar.rules().len(), ranked.map(|each| each.rule));
        Self { construction, semantics, may_take_shortcuts, has_forks, ranked, rows }
    }

    pub(super) fn action(&self, state: StateId, token: TokenId) -> Entry {
        let row = &self.rows[state];
        position(&row.actions, token).map_or(Entry::One(row.default), |at| row.actions[at].1)
    }

    pub(super) fn reduction(&self, alt: AltId) -> Reduction {
        let alternative = &self.construction.grammar[alt];
        let code = self.semantics.code[alt];
        let source =
            alternative.source.filter(|_| self.has_forks).map(|id| (id, alternative.priority));
        Reduction { code, length: alternative.symbols.len(), rule: alternative.rule, source }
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
            && matches!(self.reduction(alt), Reduction { code: None, length: 1, rule, .. } if !self.ranked.contains(rule))
    }
}
