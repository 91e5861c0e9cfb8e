//! Takes a table and gives the parser in which examples are sought: it obeys precedence and
//! preferences, and at a conflict it may take any of the actions.

use crate::automaton::{Reduction, State, StateId};
use crate::collections::{Id, IdVec, IndexMap, Interner};
use crate::explain::reach::Reach;
use crate::grammar::{AltId, Grammar, Symbol, TokenId, TokenSet};
use crate::table::Construction;
use std::rc::Rc;

crate::id_type! {
    /// A set of tokens by its number, so that it is quick to copy, compare and intersect.
    pub(super) SetId
}

/// What a parser does next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Move {
    Shift,
    Reduce(AltId),
    Accept,
}

/// The moves of one state, each with the tokens before which it is allowed.
pub(super) type Offers = Rc<[(Move, SetId)]>;

pub(super) struct Moves<'a> {
    grammar: &'a Grammar,
    pub rows: IdVec<StateId, State>,
    pub predecessors: IdVec<StateId, Vec<StateId>>,
    pub any_token: SetId,
    offers: IdVec<StateId, Option<Offers>>,
    sets: Interner<SetId, TokenSet>,
    intersections: IndexMap<(SetId, SetId), Option<SetId>>,
}

impl<'a> Moves<'a> {
    pub fn new(construction: &'a Construction) -> Self {
        let Construction { grammar, analysis, table, .. } = construction;
        let mut rows = table.rows.clone();
        for conflict in table.conflicts() {
            let reductions = &mut rows[conflict.state].reductions;
            for &alt in &conflict.resolution.reductions {
                let at = reductions.partition_point(|reduction| reduction.alt < alt);
                if reductions.get(at).is_none_or(|reduction| reduction.alt != alt) {
                    let lookahead = grammar.no_tokens();
                    reductions.insert(at, Reduction { alt, lookahead });
                }
                reductions[at].lookahead.insert(conflict.token);
            }
        }
        if let Some(reach) = Reach::new(grammar, analysis, &rows) {
            reach.prune(&mut rows);
        }
        let mut predecessors: IdVec<StateId, Vec<StateId>> = IdVec::filled(Vec::new(), rows.len());
        for (from, row) in rows.entries() {
            row.transitions().for_each(|(_, to)| predecessors[to].push(from));
        }
        let mut moves = Self {
            grammar,
            offers: IdVec::filled(None, rows.len()),
            rows,
            predecessors,
            any_token: SetId::new(0),
            sets: Interner::default(),
            intersections: IndexMap::default(),
        };
        moves.any_token = moves.set_of(grammar.tokens().ids());
        moves
    }

    pub fn offers(&mut self, state: StateId) -> Offers {
        if let Some(offers) = &self.offers[state] {
            return offers.clone();
        }
        let State { shifts, reductions, .. } = self.rows[state].clone();
        let mut offers = Vec::new();
        if !shifts.is_empty() {
            offers.push((Move::Shift, self.set_of(shifts.iter().map(|shift| shift.0))));
        }
        for reduction in reductions {
            let accepts = self.grammar.is_accepting(reduction.alt);
            let offer = if accepts { Move::Accept } else { Move::Reduce(reduction.alt) };
            offers.push((offer, self.sets.intern(reduction.lookahead)));
        }
        self.offers[state].insert(offers.into()).clone()
    }

    pub fn is_offered(&mut self, state: StateId, wanted: Move, token: TokenId) -> bool {
        self.offers(state)
            .iter()
            .any(|&(offer, set)| offer == wanted && self.sets[set].contains(token))
    }

    pub fn may_reduce(&self, state: StateId, alt: AltId, token: TokenId) -> bool {
        let mut reductions = self.rows[state].reductions.iter();
        reductions.any(|reduction| reduction.alt == alt && reduction.lookahead.contains(token))
    }

    /// The symbol that leads into `state`, which is not a start state.
    pub fn symbol_before(&self, state: StateId) -> Symbol {
        let item = self.rows[state].kernel[0].retreated();
        self.grammar.next_symbol(item).expect("a kernel item has a symbol before its dot")
    }

    pub fn set_of(&mut self, tokens: impl IntoIterator<Item = TokenId>) -> SetId {
        self.sets.intern(TokenSet::of(self.grammar.tokens().len(), tokens))
    }

    pub fn tokens(&self, set: SetId) -> &TokenSet {
        &self.sets[set]
    }

    /// The tokens in both sets, if there are any.
    pub fn common(&mut self, one: SetId, other: SetId) -> Option<SetId> {
        if one == other || one == self.any_token {
            return Some(other);
        }
        if let Some(&known) = self.intersections.get(&(one, other)) {
            return known;
        }
        let mut tokens = self.sets[one].clone();
        tokens.intersect_with(&self.sets[other]);
        let found = (!tokens.is_empty()).then(|| self.sets.intern(tokens));
        self.intersections.insert((one, other), found);
        found
    }
}
