//! Where the fast loop keeps its slots: on the caller's stack until it needs more.

use super::{Joined, Split, Stream};
use crate::driver::stack::grow;
use crate::driver::{Race, States, Top};
use crate::handle::Slot;
use crate::machine::Actions;
use crate::tables::Terminal;
use crate::{Error, Span};
use alloc::boxed::Box;
use alloc::vec::Vec;

/// The slots that a parse has before it allocates.
pub(super) const INLINE_SLOTS: usize = 16;

pub(super) struct Storage<'a> {
    /// Borrowed, because an owned array is filled elsewhere and then copied here.
    pub(super) inline: &'a mut [Slot; INLINE_SLOTS],
    pub(super) heap: Vec<Slot>,
    pub(super) max_depth: usize,
}

impl Storage<'_> {
    #[inline(always)]
    pub(super) fn slots(&mut self) -> &mut [Slot] {
        match self.heap.is_empty() {
            true => &mut self.inline[..self.max_depth.min(INLINE_SLOTS)],
            false => &mut self.heap,
        }
    }

    /// All slots, on the heap.
    pub(super) fn spilled(&mut self) -> &mut Vec<Slot> {
        if self.heap.is_empty() {
            self.heap = self.slots().to_vec();
        }
        &mut self.heap
    }

    /// More slots than the `len` that are full, for the token at `span` or an empty symbol before it.
    #[cold]
    #[inline(never)]
    pub(super) fn grow<E>(
        &mut self,
        len: usize,
        span: Span,
    ) -> (&mut [Slot], Result<(), Error<E>>) {
        if self.heap.is_empty() {
            self.heap.reserve(4 * INLINE_SLOTS);
            self.heap.extend_from_slice(&self.inline[..len]);
        }
        let grown = grow(&mut self.heap, self.max_depth, span);
        (&mut self.heap, grown)
    }

    /// Parses through the fork that the `last` token has met, and gives the stack after it.
    #[cold]
    #[inline(never)]
    pub(super) fn fork<M: Actions<E>, S: Stream<M, E>, E>(
        &mut self,
        machine: &mut M,
        stream: &mut S,
        race: &mut Option<Box<Race>>,
        mut top: Top,
        last: (Terminal, Span, S::Payload),
    ) -> Result<(Joined, Top, &mut [Slot]), Error<E>> {
        // Keeping count of this would slow the loop down for a grammar that has no other use for it.
        top.unchanged = Slot::mark_all(&mut self.slots()[..top.len]);
        let mut states =
            States { slots: core::mem::take(self.spilled()), top, max_depth: self.max_depth };
        let race = race.get_or_insert_with(|| Box::new(Race::new(M::HAS_MODES)));
        let joined = stream.fork(Split { machine, states: &mut states, race }, last)?;
        self.heap = states.slots;
        Ok((joined, states.top, &mut self.heap))
    }
}
