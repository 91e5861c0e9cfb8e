//! Takes the rows of a table and finds out where a parser can still get, now that conflicts have
//! cost it some actions.
//!
//! First, bottom up: before which tokens each goto can be taken. Then, from the starts: with
//! which tokens next each state can be entered. Both may say too much but never too little, so
//! what they rule out is certain.

use super::budget::{Budget, REACH_STEPS};
use crate::analysis::Analysis;
use crate::automaton::{State, StateId, position};
use crate::collections::{Id, IdSet, IdVec, IndexSet, Order};
use crate::grammar::{AltId, Grammar, Symbol, TokenSet};
use std::collections::VecDeque;

crate::id_type!(GotoId);

type Rows = IdVec<StateId, State>;

pub(super) struct Reach {
    first_goto: IdVec<StateId, usize>,
    follows: IdVec<GotoId, TokenSet>,
    /// Empty for a state that is never entered.
    pub arrivals: IdVec<StateId, TokenSet>,
}

impl Reach {
    /// `None` if that takes more than [`REACH_STEPS`].
    pub fn new(grammar: &Grammar, analysis: &Analysis, rows: &Rows) -> Option<Self> {
        let (mut first_goto, mut gotos) = (IdVec::default(), IdVec::<GotoId, _>::default());
        for (state, row) in rows.entries() {
            first_goto.push(gotos.len());
            row.gotos.iter().for_each(|&(rule, to)| _ = gotos.push((state, rule, to)));
        }
        let follows = IdVec::filled(grammar.no_tokens(), gotos.len());
        let mut reach =
            Self { first_goto, follows, arrivals: IdVec::filled(grammar.no_tokens(), rows.len()) };
        let mut usable: IdVec<StateId, Option<TokenSet>> = IdVec::filled(None, rows.len());
        let mut readers: IdVec<GotoId, Vec<GotoId>> = IdVec::filled(Vec::new(), gotos.len());
        let mut known_readers = IndexSet::default();
        let mut queue: VecDeque<GotoId> = gotos.ids().rev().collect();
        let mut is_queued = IdSet::of(gotos.len(), gotos.ids());
        let (mut budget, mut read) = (Budget::new(REACH_STEPS), Vec::new());
        while let Some(goto) = queue.pop_front() {
            let (from, rule, to) = gotos[goto];
            let usable = usable[to].get_or_insert_with(|| tokens_with_action(grammar, &rows[to]));
            let (mut grew, mut is_full) = (false, false);
            for &alt in grammar.alternatives_of(rule) {
                budget.spend(1 + grammar[alt].symbols.len());
                if let Some(mut tokens) =
                    reach.ends_before(grammar, analysis, rows, from, alt, &mut read)
                {
                    tokens.intersect_with(usable);
                    if reach.follows[goto].union_with(&tokens) {
                        (grew, is_full) = (true, reach.follows[goto] == *usable);
                    }
                }
                if is_full {
                    break;
                }
            }
            if budget.is_spent() {
                return None;
            }
            // A goto that has all it can use stays marked, and is never looked at again.
            if !is_full {
                is_queued.remove(goto);
                read.order();
                read.dedup();
                for &inner in read.iter().filter(|&&inner| known_readers.insert((inner, goto))) {
                    readers[inner].push(goto);
                }
            }
            read.clear();
            if grew {
                queue.extend(readers[goto].iter().filter(|&&reader| is_queued.insert(reader)));
            }
        }
        reach.enter_states(grammar, analysis, rows);
        Some(reach)
    }

    /// The tokens before which `alt`, begun in `state`, can be reduced. Notes the gotos it reads.
    fn ends_before(
        &self,
        grammar: &Grammar,
        analysis: &Analysis,
        rows: &Rows,
        mut state: StateId,
        alt: AltId,
        read: &mut Vec<GotoId>,
    ) -> Option<TokenSet> {
        let mut next: Option<&TokenSet> = None;
        for &symbol in &grammar[alt].symbols {
            if next.is_some_and(|next| !may_begin(analysis, symbol, next)) {
                return None;
            }
            next = None;
            if let Symbol::Rule(rule) = symbol {
                let goto =
                    GotoId::new(self.first_goto[state] + position(&rows[state].gotos, rule)?);
                read.push(goto);
                next = Some(&self.follows[goto]);
            }
            state = rows[state].goto(symbol)?;
        }
        let mut tokens =
            rows[state].reductions.iter().find(|each| each.alt == alt)?.lookahead.clone();
        if let Some(next) = next {
            tokens.intersect_with(next);
        }
        Some(tokens)
    }

    fn enter_states(&mut self, grammar: &Grammar, analysis: &Analysis, rows: &Rows) {
        let any = TokenSet::of(grammar.tokens().len(), grammar.tokens().ids());
        let mut queue: VecDeque<StateId> =
            (0..grammar.starts().len()).map(StateId::start).collect();
        let mut is_shifted_into = IdSet::new(rows.len());
        let mut is_queued = IdSet::new(rows.len());
        for &start in &queue {
            self.arrivals[start] = any.clone();
        }
        while let Some(from) = queue.pop_front() {
            is_queued.remove(from);
            let next = self.arrivals[from].clone();
            for &(token, to) in &rows[from].shifts {
                if next.contains(token) && is_shifted_into.insert(to) {
                    self.arrivals[to] = any.clone();
                    queue.push_back(to);
                }
            }
            for (nth, &(rule, to)) in rows[from].gotos.iter().enumerate() {
                let follow = &self.follows[GotoId::new(self.first_goto[from] + nth)];
                if may_begin(analysis, Symbol::Rule(rule), &next)
                    && self.arrivals[to].union_with(follow)
                    && is_queued.insert(to)
                {
                    queue.push_back(to);
                }
            }
        }
    }

    /// Takes out of `rows` all that no input can use.
    pub fn prune(&self, rows: &mut Rows) {
        for state in rows.ids() {
            let (row, next) = (&mut rows[state], &self.arrivals[state]);
            row.shifts.retain(|shift| next.contains(shift.0));
            row.reductions.iter_mut().for_each(|each| each.lookahead.intersect_with(next));
            row.reductions.retain(|each| !each.lookahead.is_empty());
            let mut follows = self.follows.iter().skip(self.first_goto[state]);
            row.gotos.retain(|_| {
                follows.next().is_some_and(|follow| !follow.is_empty()) && !next.is_empty()
            });
        }
    }

    /// The alternatives that some input may get reduced.
    pub fn reduced(&self, grammar: &Grammar, rows: &Rows) -> IdSet<AltId> {
        let mut reduced = IdSet::new(grammar.alternatives().len());
        for (row, next) in rows.iter().zip(self.arrivals.iter()) {
            for reduction in row.reductions.iter().filter(|each| each.lookahead.overlaps(next)) {
                reduced.insert(reduction.alt);
            }
        }
        reduced
    }
}

fn tokens_with_action(grammar: &Grammar, row: &State) -> TokenSet {
    let mut tokens = TokenSet::of(grammar.tokens().len(), row.shifts.iter().map(|shift| shift.0));
    row.reductions.iter().for_each(|reduction| _ = tokens.union_with(&reduction.lookahead));
    tokens
}

fn may_begin(analysis: &Analysis, symbol: Symbol, next: &TokenSet) -> bool {
    match symbol {
        Symbol::Token(token) => next.contains(token),
        Symbol::Rule(_) if analysis.nullable(symbol) => !next.is_empty(),
        Symbol::Rule(rule) => analysis.first(rule).overlaps(next),
    }
}
