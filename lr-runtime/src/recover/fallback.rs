//! What recovery does when no repair is in reach: skip tokens until the parse can go on, and at
//! the end of the input close one construct after another.

use super::search::ENOUGH;
use super::{MAX_DROPPED, Scene};
use crate::driver::{Config, Fed, Probe};
use crate::tables::Terminal;
use alloc::collections::{BTreeSet, BinaryHeap};
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

/// The steps for closing one construct.
const MAX_CLOSING_STEPS: usize = 30_000;

/// The greatest height of the stack from which the next tokens parse. At the end of the input
/// nothing is dropped: closing what is open loses less.
pub(super) fn foothold(scene: &mut Scene<'_>) -> Option<usize> {
    let (mut config, mut at) = (scene.probe.here(), scene.at);
    let dropped = if scene.refused.token == Terminal::END { 0 } else { MAX_DROPPED };
    for _ in 0..=dropped {
        if scene.parses(config, at, ENOUGH) {
            return Some(config.height());
        }
        (config, at) = scene.pop(config, at)?;
    }
    None
}

/// The greatest height of the stack at which no bracket of `layout` is open.
pub(super) fn outside_brackets(scene: &mut Scene<'_>, budget: usize) -> Option<usize> {
    let (mut config, mut at) = (scene.probe.here(), scene.at);
    while scene.source.is_in_brackets(at) {
        scene.probe.scratch.steps += 1;
        (config, at) = scene.pop(config, at).filter(|_| scene.probe.scratch.steps <= budget)?;
    }
    Some(config.height())
}

/// Tokens to insert after which the stack is lower, or the input may end. Nested constructs often
/// close alike, so `likely` is tried first.
pub(super) fn closing(
    probe: &mut Probe<'_>,
    likely: Option<Terminal>,
    budget: usize,
) -> Option<Vec<Terminal>> {
    let here = probe.here();
    let mut nodes: Vec<(Config, Vec<Terminal>)> = vec![(here, Vec::new())];
    let mut queue = BinaryHeap::from([Reverse((0, 0))]);
    let mut seen = BTreeSet::new();
    let budget = budget.min(MAX_CLOSING_STEPS);
    while let Some(Reverse((_, id))) = queue.pop().filter(|_| probe.scratch.steps <= budget) {
        let insertable = probe.tables.vocabulary.insertable().into_iter().flatten();
        let mut best: Option<(usize, Vec<Terminal>)> = None;
        for token in likely.into_iter().chain(insertable) {
            let Fed::Shifted(after) = probe.feed(nodes[id].0, token) else { continue };
            let tokens = || [nodes[id].1.as_slice(), &[token]].concat();
            if probe.accepts(after, Terminal::END)
                || (Some(token) == likely && after.height() < here.height())
            {
                return Some(tokens());
            } else if after.height() < best.as_ref().map_or(here.height(), |best| best.0) {
                best = Some((after.height(), tokens()));
            } else if seen.insert(probe.fingerprint(after)) {
                let tokens = tokens();
                queue.push(Reverse((after.height() + tokens.len(), nodes.len())));
                nodes.push((after, tokens));
            }
        }
        if let Some((_, tokens)) = best {
            return Some(tokens);
        }
    }
    None
}
