//! The cure that decides by reading on, with priorities where both readings can get to the end.

use super::family::continuing;
use super::loss::Assessor;
use super::trial::{Trials, Variant};
use super::{Case, Cure, ambiguity};
use crate::automaton::Method;
use crate::collections::IndexSet;
use crate::explain::show::ancestors;
use crate::explain::wording::{MAX_LISTED, listed};
use crate::explain::{Conflict, Dialect, Loss};
use crate::grammar::{AltId, Grammar, RuleKind, Symbol, TokenId};
use crate::table::{Construction, Contest, Table, Tie};

/// More priorities than this are no cure that anyone would follow.
const MAX_PRIORITIES: usize = 3;

/// A grammar in which the conflicts at hand are forks.
#[derive(Clone)]
struct Forked {
    /// What to write for that.
    step: String,
    variant: Variant,
    /// So are conflicts that have another cause.
    covers_others: bool,
}

/// The fork alone if no text is found to have two parses. Else one cure for each of the `wanted`
/// readings that priorities can make win, or the one that leaves such texts an error.
pub(super) fn cures(
    case: Case<'_>,
    wanted: &[usize],
    shown: AltId,
    trials: &mut Trials<'_>,
    assessor: &mut Assessor<'_>,
) -> Vec<Cure> {
    let Some((step, variant)) = forked(case, shown, trials) else { return Vec::new() };
    let is_ranked = |tie: &Tie| can_rank(case.grammar, tie.alts);
    let text = format!("to decide by reading on, {step}");
    let Some((sentence, tie)) = undecided(case, &variant.built, assessor, &is_ranked) else {
        let cure = Cure { text, variant, loss: Some(Loss::Nothing) };
        return Vec::from_iter((!case.examples.ambiguous).then_some(cure));
    };
    let cleared = Conflict::all(&trials.base.table)
        .into_iter()
        .filter(|each| variant.outcome.clears(case.grammar, each));
    let covers_others = case.wording.is_macro() && cleared.count() > case.open.len();
    let forked = Forked { step, variant, covers_others };
    let wanted = if wanted.is_empty() || !case.examples.ambiguous { &[0, 1] } else { wanted };
    let ranked = |&nth: &usize| ranked(case, &forked, (&sentence, &tie), nth, assessor);
    let mut cures: Vec<_> = wanted.iter().filter_map(ranked).collect();
    if cures.is_empty() && case.wording.is_macro() {
        cures.push(leaving(case, text, forked, Loss::Ties(sentence)));
    }
    cures
}

/// Whether a priority that the user can write decides between two alternatives.
pub(super) fn can_rank(grammar: &Grammar, [one, other]: [AltId; 2]) -> bool {
    grammar[one].source != grammar[other].source
        && grammar[grammar[one].rule].kind != RuleKind::List
}

/// The cure that is `text`, and leaves a sentence with two parses. That must be allowed on the header,
/// but not while it would hide the errors for other conflicts.
fn leaving(case: Case<'_>, text: String, mut forked: Forked, loss: Loss) -> Cure {
    let needs_header = !case.wording.options.allows_ambiguity && !forked.covers_others;
    forked.variant.outcome.has_ties = forked.covers_others;
    let header = if needs_header { ", and `#[allow(ambiguity)]` on the header" } else { "" };
    Cure { text: text + header, variant: forked.variant, loss: Some(loss) }
}

/// What to write for all conflicts of `case` to be forks, and the grammar that it gives.
fn forked(case: Case<'_>, shown: AltId, trials: &mut Trials<'_>) -> Option<(String, Variant)> {
    let grammar = case.grammar;
    let step = match case.wording.options.dialect {
        Dialect::Yacc => "declare `%glr-parser`",
        Dialect::Textbook => "use `--method glr`",
        Dialect::Macro => {
            return [false, true].into_iter().find_map(|with_all_users| {
                let alts = places(case, trials.base, with_all_users)?;
                let mut draft = trials.draft();
                for alternative in draft.alternatives.iter_mut() {
                    alternative.is_fork |=
                        alts.iter().any(|&alt| grammar[alt].source == alternative.source);
                }
                let variant = trials.declared(trials.base, draft, case.conflict, &[])?;
                let step = format!("write `#[fork]` on {}", case.targets(&alts, shown));
                case.open
                    .iter()
                    .all(|each| variant.outcome.clears(grammar, each))
                    .then_some((step, variant))
            });
        }
    };
    let built = trials.build(trials.draft(), Method::Glr)?;
    Some((step.to_owned(), trials.judged(built, case.conflict)?))
}

/// An alternative in each conflict on which the user can write an attribute.
fn places(case: Case<'_>, built: &Construction, with_all_users: bool) -> Option<Vec<AltId>> {
    let grammar = case.grammar;
    let is_written = |alt: &AltId| {
        grammar[*alt].source.is_some() && grammar[grammar[*alt].rule].kind != RuleKind::List
    };
    let (mut alts, mut sources) = (Vec::new(), IndexSet::default());
    for conflict in [case.conflict].into_iter().chain(case.open) {
        let shifting = continuing(built, conflict).filter(|_| conflict.is_shift_reduce());
        let mut candidates: Vec<_> =
            conflict.reductions().chain(shifting).filter(is_written).collect();
        if candidates.is_empty() && with_all_users {
            let list = Symbol::Rule(grammar[conflict.reductions().next()?].rule);
            let users = grammar.useful_alternatives().filter(|each| each.1.symbols.contains(&list));
            alts.extend(
                users
                    .map(|each| each.0)
                    .filter(|alt| is_written(alt) && sources.insert(grammar[*alt].source)),
            );
            continue;
        } else if candidates.is_empty() {
            let readings = case.examples.readings.iter().flatten();
            candidates.extend(readings.filter_map(|each| {
                ancestors(each).into_iter().filter_map(|id| each.nodes[id].alt).find(is_written)
            }));
        }
        if !candidates.iter().any(|&alt| sources.contains(&grammar[alt].source)) {
            sources.insert(grammar[*candidates.first()?].source);
            alts.push(candidates[0]);
        }
    }
    (alts.len() <= MAX_LISTED).then_some(alts)
}

