//! Takes the record of how a table's conflicts were resolved, and warns of declarations that
//! settled nothing and of alternatives that were left no input. Sugar makes several alternatives
//! of one source, so all of this is judged by source.

use super::reach::Reach;
use super::wording::Wording;
use super::{Diagnostic, Label, Lint, Place, Severity};
use crate::analysis::Analysis;
use crate::automaton::{Choice, Settlement};
use crate::collections::{IdSet, IndexMap, IndexSet};
use crate::grammar::{AltId, Alternative, Grammar, Preference, SourceId, Symbol, TokenId};
use crate::table::{Construction, Contest, Table};

fn settlements(table: &Table) -> impl Iterator<Item = (&Contest, Settlement)> {
    table
        .contests
        .iter()
        .flat_map(|contest| contest.resolution.settlements.iter().map(move |&each| (contest, each)))
}

/// The first useful alternative of each source outside `except` that passes `test`.
fn by_source(
    grammar: &Grammar,
    mut except: IndexSet<SourceId>,
    test: impl Fn(&Alternative) -> bool,
) -> Vec<(SourceId, AltId)> {
    let passing = grammar.useful_alternatives().filter(|(_, alternative)| test(alternative));
    let sourced = passing.filter_map(|(id, alternative)| Some((alternative.source?, id)));
    sourced.filter(|&(source, _)| except.insert(source)).collect()
}

pub(super) fn unused_precedence(table: &Table, wording: Wording<'_>) -> Vec<Diagnostic> {
    let grammar = wording.grammar;
    let (mut used, mut sources) = (grammar.no_tokens(), IndexSet::default());
    for (contest, settlement) in settlements(table) {
        if let Settlement::Precedence(alt) = settlement {
            used.insert(contest.token);
            grammar[alt].precedence.map(|token| used.insert(token));
            sources.extend(grammar[alt].source);
        }
    }
    let warning = |place, what: String| {
        let mut warning = Diagnostic::new(
            Severity::Warning(Lint::UnusedPrecedence),
            place,
            format!("{what} settles nothing"),
        );
        warning.help.push("remove it: the grammar is read the same way without it".to_owned());
        warning
    };
    let is_overridden = |alt: &Alternative| alt.precedence != alt.last_token();
    let mut warnings = Vec::new();
    for (source, alt) in by_source(grammar, sources, is_overridden) {
        let is_written = (wording.options.is_written)(Place::Prec(source));
        let Some(token) = grammar[alt].precedence.filter(|_| is_written) else { continue };
        let name = wording.name(Symbol::Token(token));
        let written = if wording.is_macro() {
            format!("`#[prec({name})]`")
        } else {
            format!("`%prec {name}`")
        };
        warnings.push(warning(Place::Prec(source), written));
        // Removing the name first would break the attribute.
        used.insert(token);
    }
    for (id, token) in grammar.tokens().entries() {
        if token.precedence.is_some() && !used.contains(id) {
            let what = format!("the precedence of `{}`", wording.name(Symbol::Token(id)));
            warnings.push(warning(Place::Precedence(id), what));
        }
    }
    warnings
}

pub(super) fn unused_preferences(table: &Table, wording: Wording<'_>) -> Vec<Diagnostic> {
    let grammar = wording.grammar;
    let used = settlements(table).filter_map(|(_, settlement)| match settlement {
        Settlement::Preference(alt) => grammar[alt].source,
        Settlement::Precedence(_) => None,
    });
    let warning = |(source, alt): (SourceId, AltId)| {
        let first = grammar[alt].preferences_before.first().map(|each| each.1);
        let (name, choice) = match grammar[alt].preference.or(first) {
            Some(Preference::Shift) => ("shift", "reading on"),
            _ => ("reduce", "something else"),
        };
        let rest = if grammar[alt].preference.is_some() { "" } else { ", before(…)" };
        let headline = format!("`#[prefer({name}{rest})]` settles nothing");
        let mut warning = Diagnostic::new(
            Severity::Warning(Lint::UnusedPreferences),
            Place::Prefer(source),
            headline,
        );
        warning.notes.push(format!(
            "the parser is never left to choose between ending this alternative and {choice}"
        ));
        warning.help.push(
            "remove it, or move it to the alternative that a conflict's message points at"
                .to_owned(),
        );
        warning
    };
    let mut unused = by_source(grammar, used.collect(), |alt| {
        alt.preference.is_some() || !alt.preferences_before.is_empty()
    });
    unused.retain(|&(source, _)| (wording.options.is_written)(Place::Prefer(source)));
    unused.into_iter().map(warning).collect()
}

