//! Conflicts for which no sentence with two trees was found: a reduction that has to be decided
//! before the tokens that would decide it.

use super::operators::unranked_token;
use super::rewrite::{inline, with_symbols};
use super::trial::Trials;
use super::{Case, Cause, Cure};
use crate::automaton::Settlement;
use crate::collections::IndexSet;
use crate::collections::sort_distinct;
use crate::explain::wording::{Wording, listed};
use crate::explain::{Loss, Place};
use crate::grammar::{RuleId, RuleKind, Symbol, TokenId};
use crate::table::Construction;

/// Inlining a rule may only move the conflict to the rules that use it, which are then inlined too.
const MAX_INLINED_RULES: usize = 6;

pub(super) fn cause(case: Case<'_>, trials: &mut Trials<'_>) -> Cause {
    let token = case.wording.token(case.conflict.token);
    let has_both = case.examples.readings.iter().all(Option::is_some);
    let missing = match case.examples.readings {
        [None, None] => "either reading",
        [None, _] => "the first reading",
        _ => "the second reading",
    };
    let cure = by_inlining(case, trials).or_else(|| by_left_recursion(case, trials));
    let mut cause = Cause::new(match (&cure, has_both) {
        (Some(_), _) => format!(
            "this needs more lookahead: the parser must choose when it sees {token}, but only what comes later tells the two apart"
        ),
        (None, true) => format!(
            "the parser must choose when it sees {token}, but up to there the two look alike: the grammar needs more lookahead, unless some text has two readings that the search missed"
        ),
        (None, false) => format!(
            "for {missing}, no sentence was found: precedence may rule it out later on, or it is too hard to find"
        ),
    });
    cause.cures.extend(cure);
    cause.notes.extend(unranked_token(case));
    cause.advice = Some(
        "let one rule match the part that the two have in common and tell them apart in an action, or make them differ sooner",
    );
    Cause { choices: &[0, 1], ..cause }
}

/// How to say that `rules` are to be inlined.
pub(super) fn inlining(rules: &[RuleId], wording: Wording<'_>) -> String {
    let grammar = wording.grammar;
    let names = listed(rules.iter().map(|&rule| {
        let name = match grammar[rule].name.split_once('<').filter(|_| wording.is_macro()) {
            Some((template, _)) => format!("`{template}`"),
            None => wording.rule(rule),
        };
        name + &wording.options.cite(Place::Rule(rule))
    }));
    match rules {
        _ if wording.is_macro() => format!("write `#[inline]` on {names}"),
        _ if rules.iter().all(|&rule| grammar[rule].kind == RuleKind::MidRule) => {
            format!("move {names} to the end of its alternative")
        }
        [_] => format!("inline {names}: write its alternatives wherever it is used"),
        _ => format!("inline {names}: write their alternatives wherever they are used"),
    }
}

fn by_inlining(case: Case<'_>, trials: &mut Trials<'_>) -> Option<Cure> {
    let (mut draft, mut inlined) = (trials.draft(), Vec::new());
    let mut rules =
        case.conflict.reductions().map(|alt| case.grammar[alt].rule).collect::<Vec<_>>();
    loop {
        sort_distinct(&mut rules);
        if inlined.len() + rules.len() > MAX_INLINED_RULES {
            return None;
        }
        let known = inlined.len();
        for rule in rules {
            let mut changed = draft.clone();
            if !inlined.contains(&rule) && inline(&mut changed, rule).is_some() {
                draft = changed;
                inlined.push(rule);
            }
        }
        if inlined.len() == known {
            return None;
        }
        let built = trials.rebuild(draft.clone())?;
        if trials.judge(&built, case.conflict).is_some() {
            let text = format!("to put the choice off, {}", inlining(&inlined, case.wording));
            // An inlined rule brings its tokens' precedence along, which may settle something new.
            let loss = (settled(&built) == settled(trials.base)).then_some(Loss::Nothing);
            return Some(Cure { text, variant: trials.judged(built, case.conflict)?, loss });
        }
        let moved = trials.new_conflicts(&built.grammar, &built.table);
        rules = moved
            .iter()
            .flat_map(|each| each.reductions())
            .map(|alt| built.grammar[alt].rule)
            .collect();
    }
}

/// Each alternative that a declaration has decided about, with the token.
fn settled(Construction { grammar, table, .. }: &Construction) -> IndexSet<(Vec<Symbol>, TokenId)> {
    let mut all = IndexSet::default();
    for contest in &table.contests {
        for &(Settlement::Precedence(alt) | Settlement::Preference(alt)) in
            &contest.resolution.settlements
        {
            all.insert((
                [&[Symbol::Rule(grammar[alt].rule)], &grammar[alt].symbols[..]].concat(),
                contest.token,
            ));
        }
    }
    all
}

/// `List -> X | X , List` must know at each comma whether the list goes on; `List , X` need not.
fn by_left_recursion(case: Case<'_>, trials: &mut Trials<'_>) -> Option<Cure> {
    let Case { grammar, wording, conflict, .. } = case;
    let base = &grammar[case.alternative()];
    let (own, element) = (Symbol::Rule(base.rule), &base.symbols[..]);
    let &[one, other] = grammar.alternatives_of(base.rule) else { return None };
    let step = if one == case.alternative() { other } else { one };
    let between = grammar[step].symbols.strip_suffix(&[own])?.strip_prefix(element)?;
    let symbols = [&[own], between, element].concat();
    let names = symbols.iter().map(|&symbol| wording.name(symbol)).collect::<Vec<_>>();
    let mut draft = trials.draft();
    draft.alternatives[step] = with_symbols(&grammar[step], symbols);
    let variant = trials.rewritten(draft, conflict)?;
    let text = format!(
        "to put the choice off, let {} grow at its end: write `{}` for {}{}",
        wording.rule(base.rule),
        names.join(" "),
        wording.symbols(step),
        wording.line(step)
    );
    Some(Cure::new(text, variant))
}
