//! Conflicts between operators that have no precedence. One set of declarations cures them all.

use super::clash::{Clash, clashes, fixity};
use super::lookahead::inlining;
use super::precedence::{Block, Fixity};
use super::rewrite::{inline, new_name};
use super::trial::{Outcome, Trials};
use super::uneven::Uneven;
use super::{Case, Cause, Cure};
use crate::collections::{IndexSet, Order, sort_distinct};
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
    let mut found = clashes(trials.base, open);
    // A token that is an operator and also begins an operand is ranked as the operator.
    found.order_by(|each| fixity(grammar, each.beginning) == Fixity::Application);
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
    let mut cause = Cause { notes: notes(&found, &hiding, wording), ..Cause::default() };
    cause.captions = Some(captions(best, wording)).filter(|_| {
        [best.ending, best.beginning].iter().all(|&alt| fixity(grammar, alt) != Fixity::Application)
    });
    cause.names_tokens = true;
    // They have one cause even if no declarations were found that work.
    let cleared = || Outcome::without(grammar, open, found.iter().map(|each| &each.conflict));
    cause.outcome = cure.is_none().then(cleared);
    cause.advice = cure.is_none().then_some("give each of these operators a precedence");
    cause.needs_no_fork = cure.is_some();
    cause.cures.extend(cure);
    Some((best.conflict, cause))
}

fn notes(found: &[Clash], hiding: &[RuleId], wording: Wording<'_>) -> Vec<String> {
    let (grammar, uneven) = (wording.grammar, uneven(wording.grammar, found));
    let named = |tokens: &[TokenId]| listed(tokens.iter().map(|&token| wording.token(token)));
    let (mut tokens, mut operands) = (Vec::new(), Vec::new());
    for each in found {
        let is_even =
            uneven.iter().all(|other| grammar[other.alt].source != grammar[each.ending].source);
        let applies = |alt| fixity(grammar, alt) == Fixity::Application;
        tokens.extend(grammar[each.ending].precedence.filter(|_| is_even && !applies(each.ending)));
        match applies(each.beginning) && !tokens.contains(&each.conflict.token) {
            true => operands.extend(
                Some(each.conflict.token).filter(|&token| grammar[token].precedence.is_none()),
            ),
            false => tokens.push(each.conflict.token),
        }
    }
    [&mut tokens, &mut operands].into_iter().for_each(sort_distinct);
    if !operands.is_empty()
        || !hiding.is_empty()
        || !uneven.is_empty()
        || tokens.iter().any(|&token| grammar[token].precedence.is_none())
    {
        tokens.retain(|&token| grammar[token].precedence.is_none());
    }
    let mut notes = Vec::new();
    if !tokens.is_empty() {
        notes.push(format!(
            "no precedence says how tightly {} should bind, or to which side",
            named(&tokens)
        ));
    } else if !hiding.is_empty() {
        let rules = listed(hiding.iter().map(|&rule| wording.rule(rule)));
        notes.push(format!(
            "an operator inside {rules} lends no precedence to the alternative that uses it"
        ));
    }
    let mut alts = found.iter().flat_map(|each| [each.ending, each.beginning]);
    if let Some(alt) = alts.find(|&alt| fixity(grammar, alt) == Fixity::Application) {
        let symbols = wording.symbols(alt);
        notes.push(match operands.is_empty() {
            true => format!("{symbols} has no token that could give it a precedence"),
            false => format!(
                "{symbols} has no operator, so what counts is the next token, which has no precedence: {} can begin an operand",
                named(&operands)
            ),
        });
    }
    notes.extend(uneven.iter().map(|each| each.note(wording)));
    notes
}

fn uneven(grammar: &Grammar, clashes: &[Clash]) -> Vec<Uneven> {
    Uneven::among(grammar, &mut clashes.iter().flat_map(|each| [each.ending, each.beginning]))
}

/// A note for a conflict that the `#[prec]` or `%prec` of its alternative was likely meant to settle.
pub(super) fn unranked_token(Case { grammar, wording, conflict, .. }: Case<'_>) -> Option<String> {
    let alt = conflict.reductions().next().filter(|_| conflict.is_shift_reduce())?;
    let given =
        grammar[alt].precedence.filter(|&token| Some(token) != grammar[alt].last_token())?;
    grammar[conflict.token].precedence.is_none().then(|| {
        let (given, token) = (wording.name(Symbol::Token(given)), wording.token(conflict.token));
        format!("the precedence `{given}` settles nothing here, because the next token, {token}, has none")
    })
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
    for Uneven { alt, operator, .. } in uneven(grammar, clashes) {
        steps.push(give_precedence(&[alt], operator, &mut draft, wording));
    }
    let mut applications: Vec<_> = clashes.iter().map(|each| each.ending).collect();
    applications.retain(|&alt| fixity(grammar, alt) == Fixity::Application);
    sort_distinct(&mut applications);
    let application = applications.first().map(|&alt| {
        grammar[alt].precedence.unwrap_or_else(|| {
            let level = new_name(&mut draft, "APP");
            steps.push(give_precedence(&applications, level, &mut draft, wording));
            level
        })
    });
    is_changed |= application.is_some_and(|level| block.add(level, Fixity::Application, ""));
    let mut seen = IndexSet::default();
    for &Clash { conflict: Conflict { token, .. }, ending, beginning } in clashes {
        following.insert(token);
        let (own, last) =
            (draft.alternatives[ending].precedence, draft.alternatives[beginning].precedence);
        is_changed |= match (fixity(grammar, beginning), application, last) {
            (Fixity::Application, Some(level), _) => block.add_beside(token, level),
            // The `not` of `a not in b` belongs with its `in`.
            (Fixity::Infix, _, Some(last))
                if grammar[beginning].symbols.get(2) == Some(&Symbol::Token(last)) =>
            {
                block.add(last, Fixity::Infix, grammar[last].word()) | block.add_beside(token, last)
            }
            (fixity, ..) => block.add(token, fixity, grammar[token].word()),
        };
        match own
            .filter(|_| fixity(grammar, ending) != Fixity::Application)
            .map(|own| (own, grammar[own].precedence))
        {
            Some((own, None)) if seen.insert(ending) => endings.push((ending, own)),
            Some((_, own @ Some(_))) if own == grammar[token].precedence => {
                is_changed |= block.give_side(token)
            }
            _ => {}
        }
    }
    is_changed |= application.is_some_and(|level| block.give_side(level));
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
    Some(Cure::new(steps.join(";\nthen "), trials.declared(built, draft, conflict, &[])?))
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
    give_precedence(&unary.iter().map(|each| each.0).collect::<Vec<_>>(), level, draft, wording)
}

/// Gives the sources of `alts` the precedence of `level`, and says how to write that.
fn give_precedence(
    alts: &[AltId],
    level: TokenId,
    draft: &mut Draft,
    wording: Wording<'_>,
) -> String {
    let sources: IndexSet<_> = alts.iter().map(|&alt| wording.grammar[alt].source).collect();
    for alternative in draft.alternatives.iter_mut().filter(|each| sources.contains(&each.source)) {
        alternative.precedence = Some(level);
    }
    let (name, alts) =
        (&draft.tokens[level].name, listed(alts.iter().map(|&alt| wording.alternative(alt))));
    match wording.is_macro() {
        true => format!("write `#[prec({name})]` on {alts}"),
        false => format!("end {alts} with `%prec {name}`"),
    }
}
