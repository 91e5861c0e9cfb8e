//! The static data of a grammar in which several readings can be alive.

use super::{Numbers, Reduction, Terminal};
use crate::driver::Imagining;

/// A cell with several moves.
#[derive(Clone, Copy)]
pub(crate) struct Fork(pub(super) usize);

pub struct Forks {
    /// Where the cells of each fork begin, and where those of the last one end.
    pub bounds: Numbers,
    /// Of each fork, a shift or accept comes first.
    pub cells: Numbers,
    /// Per reduction, the place of its priority among all that there are.
    pub ranks: Numbers,
    /// Per reduction, which of the `alternatives` it is.
    pub sources: Numbers,
    pub alternatives: &'static [&'static str],
    /// The soft tokens whose text is also read without them.
    pub tokens: &'static [Terminal],
    pub imagining: Imagining,
}

impl Forks {
    #[inline]
    pub(crate) fn splits(&self, token: Terminal) -> bool {
        self.tokens.contains(&token)
    }

    pub(crate) fn rank(&self, reduction: Reduction) -> usize {
        self.ranks.get(reduction.0)
    }

    /// Where the alternative of `reduction` stands in the grammar, and how it reads.
    pub(crate) fn alternative(&self, reduction: Reduction) -> (usize, &'static str) {
        let nth = self.sources.get(reduction.0);
        (nth, self.alternatives[nth])
    }
}
