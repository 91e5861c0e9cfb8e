//! The memory that forks work in. A parser holds it as a value of any type, so that a program
//! without forks has no code to drop it.

use super::graph::{Graph, NodeId};
use super::level::Work;
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::any::Any;
use core::ops::Range;
use core::panic::AssertUnwindSafe;

#[derive(Default)]
pub(super) struct Workshop {
    pub(super) work: Work,
    /// The nodes that the latest probe has imagined, and its sets of stacks.
    pub(super) graph: Graph,
    pub(super) heads: Vec<NodeId>,
    pub(super) sets: Vec<Range<usize>>,
}

/// A place for a [`Workshop`], and what has happened since that was last used.
#[derive(Default)]
pub(crate) struct Bench {
    workshop: Option<AssertUnwindSafe<Box<dyn Any + Send + Sync>>>,
    /// The nodes before this one are as they were.
    unchanged: usize,
    /// Its graph is that of the latest probe.
    pub(super) is_current: bool,
}

impl Bench {
    /// The nodes from `first` on are no longer what they were.
    #[inline]
    pub(crate) fn forget(&mut self, first: usize) {
        (self.unchanged, self.is_current) = (self.unchanged.min(first), false);
    }

    pub(super) fn workshop(&mut self) -> &mut Workshop {
        let new = || AssertUnwindSafe(Box::<Workshop>::default() as _);
        let held = self.workshop.get_or_insert_with(new).0.downcast_mut::<Workshop>();
        let workshop = held.expect("nothing else is put there");
        workshop.work.slides.forget(core::mem::replace(&mut self.unchanged, usize::MAX));
        workshop
    }
}
