//! Forks that reading on cannot decide. Each proof is a sentence that the table itself, priorities
//! and all, reads in two ways.
//!
//! A grammar that this lets through must build in every later release. So a stronger search or a
//! larger budget may serve `lr check`, but not the macro.

use super::loss::Assessor;
use super::trial::Trials;
use super::{Case, Cause, clash, error, family, fork, operators, sort};
use crate::automaton::Method;
use crate::collections::{IndexSet, Order};
use crate::explain::budget::{Budget, FORK_STEPS, MAX_ERRORS};
use crate::explain::example::Finder;
use crate::explain::wording::Wording;
use crate::explain::{Conflict, Diagnostic, Examples, Reading};
use crate::grammar::{AltId, Grammar, Symbol, TokenId};
use crate::table::{Construction, Table, Tie};

/// Less than this would not get to the end of a short sentence.
const LEAST_STEPS: usize = 1_500;
/// Of the sentences with two trees that one search finds, so many are tried against the priorities.
const MAX_SENTENCES: usize = 24;

struct Proof {
    conflict: Conflict,
    examples: Examples,
    tie: Tie,
}

/// One error for each cause of an ambiguity that is found among the forks.
pub(in crate::explain) fn ambiguities(
    built: &Construction,
    wording: Wording<'_>,
) -> Vec<Diagnostic> {
    let mut proofs = proofs(built);
    let Some(plain) = (!proofs.is_empty()).then(|| without_forks(built)).flatten() else {
        return Vec::new();
    };
    let (grammar, all) = (&built.grammar, Conflict::among(&mut built.table.forks()));
    let (mut trials, mut errors) = (Trials::new(&plain), Vec::new());
    let mut assessor = Assessor::new(&plain, wording.options);
    let is_clash = |proof: &Proof| !clash::clashes(&plain, &[proof.conflict]).is_empty();
    proofs.order_by(|proof| !is_clash(proof));
    while let Some(proof) = proofs.first().filter(|_| errors.len() < MAX_ERRORS) {
        let Proof { conflict, examples, tie } = proof;
        let case = Case { grammar, wording, conflict, examples, open: &all };
        let by_precedence = is_clash(proof).then(|| operators::survey(&all, &mut trials, wording));
        let (mut cause, by_priority) =
            match (by_precedence.flatten(), by_priority(tie.alts, wording)) {
                (Some((_, cause)), _) => (Cause { captions: None, ..cause }, None),
                (None, Some((note, help))) => (Cause::new(note), Some(help)),
                (None, None) => (case.cause(&mut trials), None),
            };
        cause
            .notes
            .insert(0, "a fork cannot decide this: both readings go on to the end".to_owned());
        let (same, _) = family::split(case, &cause, &plain);
        let is_rewritten = cause.outcome.is_some() || !cause.cures.is_empty();
        let cause = Cause { needs_no_fork: true, names_tokens: true, ..cause };
        let mut error = error(Case { open: &same, ..case }, cause, &mut trials, &mut assessor);
        error.help.extend(by_priority);
        error.help.push(match wording.is_macro() {
            true => "or, to make such input an error at run time, write `#[allow(ambiguity)]` on the header".to_owned(),
            false => "a GLR parser fails on such input, though `lr run` says `ok` to it".to_owned(),
        });
        // The cures were tried on the grammar without its forks.
        error.remedies.clear();
        errors.push(error);
        let parting = sources(grammar, tie.alts);
        proofs.retain(|other| {
            sources(grammar, other.tie.alts) != parting
                && !(is_rewritten && same.contains(&other.conflict))
        });
    }
    sort(&mut errors, wording);
    errors
}

/// A sentence for which the check refuses `built`, and what is undecided in it.
pub(super) fn first_tie(built: &Construction) -> Option<(Vec<TokenId>, Tie)> {
    let Proof { examples, tie, .. } = proofs(built).into_iter().next()?;
    Some((examples.sentence()?.0, tie))
}