/// A text that the forks of `case` leave with two parses in `built`.
fn undecided(
    case: Case<'_>,
    built: &Construction,
    assessor: &mut Assessor<'_>,
    is_wanted: &dyn Fn(&Tie) -> bool,
) -> Option<(Vec<TokenId>, Tie)> {
    let (grammar, is_last) = (&built.grammar, built.table.conflicts().next().is_none());
    // `%glr-parser` makes forks of the other conflicts too, which have their own errors.
    let has_others = !case.wording.is_macro() && built.table.forks().count() > case.open.len();
    if !has_others {
        // The last cure must pass the check that the next build makes.
        let proved = || is_last.then(|| ambiguity::first_tie(built)).flatten();
        return assessor.tie(grammar, &built.table, is_wanted).or_else(proved);
    }
    let tokens: IndexSet<_> =
        case.open.iter().map(|each| (each.token, each.reductions().next())).collect();
    let ours = |cell: &Contest| {
        tokens.contains(&(cell.token, cell.resolution.reductions.first().copied()))
    };
    let mut automaton = built.automaton.clone();
    automaton.method = Method::Ielr;
    let table = Table::new(grammar, &built.analysis, &automaton).forked(grammar, &ours);
    assessor.tie(grammar, &table, is_wanted)
}

/// The fork with priorities that let the `nth` reading win at `tie`, which is in `text`.
fn ranked(
    case: Case<'_>,
    forked: &Forked,
    (text, tie): (&[TokenId], &Tie),
    nth: usize,
    assessor: &mut Assessor<'_>,
) -> Option<Cure> {
    let (grammar, wording) = (case.grammar, case.wording);
    let has = |nth: usize, alt| {
        let nodes = case.examples.readings[nth].iter().flat_map(|reading| reading.nodes.iter());
        nodes.filter(|node| node.alt == Some(alt)).map(|node| node.span.len()).max()
    };
    let [one, other] = tie.alts;
    let is_first = (has(0, one), has(1, other)) > (has(0, other), has(1, one));
    let mut pairs = vec![if is_first == (nth == 0) { [one, other] } else { [other, one] }];
    if !can_rank(grammar, tie.alts) {
        return None;
    }
    let (step, mut first_try) = (&forked.step, None);
    let (variant, loss) = loop {
        let mut variant = forked.variant.clone();
        let mut draft = variant.built.grammar.draft().clone();
        for ([winner, _], priority) in priorities(grammar, &pairs) {
            let copies = draft.alternatives.iter_mut();
            copies
                .filter(|each| each.source == grammar[winner].source)
                .for_each(|each| each.priority = priority);
        }
        variant.built.grammar = Grammar::new(draft).ok()?;
        let has = |side: usize, alt: AltId| {
            pairs.iter().any(|pair| grammar[pair[side]].source == grammar[alt].source)
        };
        let is_ours = |tie: &Tie| tie.alts.iter().any(|&alt| has(0, alt) || has(1, alt));
        let Some((sentence, tie)) = undecided(case, &variant.built, assessor, &is_ours) else {
            break (variant, None);
        };
        if forked.covers_others && !is_ours(&tie) {
            break (variant, Some(Loss::NoneFound));
        }
        let first = first_try.take().unwrap_or((variant, Some(Loss::Ties(sentence))));
        match tie.alts {
            // Only what has lost once is known to be meant to lose.
            [loser, winner] | [winner, loser]
                if has(1, loser)
                    && !has(1, winner)
                    && can_rank(grammar, tie.alts)
                    && pairs.len() < MAX_PRIORITIES =>
            {
                pairs.push([winner, loser]);
                first_try = Some(first);
            }
            // Priorities that settle only some of the other ties would be hard to follow.
            _ if wording.is_macro() => {
                pairs.truncate(1);
                break first;
            }
            _ => return None,
        }
    };
    let steps = priorities(grammar, &pairs).map(|([winner, loser], priority)| {
        let place = wording.alternative(winner);
        match wording.is_macro() {
            true if step.ends_with(&format!("` on {place}")) => {
                format!("`#[priority = {priority}]` there too")
            }
            true => format!("`#[priority = {priority}]` on {place}"),
            false => {
                let (above, loser) = (priority + 1, wording.symbols(loser));
                format!("end {place} with `%dprec {above}` and {loser} with a lower one")
            }
        }
    });
    let steps = listed(steps);
    let text = match case.examples.ambiguous {
        true => format!(
            "to take the {} reading only where both parse, {step}, and {steps}",
            ["first", "second"][nth]
        ),
        false => format!(
            "to decide by reading on, {step}, and as {} then has two parses, {steps}",
            wording.sentence(text)
        ),
    };
    Some(match loss {
        Some(loss) => leaving(case, text, Forked { variant, ..forked.clone() }, loss),
        None => Cure { text, variant, loss: Some(Loss::NoneFound) },
    })
}

/// For each winner and its loser, a priority above those of all losers and of all later winners.
fn priorities<'a>(
    grammar: &Grammar,
    pairs: &'a [[AltId; 2]],
) -> impl Iterator<Item = ([AltId; 2], i64)> + use<'a> {
    let floor = pairs.iter().map(|&[_, loser]| grammar[loser].priority).max().unwrap_or(0);
    pairs.iter().copied().zip((1..=pairs.len() as i64).rev().map(move |rank| floor + rank))
}
