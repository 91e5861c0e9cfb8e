//! An alternative that has the same option or list twice, with nothing certain between them, so that
//! one text can be either: `X* Y? X*`.

use super::boundary::{Joint, separate};
use super::rewrite::without;
use super::trial::Trials;
use super::{Case, Cause, Cure};
use crate::explain::Part;
use crate::explain::show::ancestors;
use crate::explain::wording::ordinal;
use crate::grammar::AltId;

/// Which of `parts` is there.
fn present(parts: &[Part]) -> Vec<bool> {
    parts.iter().map(|part| !part.symbols.is_empty()).collect()
}

/// Two like parts of which `parts` has only absent ones in between, and one or both.
fn twins(parts: &[Part]) -> Option<[usize; 2]> {
    let is_there = present(parts);
    (0..parts.len()).find_map(|first| {
        let mut later = (first + 1..parts.len())
            .take_while(|&at| parts[at].symbols.start == parts[first].symbols.end);
        let second = later.find(|&at| parts[at].name == parts[first].name)?;
        let is_optional = parts[first].name.ends_with(['*', '?']);
        (is_optional && (is_there[first] || is_there[second])).then_some([first, second])
    })
}

pub(super) fn cause(case: Case<'_>, trials: &mut Trials<'_>) -> Option<Cause> {
    let Case { grammar, wording, conflict, .. } = case;
    let reading = case.examples.readings[1].as_ref()?;
    let nearest = ancestors(reading).into_iter().take(2).filter_map(|id| reading.nodes[id].alt);
    let parts_of = wording.options.parts_of;
    let (alt, [first, second]) =
        nearest.filter_map(|alt| Some((alt, twins(&parts_of(alt))?))).next()?;
    let parts = parts_of(alt);
    let (name, is_list) = (&parts[first].name, parts[first].name.ends_with('*'));
    let is_spare = |other: AltId| {
        let is_there =
            (grammar[other].source == grammar[alt].source).then(|| present(&parts_of(other)));
        is_there.filter(|each| each.len() == parts.len()).is_some_and(|is_there| {
            is_there[second]
                && !is_there[first + 1..second].contains(&true)
                && (is_list || !is_there[first])
        })
    };
    let variant = trials.rewritten(without(grammar, is_spare), conflict)?;
    let mut cause = Cause::new(match &parts[first + 1..second] {
        [] => format!(
            "`{name}` stands twice in a row, and nothing says which of the two takes the text"
        ),
        _ => format!(
            "where nothing stands between the two `{name}`, nothing says which of them takes the text"
        ),
    });
    let bare = |part: &Part| match part.name.strip_suffix('*') {
        Some(element) => Some(format!("{element}+")),
        None => part.name.strip_suffix('?').map(str::to_owned),
    };
    let written =
        parts[first..=second].iter().map(|part| &*part.name).collect::<Vec<_>>().join(" ");
    let instead = match (&parts[first + 1..second], is_list) {
        ([], true) => Some(name.clone()),
        ([], false) => bare(&parts[first]).map(|one| format!("({one} {name})?")),
        ([between], true) => bare(between).map(|one| format!("{name} ({one} {name})?")),
        _ => None,
    };
    cause.outcome = Some(variant.outcome.clone());
    cause.cures.extend(
        instead.map(|instead| Cure::new(format!("write `{instead}` for `{written}`"), variant)),
    );
    if second == first + 1 && is_list {
        let both = grammar.alternatives_of(grammar[alt].rule).iter().find_map(|&other| {
            let parts =
                Some(parts_of(other)).filter(|_| grammar[other].source == grammar[alt].source)?;
            let is_there = present(&parts);
            (is_there.get(first..=second)? == [true; 2])
                .then(|| Joint { alt: other, at: parts[second].symbols.start })
        });
        cause.cures.extend(both.and_then(|joint| separate(case, joint, trials)));
    }
    if let [one, other] = conflict.reductions().collect::<Vec<_>>()[..]
        && grammar[one].source == grammar[other].source
        && grammar[one].source == grammar[alt].source
    {
        let taker = |alt| {
            let at = if present(&parts_of(alt)).get(first) == Some(&true) { first } else { second };
            let nth = parts[..at].iter().filter(|part| part.name == *name).count();
            format!("the {} `{name}` takes it", ordinal(nth))
        };
        cause.captions = Some([one, other].map(taker));
    }
    let advice =
        Some("let the second stand only after something that sets it apart from the first");
    Some(Cause { culprit: Some(alt), advice, needs_no_fork: true, ..cause })
}
