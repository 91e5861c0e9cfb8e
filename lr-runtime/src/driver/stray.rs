//! Finds out whether a syntax error is one token too many: whether removing the refused token, or the
//! separator before it, is cheaper than any other single edit after which the next tokens parse.
//!
//! An edit is dear if it makes up a value or throws one away. This is no search, so a parser that
//! never recovers does not link one.

use super::{Config, Fed, Probe};
use crate::Span;
use crate::lexer::Glance;
use crate::tables::{Action, Reduction, Tables, Target, Terminal};

/// The stray token, where `config` refuses `token` at `span`. `before` is the span of the symbol on
/// top of `config`, if that is known.
pub(super) fn stray(
    probe: &mut Probe<'_>,
    config: Config,
    (token, span): (Terminal, Span),
    before: Option<Span>,
    after: &Glance,
) -> Option<Span> {
    let tables = probe.tables;
    let is_removable = after[0].is_some() && goes_on(probe, config, None, after);
    let previous =
        token_on_top(probe, config).filter(|&(_, below)| goes_on(probe, below, Some(token), after));
    let (stray, span) = match previous {
        // Either of two equal tokens is the same repair.
        Some((previous, _))
            if previous == token && (is_removable || is_separator(tables, token)) =>
        {
            (token, span)
        }
        None if is_removable => (token, span),
        // After an operator, it is more likely that the operand is missing.
        Some((previous, _)) if !is_removable && is_separator(tables, previous) => {
            (previous, before?)
        }
        _ => return None,
    };
    let (mut insertions, mut is_any_bare) = (0, false);
    for inserted in (1..tables.tokens).map(Terminal) {
        if Some(inserted) != tables.vocabulary.error
            && let Fed::Shifted(config) = probe.feed(config, inserted)
            && goes_on(probe, config, Some(token), after)
        {
            if is_separator(tables, inserted) || !is_bare(tables, stray) {
                return None;
            }
            (insertions, is_any_bare) = (insertions + 1, is_any_bare || is_bare(tables, inserted));
        }
    }
    // To choose one of several tokens, such as `null` and `true`, is to make up a value too.
    (!(span.is_empty() || (insertions == 1 && is_any_bare))).then_some(span)
}

/// Whether `config` takes `first`, and then all that is known to come `after`.
#[inline(never)]
fn goes_on(
    probe: &mut Probe<'_>,
    mut config: Config,
    first: Option<Terminal>,
    after: &Glance,
) -> bool {
    for &token in [first, after[0], after[1], after[2]].iter().flatten() {
        match probe.feed(config, token) {
            Fed::Shifted(next) => config = next,
            Fed::Accepted => break,
            Fed::Refused => return false,
        }
    }
    true
}

/// The last token and the stack without it, unless a reduction may have taken it in.
fn token_on_top(probe: &Probe<'_>, config: Config) -> Option<(Terminal, Config)> {
    let (tables, top) = (probe.tables, Target::Row(config.row()?));
    let below = probe.pop(config)?;
    let row = below.row()?;
    // Where steps are skipped, a token and a rule can lead to the same row.
    if (0..tables.reductions).any(|nth| tables.goto(row, tables.shape(Reduction(nth))) == top) {
        return None;
    }
    let leads_there = |&token: &Terminal| matches!(tables.action(row, token), Action::Shift(cell) if tables.target(cell) == top);
    Some(((1..tables.tokens).map(Terminal).find(leads_there)?, below))
}

/// Whether `token` has no value.
#[inline(never)]
fn is_bare(tables: &Tables, token: Terminal) -> bool {
    let [mut valueless, _] = tables.vocabulary.insertable();
    valueless.any(|each| each == token)
}

fn is_separator(tables: &Tables, token: Terminal) -> bool {
    tables.vocabulary.separators.contains(&Some(token))
}
