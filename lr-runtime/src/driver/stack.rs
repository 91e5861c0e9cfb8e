//! The stack of states, and the two moves on it.
//!
//! The top state is kept apart from the slots, each of which holds the state *below* one symbol.
//! A reduction keeps the slot of its first symbol, so only an empty one writes to the stack.

use crate::handle::{Handle, Slot};
use crate::machine::{Actions, Event};
use crate::tables::{Reduction, Row, Target};
use crate::{Error, ErrorKind, Span};
use alloc::vec::Vec;

/// The part of a parser's state that lives in registers.
#[derive(Clone, Copy)]
pub(crate) struct Top {
    /// The slots in use.
    pub(crate) len: usize,
    pub(crate) row: Row,
    /// Where the last token ends.
    pub(crate) end: usize,
    /// No slot below this one has been written since a probe last looked.
    pub(crate) unchanged: usize,
}

impl Top {
    #[inline(always)]
    pub(crate) fn new(start: Row) -> Self {
        Self { len: 0, row: start, end: 0, unchanged: 0 }
    }

    #[inline(always)]
    pub(crate) fn handle(self, slots: &[Slot]) -> Handle<'_> {
        Handle { slots, len: self.len, end: self.end, blamed: None }
    }

    /// Makes room for a symbol that starts at `start`. There must be a free slot.
    #[inline(always)]
    pub(crate) fn push(&mut self, slots: &mut [Slot], start: usize) {
        slots[self.len] = Slot::new(self.row, start, self.end);
        if self.len < self.unchanged {
            self.unchanged = self.len;
        }
        self.len += 1;
    }

    /// Reduces, and goes on while the state reached can only reduce. An empty reduction takes a
    /// free slot, after `keep` has seen what was in it; the token after it starts at `next`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn reduce<M: Actions<E>, E>(
        &mut self,
        slots: &mut [Slot],
        machine: &mut M,
        mut reduction: Reduction,
        next: usize,
        mut keep: impl FnMut(usize, &Slot),
    ) -> Result<(), Error<E>> {
        loop {
            let mut handle = self.handle(slots);
            let shape = match machine.reduce(reduction, &mut handle) {
                Ok(shape) => shape,
                Err(error) => {
                    let length = machine.tables().shape(reduction).length;
                    let span = handle.blamed.unwrap_or(handle.span(length, 0));
                    return Err(Error::of_action(ErrorKind::Action(error), span, M::cause));
                }
            };
            let below = if shape.length == 0 && machine.tables().has_empty_reductions {
                keep(self.len, &slots[self.len]);
                self.push(slots, next);
                self.row
            } else {
                self.len -= shape.length - 1;
                slots[self.len - 1].below()
            };
            match machine.tables().goto(below, shape) {
                Target::Row(row) => {
                    self.row = row;
                    return Ok(());
                }
                Target::Reduction(following) => reduction = following,
            }
        }
    }
}

/// A stack of states on the heap.
pub(crate) struct States {
    /// Those in use, and free ones.
    pub(crate) slots: Vec<Slot>,
    pub(crate) top: Top,
    pub(crate) max_depth: usize,
}

impl States {
    pub(crate) fn make_room<E>(&mut self, Span { start, end }: Span) -> Result<(), Error<E>> {
        match self.top.len == self.slots.len() {
            // An inserted token has the end of the one before it.
            true => grow(&mut self.slots, self.max_depth, Span { start, end: end.max(start) }),
            false => Ok(()),
        }
    }

    /// Makes a `reduction` that the token at `span` calls for.
    pub(crate) fn reduce_before<M: Actions<E>, E>(
        &mut self,
        machine: &mut M,
        reduction: Reduction,
        span: Span,
    ) -> Result<(), Error<E>> {
        if machine.tables().is_empty(reduction) {
            self.make_room(span)?;
        }
        self.reduce(machine, reduction, span.start)
    }

    /// Tells `machine` of the token at `span` that is shifted next, once that cannot fail.
    pub(crate) fn announce<M: Actions<E>, E>(
        &mut self,
        machine: &mut M,
        event: Event,
        span: Span,
    ) -> Result<(), Error<E>> {
        self.make_room(span)?;
        machine.note(event);
        Ok(())
    }

    /// Puts a token with this `span` on the stack.
    pub(crate) fn shift<M: Actions<E>, E>(
        &mut self,
        machine: &mut M,
        target: Target,
        span: Span,
    ) -> Result<(), Error<E>> {
        self.make_room(span)?;
        self.top.push(&mut self.slots, span.start);
        self.top.end = span.end;
        match target {
            Target::Row(row) => self.top.row = row,
            Target::Reduction(reduction) => self.reduce(machine, reduction, span.end)?,
        }
        Ok(())
    }

    fn reduce<M: Actions<E>, E>(
        &mut self,
        machine: &mut M,
        reduction: Reduction,
        next: usize,
    ) -> Result<(), Error<E>> {
        self.top.reduce(&mut self.slots, machine, reduction, next, |_, _| {})
    }
}

/// Adds to `slots`, which are full, for the token at `span` or an empty symbol before it.
pub(crate) fn grow<E>(slots: &mut Vec<Slot>, max_depth: usize, span: Span) -> Result<(), Error<E>> {
    if slots.len() >= max_depth {
        return Err(Error::new(ErrorKind::TooDeep(max_depth), span));
    }
    slots.resize((2 * slots.len()).max(64).min(max_depth), Slot::UNUSED);
    Ok(())
}
