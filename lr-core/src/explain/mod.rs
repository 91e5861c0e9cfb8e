//! Takes a [`Construction`] and says what is wrong with its grammar, in the user's own words.

pub mod budget;
mod conflict;
mod diagnostic;
mod example;
mod options;
mod reach;

pub use conflict::{Conflict, conflicts};
pub use diagnostic::{Diagnostic, Label, Lint, Place, Severity};
pub use example::{Examples, Node, NodeId, Reading};
pub use options::{Dialect, Options};

use crate::automaton::StateId;
use crate::collections::{Id, IdVec};
use crate::grammar::Symbol;
use crate::table::Construction;

/// All errors, then all warnings that `options` do not allow.
pub fn check(construction: &Construction, options: &Options<'_>) -> Vec<Diagnostic> {
    let Construction { grammar, automaton, table, .. } = construction;
    let counts = table.conflict_counts();
    if counts == options.accepted.unwrap_or_default() {
        return Vec::new();
    }
    let mut found = Vec::new();
    if options.accepted.is_some() {
        let headline = format!(
            "the grammar has {} shift/reduce and {} reduce/reduce conflicts",
            counts.shift_reduce, counts.reduce_reduce
        );
        found.push(Diagnostic::new(Severity::Error, Place::AcceptedConflicts, headline));
    }
    // States are numbered breadth first, so the first way into each is a shortest one.
    let mut way_in: IdVec<StateId, Option<(StateId, Symbol)>> =
        IdVec::filled(None, automaton.states.len());
    for (from, state) in automaton.states.entries() {
        for (symbol, to) in state.transitions() {
            way_in[to].get_or_insert((from, symbol));
        }
    }
    for conflict in table.conflicts().take(10) {
        let (mut names, mut state) = (Vec::new(), conflict.state);
        while let Some((from, symbol)) = way_in[state].filter(|way| way.0.index() < state.index()) {
            names.push(grammar.name(symbol));
            state = from;
        }
        names.reverse();
        let (path, token) = (names.join(" "), &grammar[conflict.token].name);
        let source = grammar[conflict.resolution.reductions[0]].source;
        let place = source.map_or(Place::Grammar, Place::Source);
        let headline = format!("conflict: after `{path}`, `{token}` can be read in two ways");
        found.push(Diagnostic::new(Severity::Error, place, headline));
    }
    found
}