/// The sources none of whose alternatives `table` reduces on any input, each with the first of them.
pub(super) fn dead_sources(
    grammar: &Grammar,
    analysis: &Analysis,
    table: &Table,
) -> Vec<(SourceId, AltId)> {
    let reach = (!table.contests.is_empty()).then(|| Reach::new(grammar, analysis, &table.rows));
    let Some(reach) = reach.flatten() else { return Vec::new() };
    let reduced = reach.reduced(grammar, &table.rows);
    by_source(grammar, reduced.iter().filter_map(|alt| grammar[alt].source).collect(), |_| true)
}

pub(super) fn unreachable_alternatives(
    construction: &Construction,
    wording: Wording<'_>,
) -> Vec<Diagnostic> {
    let Construction { grammar, analysis, table, .. } = construction;
    let dead = dead_sources(grammar, analysis, table);
    if dead.is_empty() {
        return Vec::new();
    }
    let defeats = defeats(construction);
    let is_dead: IndexSet<_> = dead.iter().map(|&(source, _)| Some(source)).collect();
    let mut wanted = IdSet::new(grammar.rules().len());
    for (_, alternative) in
        grammar.useful_alternatives().filter(|(_, each)| !is_dead.contains(&each.source))
    {
        for &symbol in &alternative.symbols {
            if let Symbol::Rule(rule) = symbol {
                wanted.insert(rule);
            }
        }
    }
    let mut warnings = Vec::new();
    for (source, alt) in dead {
        // What only dead alternatives use comes back to life with them.
        let defeat = defeats.get(&source);
        if defeat.is_none() && !wanted.contains(grammar[alt].rule) {
            continue;
        }
        let headline =
            format!("this alternative of {} can never match", wording.rule(grammar[alt].rule));
        let mut warning = Diagnostic::new(
            Severity::Warning(Lint::UnreachableAlternatives),
            Place::Source(source),
            headline,
        );
        match defeat.map(|contest| (wording.token(contest.token), contest.resolution.choice)) {
            Some((token, Some(Choice::Reduce(winner)))) => {
                let text = format!(
                    "before {token}, the parser always ends {} instead",
                    wording.rule(grammar[winner].rule)
                );
                warning.labels.push(Label { place: wording.place(winner), text, is_cited: false });
            }
            Some((_, Some(Choice::Shift)))
                if defeat.is_some_and(|contest| contest.token == TokenId::END) =>
            {
                warning.notes.push(
                    "at the end of the input, the parser always finishes without it".to_owned(),
                );
            }
            Some((token, Some(Choice::Shift))) => warning
                .notes
                .push(format!("before {token}, the parser always reads on instead of ending it")),
            Some((token, _)) => {
                warning.notes.push(format!("`nonassoc` makes {token} an error here"))
            }
            None => warning.notes.push(
                "wherever it could stand, a conflict is settled against one of its parts"
                    .to_owned(),
            ),
        }
        warning.help.push("settle that conflict another way, or remove the alternative".to_owned());
        warnings.push(warning);
    }
    warnings
}

/// For each source, the first contest in which it could not end, or could not go on.
fn defeats(construction: &Construction) -> IndexMap<SourceId, &Contest> {
    let Construction { grammar, automaton, table, .. } = construction;
    let mut defeats = IndexMap::default();
    for contest in &table.contests {
        let (state, choice) = (&automaton.states[contest.state], contest.resolution.choice);
        let mut losers = state.contenders(grammar, contest.token).1;
        losers.retain(|&alt| choice != Some(Choice::Reduce(alt)));
        if let Some(next) =
            state.goto(Symbol::Token(contest.token)).filter(|_| choice != Some(Choice::Shift))
        {
            losers.extend(automaton.states[next].kernel.iter().map(|&item| grammar.alt_of(item)));
        }
        for source in losers.into_iter().filter_map(|alt| grammar[alt].source) {
            defeats.entry(source).or_insert(contest);
        }
    }
    defeats
}