fn sources(grammar: &Grammar, alts: [AltId; 2]) -> impl PartialEq + use<> {
    let [one, other] = alts.map(|alt| grammar[alt].source);
    (one.min(other), one.max(other))
}

fn proofs(built: &Construction) -> Vec<Proof> {
    let grammar = &built.grammar;
    // Conflicts come in families. One of each goes first, in case the budget runs out.
    let all = Conflict::among(&mut built.table.forks().filter(|cell| cell.splits(grammar)));
    let mut seen = IndexSet::default();
    let (mut forks, others): (Vec<Conflict>, _) =
        all.iter().partition(|fork| seen.insert(fork.actions));
    forks.extend(others);
    let (mut finder, mut budget) = (Finder::new(built), Budget::new(FORK_STEPS));
    let (mut proofs, mut proved) = (Vec::new(), IndexSet::default());
    for (nth, &conflict) in forks.iter().enumerate() {
        if budget.is_spent() || proved.contains(&conflict.actions) {
            continue;
        }
        let (mut tie, mut tried) = (None, 0);
        let is_tied = &mut |reading: &Reading| {
            (tie, tried) = (tie_in(built, reading), tried + 1);
            tie.is_some() || tried == MAX_SENTENCES
        };
        let share = budget.left() / (forks.len() - nth).min(2 * seen.len());
        let examples = budget
            .lend(share.max(LEAST_STEPS), |budget| finder.ambiguity(&conflict, budget, is_tied));
        if let (Some(examples), Some(tie)) = (examples, tie) {
            proved.insert(conflict.actions);
            proofs.push(Proof { conflict, examples, tie });
        }
    }
    proofs
}

/// What is left undecided when the table parses the sentence of `reading`.
fn tie_in(built: &Construction, reading: &Reading) -> Option<Tie> {
    let (grammar, root) = (&built.grammar, reading.nodes[reading.root()].symbol);
    let start = grammar.starts().iter().position(|&start| Symbol::Rule(start) == root)?;
    let tokens = reading.tokens()?;
    if grammar.draft().error.is_some_and(|error| tokens.contains(&error)) {
        return None;
    }
    let mut readings = built.readings(start).with_trees();
    readings.parse(&tokens).ok()?;
    readings.winner()?.tie
}

/// The same states with conflicts for forks, against which cures are tried.
fn without_forks(built: &Construction) -> Option<Construction> {
    let (mut draft, mut automaton) = (built.grammar.draft().clone(), built.automaton.clone());
    draft.alternatives.iter_mut().for_each(|alternative| alternative.is_fork = false);
    if automaton.method == Method::Glr {
        automaton.method = Method::Ielr;
    }
    let (grammar, analysis) = (Grammar::new(draft).ok()?, built.analysis.clone());
    let table = Table::new(&grammar, &analysis, &automaton);
    Some(Construction { grammar, analysis, automaton, table })
}

/// The note and the help where the parses part between two alternatives that the user wrote.
fn by_priority(mut alts: [AltId; 2], wording: Wording<'_>) -> Option<(String, String)> {
    let grammar = wording.grammar;
    if !fork::can_rank(grammar, alts) {
        return None;
    }
    alts.order();
    let [one, other] = alts.map(|alt| format!("{}{}", wording.symbols(alt), wording.line(alt)));
    let rule = wording.rule(grammar[alts[0]].rule);
    let note = format!(
        "they part in {rule}, between {one} and {other}, and neither has a higher priority"
    );
    let help = match (wording.is_macro(), grammar[alts[0]].priority) {
        (true, 0) => "write `#[priority = 1]` on the one of the two that should win",
        (true, _) => "write a higher `#[priority = …]` on the one of the two that should win",
        (false, _) => "end the one that should win with `%dprec 2`, and the other with `%dprec 1`",
    };
    Some((note, help.to_owned()))
}
