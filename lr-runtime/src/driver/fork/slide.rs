//! Long runs of reductions that have no choice, in one step. Without this, a reading that ends a
//! deep right recursion at each token, only to die, would cost the whole depth each time. Leo (1991)
//! does the same for Earley's parser.

use super::budget::{Budget, Spent};
use super::graph::{NodeId, View};
use crate::tables::{Action, Reduction, Tables, Terminal};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// A shorter run is made move by move. A longer one is remembered at one height in so many.
pub(super) const STRIDE: usize = 16;

/// A node, the column of a rule that is put on it, and the next token.
type Start = (NodeId, usize, Terminal);
/// The last reduction of a run, and the node that it comes down to.
type End = (NodeId, Reduction);

#[derive(Default)]
pub(super) struct Slides {
    known: BTreeMap<Start, End>,
    passed: Vec<Start>,
}

impl Slides {
    /// The nodes from `first` on are no longer what they were.
    pub(super) fn forget(&mut self, first: usize) {
        while self.known.last_key_value().is_some_and(|(start, _)| start.0.0 as usize >= first) {
            self.known.pop_last();
        }
    }

    /// Where the run from `start` ends, if it is long. It is remembered below the node `lasting`.
    pub(super) fn run(
        &mut self,
        tables: &Tables,
        view: &View<'_>,
        (mut below, mut column, token): Start,
        lasting: NodeId,
        budget: &mut Budget,
    ) -> Result<Option<End>, Spent> {
        let (height, mut end) = (|id| view.node(id).height as usize, None);
        let top = height(below);
        self.passed.clear();
        while let Some(step) = step(tables, view, (below, column, token)) {
            budget.spend(1)?;
            let is_checkpoint = height(step.0) / STRIDE < height(below) / STRIDE;
            (below, column, end) = (step.0, tables.shape(step.1).column, Some(step));
            if is_checkpoint && below < lasting {
                if let Some(&known) = self.known.get(&(below, column, token)) {
                    end = Some(known);
                    break;
                }
                self.passed.push((below, column, token));
            }
        }
        let end = end.filter(|end| top - height(end.0) >= STRIDE);
        if let Some(end) = end {
            self.known.extend(
                self.passed.iter().filter(|start| start.0 != end.0).map(|&start| (start, end)),
            );
        }
        Ok(end)
    }
}

/// The one reduction after `start`, if it has one way down.
fn step(tables: &Tables, view: &View<'_>, (mut below, column, token): Start) -> Option<End> {
    let state = tables.entered(view.node(below).row(), column);
    let Action::Reduce(reduction) = tables.action_in(state, token) else { return None };
    for _ in 0..tables.shape(reduction).length.checked_sub(1)? {
        below = Some(view.node(below)).filter(|node| !node.is_merged())?.edge.below;
    }
    Some((below, reduction))
}
