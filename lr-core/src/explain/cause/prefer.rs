//! The cure that takes one reading and drops the other: `#[prefer(…)]`, or what stands for it in
//! a notation that has only precedence.

use super::rewrite::new_name;
use super::trial::Trials;
use super::{Case, Cure};
use crate::automaton::Choice;
use crate::explain::Conflict;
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
    let Case { grammar, wording, conflict, examples } = case;
    let (alt, preference, name) = match conflict.actions[nth] {
        Choice::Reduce(alt) => (alt, Preference::Reduce, "reduce"),
        _ => (conflict.reductions().next()?, Preference::Shift, "shift"),
    };
    if grammar[grammar[alt].rule].kind == RuleKind::List || grammar[alt].preference.is_some() {
        return None;
    }
    let target = match wording.place(alt) == wording.place(case.alternative())
        && conflict.is_shift_reduce()
    {
        true => "this alternative".to_owned(),
        false => wording.alternative(alt),
    };
    let mut draft = trials.draft();
    let text = if wording.is_macro() {
        let same_source =
            draft.alternatives.iter_mut().filter(|each| each.source == grammar[alt].source);
        same_source.for_each(|each| each.preference = Some(preference));
        format!("{purpose}, write `#[prefer({name})]` on {target}")
    } else {
        let (level, lines) = by_precedence(case, alt, preference, &mut draft, trials)?;
        format!("{purpose}, end {target} with `%prec {level}`, and declare\n{lines}")
    };
    let foci =
        examples.readings.iter().flatten().filter_map(|reading| reading.nodes[reading.focus].alt);
    let needed: Vec<_> =
        conflict.reductions().chain(foci).filter_map(|alt| grammar[alt].source).collect();
    Some(Cure { text, outcome: trials.declared(trials.base, draft, conflict, &needed)? })
}

/// Gives `alt` a level of its own, below or above the tokens that it is in conflict with. Returns
/// the level's name and the declarations.
fn by_precedence(
    case: Case<'_>,
    alt: AltId,
    preference: Preference,
    draft: &mut Draft,
    trials: &Trials<'_>,
) -> Option<(String, String)> {
    let grammar = case.grammar;
    if !case.conflict.is_shift_reduce()
        || grammar.precedence(alt).is_some()
        || grammar[grammar[alt].rule].kind == RuleKind::MidRule
    {
        return None;
    }
    let rivals = Conflict::all(&trials.base.table)
        .into_iter()
        .filter(|each| each.actions == case.conflict.actions);
    let mut tokens: Vec<TokenId> = rivals
        .map(|each| each.token)
        .filter(|&token| grammar[token].precedence.is_none())
        .collect();
    tokens.sort_unstable();
    tokens.dedup();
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
    draft.alternatives[alt].precedence = Some(own);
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
    if tightest > 0 {
        lines.push(format!(
            "{} all other precedence declarations",
            if is_shift { "before" } else { "after" }
        ));
    }
    Some((name, lines.join("\n")))
}

/// Cures for both readings of an ambiguous sentence.
pub(super) fn either(case: Case<'_>, trials: &mut Trials<'_>) -> [Option<Cure>; 2] {
    [(0, "to take the first reading"), (1, "to take the second reading")]
        .map(|(nth, purpose)| reading(case, nth, purpose, trials))
}
