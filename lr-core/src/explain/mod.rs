//! Takes a [`Construction`] and says what is wrong with its grammar, in the user's own words.
//!
//! [`check`] gives the errors and warnings, and [`conflicts`] gives every conflict with its
//! examples as data. For one conflict, `example` finds sentences, `cause` finds the reason and
//! tries cures, and `show` lays the two readings side by side. All work is within a [`budget`].

pub mod budget;
mod catalogue;
mod cause;
mod conflict;
mod diagnostic;
mod endless;
mod example;
mod layout;
mod lint;
mod marks;
mod options;
mod place;
mod reach;
mod settled;
mod show;
mod traps;
mod useless;
mod wording;

pub use catalogue::conflicts;
pub use conflict::Conflict;
pub use diagnostic::{Diagnostic, Label, Loss, Remedy, Severity};
pub use example::{Examples, Node, NodeId, Reading};
pub use lint::Lint;
pub use options::{Dialect, Options, Part, Tried, citation};
pub use place::Place;
pub use traps::Trap;
pub use wording::counted;

use crate::analysis::EmptyRecursion;
use crate::collections::IdSet;
use crate::grammar::Symbol;
use crate::table::{ConflictCounts, Construction, Contest};
use budget::{MAX_ERRORS, MAX_WARNINGS};
use wording::Wording;

/// All errors, then all warnings that `options` do not allow.
pub fn check(construction: &Construction, options: &Options<'_>) -> Vec<Diagnostic> {
    check_only(construction, options, &|_| true)
}

/// [`check`], as if there were no conflicts but those that `is_open` picks.
pub fn check_only(
    construction: &Construction,
    options: &Options<'_>,
    is_open: &dyn Fn(&Contest) -> bool,
) -> Vec<Diagnostic> {
    let Construction { grammar, table, .. } = construction;
    let wording = Wording { grammar, options };
    let mut found = at_most(MAX_ERRORS, useless::barren_rules(wording));
    // Without its barren alternatives it is another grammar, whose conflicts would mislead.
    if found.is_empty() {
        found = table_errors(construction, wording, is_open);
    }
    let builds = found.is_empty();
    for lint in Lint::ALL.into_iter().filter(|lint| !options.allowed.contains(lint)) {
        let mut warnings = match lint {
            Lint::UnusedRules => useless::unused_rules(wording),
            Lint::UnusedTokens => useless::unused_tokens(wording),
            Lint::UnusedPreferences => settled::unused_preferences(table, wording),
            // Curing the errors is likely to change these.
            _ if !builds => continue,
            Lint::UnusedPrecedence => settled::unused_precedence(table, wording),
            Lint::UnreachableAlternatives => {
                settled::unreachable_alternatives(construction, wording)
            }
        };
        for warning in warnings.iter_mut().filter(|_| wording.is_macro()) {
            warning.help.push(format!("or, write `#[allow({})]` on the header", lint.name()));
        }
        found.extend(at_most(MAX_WARNINGS, warnings));
    }
    found
}

/// Wrong numbers of conflicts, endless reductions, the conflicts themselves, and ambiguous forks.
fn table_errors(
    construction: &Construction,
    wording: Wording<'_>,
    is_open: &dyn Fn(&Contest) -> bool,
) -> Vec<Diagnostic> {
    let Construction { grammar, analysis, table, .. } = construction;
    let mut open = Conflict::among(&mut table.conflicts().filter(|cell| is_open(cell)));
    let shift_reduce = open.iter().filter(|conflict| conflict.is_shift_reduce()).count();
    let counts = ConflictCounts { shift_reduce, reduce_reduce: open.len() - shift_reduce };
    let accepted = wording.options.accepted;
    let mut errors = Vec::from_iter(
        accepted
            .filter(|&accepted| accepted != counts)
            .map(|accepted| miscount(counts, accepted, wording)),
    );
    let ConflictCounts { shift_reduce, reduce_reduce } = accepted.unwrap_or_default();
    let has_more = counts.shift_reduce > shift_reduce || counts.reduce_reduce > reduce_reduce;
    if !has_more {
        open.clear();
    }

    let recursion = EmptyRecursion::new(grammar, analysis);
    let has_forks = table.forks().next().is_some();
    let cycle = recursion.cycles.first().copied();
    let cycle = cycle.filter(|_| has_forks || (has_more && accepted.is_none()));
    if let Some(item) = endless::find_loop(grammar, analysis, table, &recursion).or(cycle) {
        errors.push(endless::error(item, &recursion, analysis, wording));
        // Such recursion makes a swarm of conflicts, which go when it does.
        let cyclic = recursion.cycles.iter().map(|&item| grammar[grammar.alt_of(item)].rule);
        let cyclic = IdSet::of(grammar.rules().len(), cyclic);
        let takes_part = |rule| cyclic.contains(rule) || analysis.nullable(Symbol::Rule(rule));
        open.retain(|conflict| !conflict.reductions().any(|alt| takes_part(grammar[alt].rule)));
    }
    errors.extend(cause::errors(construction, open, wording));
    if errors.is_empty() && has_forks && !wording.options.allows_ambiguity {
        errors = cause::ambiguities(construction, wording);
    }
    errors
}

fn miscount(found: ConflictCounts, accepted: ConflictCounts, wording: Wording<'_>) -> Diagnostic {
    let ConflictCounts { shift_reduce, reduce_reduce } = found;
    let headline = format!(
        "the grammar has {shift_reduce} shift/reduce and {}, but is declared to have {} and {}",
        counted(reduce_reduce, "reduce/reduce conflict"),
        accepted.shift_reduce,
        accepted.reduce_reduce
    );
    let mut error = Diagnostic::new(Severity::Error, Place::AcceptedConflicts, headline);
    error.help.push(match (wording.is_macro(), reduce_reduce + accepted.reduce_reduce) {
        _ if found == ConflictCounts::default() => "remove the declaration".to_owned(),
        (true, _) => format!("to accept them, write `#[conflicts(shift_reduce = {shift_reduce}, reduce_reduce = {reduce_reduce})]`"),
        (false, 0) => format!("to accept them, write `%expect {shift_reduce}`"),
        (false, _) => format!("to accept them, write `%expect {shift_reduce}` and `%expect-rr {reduce_reduce}`"),
    });
    error
}

fn at_most(limit: usize, mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
    if let more @ 1.. = diagnostics.len().saturating_sub(limit) {
        diagnostics.truncate(limit);
        diagnostics[limit - 1].notes.push(format!("{more} more like this are not shown"));
    }
    diagnostics
}
