//! The cure that takes one reading and drops the other: `#[prefer(…)]`, or what stands for it in
//! a notation that has only precedence.

use super::rewrite::new_name;
use super::trial::Trials;
use super::uneven::ranked;
use super::{Case, Cure};
use crate::automaton::Choice;
use crate::collections::{IndexSet, sort_distinct};
use crate::explain::Conflict;
use crate::explain::wording::MAX_LISTED;
use crate::grammar::{
    AltId, Associativity, Draft, Level, Precedence, Preference, RuleKind, Symbol, TokenId,
};
use crate::table::Construction;

/// With more tokens than this, the declarations are too long to be advice.
const MAX_DECLARED_TOKENS: usize = 12;

/// The cure that always takes the `nth` reading in the conflicts of `case`. The error points at `shown`.
pub(super) fn reading(
    case: Case<'_>,
    nth: usize,
    shown: AltId,
    trials: &mut Trials<'_>,
) -> Option<Cure> {
    let Case { grammar, wording, conflict, examples, .. } = case;
    let alike =
        case.open.iter().filter(|other| other.is_shift_reduce() && conflict.is_shift_reduce());
    let (preference, own) = match conflict.actions[nth] {
        Choice::Reduce(alt) => (Preference::Reduce, alt),
        _ => (Preference::Shift, conflict.reductions().next()?),
    };
    let mut sources = IndexSet::default();
    let mut alts: Vec<_> = [own].into_iter().chain(alike.flat_map(Conflict::reductions)).collect();
    alts.retain(|&alt| sources.insert(grammar[alt].source));
    if alts.len() > MAX_LISTED
        || alts.iter().any(|&alt| grammar[grammar[alt].rule].kind == RuleKind::List)
    {
        return None;
    }
    let (targets, mut draft) = (case.targets(&alts, shown), trials.draft());
    let purpose = format!("to take the {} reading", ["first", "second"][nth]);
    let text = if wording.is_macro() {
        let before = next_tokens(case, &alts, trials.base)?;
        for alternative in
            draft.alternatives.iter_mut().filter(|each| sources.contains(&each.source))
        {
            alternative.preferences_before.extend(before.iter().map(|&token| (token, preference)));
            alternative.preference =
                alternative.preference.or(before.is_empty().then_some(preference));
        }
        let name = if preference == Preference::Shift { "shift" } else { "reduce" };
        let names: Vec<_> = before.iter().map(|&token| &*grammar[token].name).collect();
        let before = if names.is_empty() {
            String::new()
        } else {
            format!(", before({})", names.join(", "))
        };
        // Without one precedence, its ways would nest to different sides.
        let mut prec = String::new();
        if let (&[_], [uneven]) = (&alts[..], &ranked(grammar, &alts)[..]) {
            let meant = draft.alternatives.iter_mut().filter(|each| sources.contains(&each.source));
            meant.for_each(|each| each.precedence = Some(uneven.operator));
            prec = format!("`#[prec({})]` and ", grammar[uneven.operator].name);
        }
        format!("{purpose}, write {prec}`#[prefer({name}{before})]` on {targets}")
    } else {
        let (level, lines) = by_precedence(case, &alts, preference, &mut draft)?;
        format!("{purpose}, end {targets} with `%prec {level}`, and declare{lines}")
    };
    let foci =
        examples.readings.iter().flatten().filter_map(|reading| reading.nodes[reading.focus].alt);
    let involved = conflict.reductions().chain(foci).chain(alts.iter().copied());
    let needed = involved.filter_map(|alt| grammar[alt].source).collect::<Vec<_>>();
    Some(Cure::new(text, trials.declared(trials.base, draft, conflict, &needed)?))
}

/// The tokens to which a preference on `alts` must keep, so that it leaves other causes alone; none
/// if it need not.
fn next_tokens(case: Case<'_>, alts: &[AltId], built: &Construction) -> Option<Vec<TokenId>> {
    let grammar = case.grammar;
    let mut tokens: Vec<_> = case.open.iter().map(|each| each.token).collect();
    sort_distinct(&mut tokens);
    let is_meant =
        |alt: &AltId| alts.iter().any(|&own| grammar[own].source == grammar[*alt].source);
    let mut cells = built.table.contests.iter().filter(|cell| cell.resolution.is_conflict());
    let has_others = cells.any(|cell| {
        !tokens.contains(&cell.token) && cell.resolution.reductions.iter().any(is_meant)
    });
    let has_one = alts.iter().any(|&alt| grammar[alt].preference.is_some());
    let can_name = |&token: &TokenId| token != TokenId::END && grammar.draft().error != Some(token);
    match tokens.len() <= MAX_DECLARED_TOKENS && tokens.iter().all(can_name) {
        true if has_others || has_one => Some(tokens),
        _ => (!has_one).then(Vec::new),
    }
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
