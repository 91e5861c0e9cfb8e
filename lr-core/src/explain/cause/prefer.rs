//! The cure that takes one reading and drops the other: `#[prefer(…)]`, or what stands for it in
//! a notation that has only precedence.

use super::rewrite::new_name;
use super::trial::Trials;
use super::{Case, Cure};
use crate::automaton::Choice;
use crate::collections::{IndexSet, sort_distinct};
use crate::explain::Conflict;
use crate::explain::wording::{MAX_LISTED, listed};
use crate::grammar::{
    AltId, Associativity, Draft, Level, Precedence, Preference, RuleKind, Symbol, TokenId,
};

/// With more tokens than this, the declarations are too long to be advice.
const MAX_DECLARED_TOKENS: usize = 12;

/// The cure that always takes the `nth` reading, worded to follow `purpose`.
pub(super) fn reading(
    case: Case<'_>,
    nth: usize,
    purpose: &str,
    trials: &mut Trials<'_>,
) -> Option<Cure> {
    match case.conflict.actions[nth] {
        Choice::Reduce(alt) => prefer(case, &[alt], Preference::Reduce, purpose, trials),
        _ => shifting(case, &[], purpose, trials),
    }
}

/// The cure that always shifts, in the case's conflict and in `others` if they all have a shift.
pub(super) fn shifting(
    case: Case<'_>,
    others: &[Conflict],
    purpose: &str,
    trials: &mut Trials<'_>,
) -> Option<Cure> {
    let conflicts = [case.conflict].into_iter().chain(others);
    if !conflicts.clone().all(Conflict::is_shift_reduce) {
        return None;
    }
    let mut sources = IndexSet::default();
    let mut alts = conflicts.flat_map(Conflict::reductions).collect::<Vec<_>>();
    alts.retain(|&alt| sources.insert(case.grammar[alt].source));
    prefer(case, &alts, Preference::Shift, purpose, trials)
}

fn prefer(
    case: Case<'_>,
    alts: &[AltId],
    preference: Preference,
    purpose: &str,
    trials: &mut Trials<'_>,
) -> Option<Cure> {
    let Case { grammar, wording, conflict, examples, .. } = case;
    let is_bare = |&alt: &AltId| {
        grammar[grammar[alt].rule].kind != RuleKind::List && grammar[alt].preference.is_none()
    };
    if alts.len() > MAX_LISTED || !alts.iter().all(is_bare) {
        return None;
    }
    let targets = listed(alts.iter().map(|&alt| {
        match conflict.is_shift_reduce() && alt == case.alternative() {
            true => "this alternative".to_owned(),
            false => wording.alternative(alt),
        }
    }));
    let mut draft = trials.draft();
    let text = if wording.is_macro() {
        let is_meant = |source| alts.iter().any(|&alt| grammar[alt].source == source);
        let meant = draft.alternatives.iter_mut().filter(|each| is_meant(each.source));
        meant.for_each(|each| each.preference = Some(preference));
        let name = if preference == Preference::Shift { "shift" } else { "reduce" };
        format!("{purpose}, write `#[prefer({name})]` on {targets}")
    } else {
        let (level, lines) = by_precedence(case, alts, preference, &mut draft)?;
        format!("{purpose}, end {targets} with `%prec {level}`, and declare{lines}")
    };
    let foci =
        examples.readings.iter().flatten().filter_map(|reading| reading.nodes[reading.focus].alt);
    let involved = conflict.reductions().chain(foci).chain(alts.iter().copied());
    let needed = involved.filter_map(|alt| grammar[alt].source).collect::<Vec<_>>();
    Some(Cure { text, outcome: trials.declared(trials.base, draft, conflict, &needed)? })
}

/// Gives `alts` a level of their own, below or above the tokens that they are in conflict with.
/// Returns the level's name and the declarations.
fn by_precedence(
    case: Case<'_>,
    alts: &[AltId],
    preference: Preference,
    draft: &mut Draft,
) -> Option<(String, String)> {
    let grammar = case.grammar;
    let is_free = |&alt: &AltId| {
        grammar.precedence(alt).is_none() && grammar[grammar[alt].rule].kind != RuleKind::MidRule
    };
    if !case.conflict.is_shift_reduce() || !alts.iter().all(is_free) {
        return None;
    }
    let rivals = case
        .open
        .iter()
        .filter(|each| each.is_shift_reduce() && each.reductions().all(|alt| alts.contains(&alt)));
    let mut tokens = rivals
        .map(|each| each.token)
        .filter(|&token| grammar[token].precedence.is_none())
        .collect::<Vec<_>>();
    sort_distinct(&mut tokens);
    if tokens.len() > MAX_DECLARED_TOKENS || tokens.contains(&TokenId::END) {
        return None;
    }
    let mut tightest = 0;
    for precedence in draft.tokens.iter_mut().filter_map(|token| token.precedence.as_mut()) {
        precedence.level.0 += 2;
        tightest = tightest.max(precedence.level.0);
    }
    let is_shift = preference == Preference::Shift;
    let own = new_name(draft, if is_shift { "READ_ON" } else { "END_HERE" });
    let level =
        |level| Some(Precedence { level: Level(level), associativity: Associativity::Undeclared });
    draft.tokens[own].precedence = level(if is_shift { 0 } else { tightest + 2 });
    alts.iter().for_each(|&alt| draft.alternatives[alt].precedence = Some(own));
    let mut names = String::new();
    for &token in &tokens {
        draft.tokens[token].precedence = level(if is_shift { 1 } else { tightest + 1 });
        names += &format!(" {}", case.wording.name(Symbol::Token(token)));
    }
    let name = draft.tokens[own].name.clone();
    let mut lines = vec![format!("    %precedence {name}")];
    if !tokens.is_empty() {
        lines.insert(usize::from(is_shift), format!("    %precedence{names}"));
    }
    let place = match (tightest, is_shift) {
        (0, _) => "",
        (_, true) => ", before all other precedence",
        (_, false) => ", after all other precedence",
    };
    Some((name, format!("{place}:\n{}", lines.join("\n"))))
}

/// Cures for both readings of an ambiguous sentence.
pub(super) fn either(case: Case<'_>, trials: &mut Trials<'_>) -> [Option<Cure>; 2] {
    [(0, "to take the first reading"), (1, "to take the second reading")]
        .map(|(nth, purpose)| reading(case, nth, purpose, trials))
}
