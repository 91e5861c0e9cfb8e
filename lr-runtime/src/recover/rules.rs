//! Recovery by `error` rules, as in yacc: finish what is complete, drop symbols until `error` can
//! stand, then skip tokens until one can follow it.

use super::scene::{Scene, past};
use crate::Span;
use crate::driver::{Change, Config};
use crate::lexer::Position;
use crate::tables::{Action, Row, Terminal};
use alloc::vec::Vec;
use core::cmp::Reverse;

/// The readings of a fork in which `error` rules are looked for.
const MAX_READINGS: usize = 16;

/// Where an `error` rule takes over.
pub(super) struct Resumption {
    pub(super) error: Terminal,
    /// The symbols that stay, after the reductions that `error` calls for.
    pub(super) height: usize,
    /// The position of the token that follows `error`.
    pub(super) at: Position,
    /// The tokens before that.
    pub(super) skipped: Option<Span>,
}

/// Which reading of an open fork skips the least to get to an `error` rule, if any gets to one.
pub(super) fn best_reading(scene: &mut Scene<'_>, hopeless: &mut Vec<Row>) -> Option<usize> {
    scene.probe.tables.vocabulary.error?;
    let here = scene.probe.here();
    let stacks: Vec<_> = (0..MAX_READINGS).map_while(|nth| scene.probe.stack(here, nth)).collect();
    let resumptions = stacks.into_iter().enumerate().filter_map(|(nth, (stack, _))| {
        let Resumption { at, height, .. } = resume(scene, stack, hopeless)?;
        Some((at.offset, Reverse(height), nth))
    });
    resumptions.min().map(|best| best.2)
}

/// The innermost `error` rule on the stack `here` that some later token can continue.
pub(super) fn resume(
    scene: &mut Scene<'_>,
    here: Config,
    hopeless: &mut Vec<Row>,
) -> Option<Resumption> {
    let tables = scene.probe.tables;
    let error = tables.vocabulary.error?;
    let (mut config, _) = scene.probe.reach(here, error, &mut |_| {});
    let (searched, mut from) = (config.real_height(), scene.at);
    loop {
        let row = config.row()?;
        if let Action::Shift(target) = tables.action(row, error)
            && !hopeless.contains(&row)
        {
            let after = scene.probe.shift(config, target);
            let (mut at, mut skipped) = (from, None::<Span>);
            loop {
                let lexeme = scene.peek(after, at);
                if scene.probe.accepts(after, lexeme.token) {
                    return Some(Resumption { error, height: config.height(), at, skipped });
                }
                if lexeme.token == Terminal::END {
                    break;
                }
                skipped = Some(skipped.map_or(lexeme.span, |span| span.to(lexeme.span)));
                at = past(scene.source, at, lexeme, Change::Skipped);
            }
            hopeless.push(row);
        }
        match scene.probe.pop(config) {
            Some(below) if below.height() >= scene.probe.scratch.without_error.min(searched) => {
                from = scene.source.changed(from, Change::GivenUp(row));
                config = below;
            }
            _ => {
                scene.probe.scratch.without_error = searched;
                return None;
            }
        }
    }
}
