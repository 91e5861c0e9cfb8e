//! Where modes hold: exactly where the parser can accept one of their tokens.

use super::{Pattern, PatternId};
use crate::analysis::LightestFirst;
use crate::automaton::{Automaton, Choice, State, StateId, canonical_for_tokens};
use crate::collections::{IdVec, IndexMap};
use crate::grammar::{AltId, Grammar, RuleId, Symbol, TokenId, TokenSet};
use crate::table::{Construction, Table};

/// An example names rules instead of going past this many tokens.
const MAX_EXAMPLE: usize = 30;

crate::id_type! {
    /// A `mode` section.
    pub ModeId
}

/// The tokens that belong to a mode.
#[derive(Clone, Debug)]
pub struct Modes(pub Vec<(TokenId, ModeId)>);

/// A place where two modes would hold.
#[derive(Clone, Debug)]
pub struct Clash {
    /// A token of each that can stand there.
    pub tokens: [(TokenId, ModeId); 2],
    /// Input that leads there.
    pub after: Vec<Symbol>,
}

/// The tokens for which `state` has an action.
pub(super) fn tokens_of(grammar: &Grammar, state: &State) -> TokenSet {
    let mut tokens = TokenSet::of(grammar.tokens().len(), state.shifts.iter().map(|shift| shift.0));
    state.reductions.iter().for_each(|each| _ = tokens.union_with(&each.lookahead));
    tokens
}

impl Modes {
    /// Those of `patterns`.
    pub fn of(patterns: &IdVec<PatternId, Pattern>) -> Self {
        Self(patterns.iter().filter_map(|pattern| pattern.token.zip(pattern.mode)).collect())
    }

    /// The mode that holds where the parser takes the tokens that it `accepts`.
    pub fn holding(&self, accepts: impl Fn(TokenId) -> bool) -> Option<ModeId> {
        self.0.iter().find(|each| accepts(each.0)).map(|each| each.1)
    }

    /// The tokens of modes for which `state` has an action. A merged state may have too many.
    pub fn in_state<'a>(
        &'a self,
        state: &'a State,
    ) -> impl Iterator<Item = (TokenId, ModeId)> + 'a {
        self.0.iter().copied().filter(|&(token, _)| {
            state.goto(Symbol::Token(token)).is_some()
                || state.reductions.iter().any(|each| each.lookahead.contains(token))
        })
    }

    /// For each of `count` modes, at least the tokens that can stand where it holds.
    pub fn companions(&self, count: usize, construction: &Construction) -> IdVec<ModeId, TokenSet> {
        let Construction { grammar, table, .. } = construction;
        let mut companions: IdVec<ModeId, _> = IdVec::filled(grammar.no_tokens(), count);
        for state in table.rows.iter().filter(|_| count > 0) {
            for (_, mode) in self.in_state(state) {
                companions[mode].union_with(&tokens_of(grammar, state));
            }
        }
        companions
    }

    /// One clash for each pair of modes that has any.
    pub fn clashes(&self, construction: &Construction) -> Vec<Clash> {
        let Construction { grammar, analysis, table, .. } = construction;
        let method = construction.automaton.method;
        let mut clashes =
            if self.0.is_empty() { Vec::new() } else { self.clashes_in(grammar, table) };
        // Merged states show tokens together that no one place accepts, and precedence closes the
        // way to some places. Each is dearer to rule out than the one before.
        let mut tokens = TokenSet::of(grammar.tokens().len(), self.0.iter().map(|each| each.0));
        let unshifted =
            table.contests.iter().filter(|each| each.resolution.choice != Some(Choice::Shift));
        for more in [Vec::new(), unshifted.map(|contest| contest.token).collect()] {
            more.into_iter().for_each(|token| _ = tokens.insert(token));
            if !clashes.is_empty()
                && let Ok(exact) = canonical_for_tokens(grammar, analysis, &tokens)
            {
                clashes = self.clashes_in(
                    grammar,
                    &Table::new(grammar, analysis, &Automaton { method, ..exact }),
                );
            }
        }
        clashes
            .into_iter()
            .map(|clash| Clash { after: written_out(grammar, clash.after), ..clash })
            .collect()
    }

    fn clashes_in(&self, grammar: &Grammar, table: &Table) -> Vec<Clash> {
        let starts = (0..grammar.starts().len()).map(|nth| (StateId::start(nth), None));
        let mut ways: IndexMap<StateId, Option<(StateId, Symbol)>> = starts.collect();
        let (mut clashes, mut done) = (IndexMap::default(), 0);
        while let Some((&id, _)) = ways.get_index(done) {
            done += 1;
            let mut tokens = self.in_state(&table.rows[id]);
            if let Some(first) = tokens.next() {
                for other in tokens.filter(|other| other.1 != first.1) {
                    clashes.entry((first.1, other.1)).or_insert_with(|| {
                        let way = std::iter::successors(ways[&id], |step| ways[&step.0]);
                        let mut after: Vec<_> = way.map(|step| step.1).collect();
                        after.reverse();
                        Clash { tokens: [first, other], after }
                    });
                }
            }
            for (symbol, to) in table.rows[id].transitions() {
                ways.entry(to).or_insert(Some((id, symbol)));
            }
        }
        clashes.into_values().collect()
    }
}

/// `symbols` with a shortest sentence for each rule, as far as there is room.
fn written_out(grammar: &Grammar, mut symbols: Vec<Symbol>) -> Vec<Symbol> {
    let mut shortest: IdVec<RuleId, Option<(usize, AltId)>> =
        IdVec::filled(None, grammar.rules().len());
    let mut order = LightestFirst::new(grammar);
    // Each rule weighs something too, which bounds the work for empty ones.
    while let Some((size, alt)) = order.next(|alt| {
        let sizes =
            grammar[alt].symbols.iter().map(|symbol| symbol.rule().and_then(|rule| shortest[rule]));
        sizes.fold(1usize, |sum, found| {
            sum.saturating_add(found.map_or(MAX_EXAMPLE, |found| found.0))
        })
    }) {
        shortest[grammar[alt].rule].get_or_insert((size, alt));
    }
    let mut words = Vec::new();
    symbols.reverse();
    while let Some(symbol) = symbols.pop() {
        match symbol.rule().and_then(|rule| shortest[rule]) {
            Some((size, alt)) if words.len() + size / MAX_EXAMPLE <= MAX_EXAMPLE => {
                symbols.extend(grammar[alt].symbols.iter().rev());
            }
            _ => words.push(symbol),
        }
    }
    words
}
