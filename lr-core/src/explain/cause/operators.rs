//! Conflicts between operators that have no precedence. One set of declarations cures them all.

use super::clash::{Clash, clashes, fixity};
use super::lookahead::inlining;
use super::precedence::{Block, Fixity};
use super::rewrite::{inline, new_name};
use super::trial::{Outcome, Trials};
use super::{Cause, Cure};
use crate::collections::{IndexSet, sort_distinct};
use crate::explain::Conflict;
use crate::explain::wording::{Wording, listed};
use crate::grammar::{AltId, Draft, Grammar, RuleId, Symbol, TokenId};
use crate::table::Construction;

/// One of the `open` conflicts between operators, and the cause of them all.
pub(super) fn survey(
    open: &[Conflict],
    trials: &mut Trials<'_>,
    wording: Wording<'_>,
) -> Option<(Conflict, Cause)> {
    let grammar = wording.grammar;
    let found = clashes(trials.base, open);
    // Two different infix operators show best what precedence is for.
    let oddity = |alt| (fixity(grammar, alt) != Fixity::Infix, grammar[alt].precedence.is_none());
    let rank = |each: &&Clash| {
        (oddity(each.ending), oddity(each.beginning), each.ending == each.beginning, each.ending)
    };
    let best = found.iter().min_by_key(rank)?;
    let mut hiding = found.iter().filter_map(|each| each.hiding_rule(grammar)).collect::<Vec<_>>();
    sort_distinct(&mut hiding);

    let cure = after_inlining(&hiding, &best.conflict, trials, wording)
        .or_else(|| declare(trials.base, &found, &best.conflict, Vec::new(), trials, wording));
    let mut tokens = found
        .iter()
        .flat_map(|each| grammar[each.ending].precedence.into_iter().chain([each.conflict.token]))
        .collect::<Vec<_>>();
    sort_distinct(&mut tokens);
    if tokens.iter().any(|&token| grammar[token].precedence.is_none()) {
        tokens.retain(|&token| grammar[token].precedence.is_none());
    } else if !hiding.is_empty() {
        tokens.clear();
    }
    let mut cause = Cause::new(match tokens.is_empty() {
        true => format!(
            "an operator inside {} lends no precedence to the alternative that uses it",
            listed(hiding.iter().map(|&rule| wording.rule(rule)))
        ),
        false => format!(
            "no precedence says how tightly {} should bind, or to which side",
            listed(tokens.into_iter().map(|token| wording.token(token)))
        ),
    });
    (cause.captions, cause.names_tokens) = (Some(captions(best, wording)), true);
    cause.add(cure);
    // They have one cause even if no declarations were found that work.
    cause.outcome.get_or_insert_with(|| {
        Outcome::without(grammar, open, found.iter().map(|each| &each.conflict))
    });
    Some((best.conflict, cause.or_advise("give each of these operators a precedence")))
}

fn captions(clash: &Clash, wording: Wording<'_>) -> [String; 2] {
    let grammar = wording.grammar;
    let later = wording.token(clash.conflict.token);
    let earlier = grammar[clash.ending]
        .symbols
        .iter()
        .find_map(|symbol| Some(wording.token(symbol.token()?)));
    let [later, earlier] = match earlier.filter(|earlier| *earlier != later) {
        Some(earlier) => [later, earlier],
        None => ["the operator on the right".to_owned(), "the operator on the left".to_owned()],
    };
    [(later, clash.beginning), (earlier, clash.ending)]
        .map(|(name, alt)| format!("{name} binds tighter{}", wording.line(alt)))
}

fn after_inlining(
    hiding: &[RuleId],
    conflict: &Conflict,
    trials: &mut Trials<'_>,
    wording: Wording<'_>,
) -> Option<Cure> {
    hiding.first()?;
    let mut draft = trials.draft();
    hiding.iter().try_for_each(|&rule| inline(&mut draft, rule))?;
    let built = trials.rebuild(draft)?;
    let found = clashes(&built, &Conflict::all(&built.table));
    let step =
        format!("{}, so that each operator brings its own precedence", inlining(hiding, wording));
    declare(
        &built,
        &found,
        conflict,
        vec![step],
        trials,
        Wording { grammar: &built.grammar, ..wording },
    )
}

