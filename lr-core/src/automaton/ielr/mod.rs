//! IELR(1), after Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser
//! tables for non-LR(1) grammars with conflict resolution" (2010).
//!
//! An *inadequacy* is a token with several actions in an LALR state, whether or not precedence
//! resolves it. An *annotation* says how the kernel lookaheads of a state on the way there decide
//! which action wins. States are split where two ways into them would pick different winners,
//! and the lookaheads are then computed afresh.

mod annotate;
mod annotation;
mod groups;
mod split;

use super::flow::Flow;
use super::{StateId, States, lalr};
use crate::analysis::Analysis;
use crate::collections::IdVec;
use crate::grammar::Grammar;
use crate::limits::{Meter, TooLarge};
use std::cell::OnceCell;

/// The LALR states, which are the cores of the IELR states.
struct Cores<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    states: &'a States,
    /// Only the states near an inadequacy need theirs.
    flows: IdVec<StateId, OnceCell<Flow>>,
}

impl Cores<'_> {
    fn flow(&self, core: StateId) -> &Flow {
        self.flows[core].get_or_init(|| Flow::new(self.grammar, self.analysis, &self.states[core]))
    }
}

pub(super) fn states(
    grammar: &Grammar,
    analysis: &Analysis,
    meter: &mut Meter,
) -> Result<States, TooLarge> {
    let merged = lalr::states(grammar, analysis, meter)?;
    let flows = merged.ids().map(|_| OnceCell::new()).collect();
    let cores = Cores { grammar, analysis, states: &merged, flows };
    let annotations = annotate::annotate(&cores, meter)?;
    let Some(mut states) = split::split(&cores, &annotations, meter)? else { return Ok(merged) };
    lalr::set_lookaheads(grammar, analysis, &mut states, &mut Meter::default())?;
    Ok(states)
}