/// The cure that gives a precedence to all operators of `clashes`, after the `steps` that led to
/// `built`.
fn declare(
    built: &Construction,
    clashes: &[Clash],
    conflict: &Conflict,
    mut steps: Vec<String>,
    trials: &mut Trials<'_>,
    wording: Wording<'_>,
) -> Option<Cure> {
    let grammar = &built.grammar;
    let (mut draft, mut block) = (grammar.draft().clone(), Block::of(grammar));
    let (mut following, mut endings, mut is_changed) = (grammar.no_tokens(), Vec::new(), false);
    let mut seen = IndexSet::default();
    for &Clash { conflict: Conflict { token, .. }, ending, beginning } in clashes {
        following.insert(token);
        is_changed |= block.add(token, fixity(grammar, beginning), grammar[token].word());
        match grammar.precedence(ending) {
            None if seen.insert(ending) => {
                endings.extend(grammar[ending].precedence.map(|own| (ending, own)))
            }
            own @ Some(_) if own == grammar[token].precedence => {
                is_changed |= block.give_side(token)
            }
            _ => {}
        }
    }
    // `-` before an operand binds tighter than `-` between two, so it needs a name of its own.
    let mut sources = IndexSet::default();
    let mut unary = endings.clone();
    unary.retain(|&(alt, token)| {
        fixity(grammar, alt) == Fixity::Prefix
            && following.contains(token)
            && sources.insert(grammar[alt].source)
    });
    if !unary.is_empty() {
        steps.push(name_unary(grammar, &unary, &mut draft, &mut block, wording));
    }
    for (alt, token) in
        endings.into_iter().filter(|each| !sources.contains(&grammar[each.0].source))
    {
        is_changed |= match (fixity(grammar, alt), grammar[alt].symbols[1]) {
            // The `:` of `a ? b : c` belongs with its `?`.
            (Fixity::Infix, Symbol::Token(first)) if block.add_beside(token, first) => true,
            (fixity, _) => block.add(token, fixity, grammar[token].word()),
        };
    }
    block.apply(&mut draft);
    if is_changed || !unary.is_empty() {
        let has_some = grammar.tokens().iter().any(|token| token.precedence.is_some());
        let (verb, lines) = (
            if has_some { "complete" } else { "declare" },
            block.write(&draft, wording.is_macro()),
        );
        steps.push(format!(
            "{verb} the precedence, loosest first, and reorder it to suit your language:\n{lines}"
        ));
    }
    Some(Cure {
        text: steps.join(";\nthen "),
        outcome: trials.declared(built, draft, conflict, &[])?,
    })
}

/// Gives the `unary` alternatives a precedence under a new name, and says how to write that.
fn name_unary(
    grammar: &Grammar,
    unary: &[(AltId, TokenId)],
    draft: &mut Draft,
    block: &mut Block,
    wording: Wording<'_>,
) -> String {
    let is_minus = unary.iter().all(|&(_, token)| grammar[token].word() == "-");
    let level = new_name(draft, if is_minus { "NEG" } else { "UNARY" });
    block.add(level, Fixity::Prefix, "");
    let sources: IndexSet<_> = unary.iter().map(|&(alt, _)| grammar[alt].source).collect();
    for alternative in draft.alternatives.iter_mut().filter(|each| sources.contains(&each.source)) {
        alternative.precedence = Some(level);
    }
    let (name, alts) =
        (&draft.tokens[level].name, listed(unary.iter().map(|&(alt, _)| wording.alternative(alt))));
    match wording.is_macro() {
        true => format!("write `#[prec({name})]` on {alts}"),
        false => format!("end {alts} with `%prec {name}`"),
    }
}
