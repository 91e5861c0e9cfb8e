//! The moves that a token's route is written in: a small grammar's table as code, in optimised builds.
//!
//! They do to the stack of states what the table would, so a route can leave a token to the table
//! after any reduction. None of them unwinds, which lets a route keep a value in registers from the
//! action that makes it to the one that takes it.

use super::{Trail, wary};
use crate::driver::Top;
use crate::handle::{Handle, Slot};
use crate::machine::Actions;
use crate::tables::{Reduction, Row, Tables, Terminal};
use crate::{Error, ErrorKind, Span};

/// The parser, and the token that it is about to take.
pub struct Moves<'a> {
    pub(super) tables: &'static Tables,
    pub(super) slots: &'a mut [Slot],
    pub(super) top: Top,
    pub(super) trail: &'a mut Trail,
    pub(crate) token: Terminal,
    pub(crate) span: Span,
    /// Where the input ends once the token is shifted.
    pub(super) end: usize,
    /// The row below the top symbol, once a move has told.
    pub(super) below: Row,
    pub(super) is_shifted: bool,
    /// No reduction may be made before the token is known to be good.
    pub(super) is_in_doubt: bool,
}

impl Moves<'_> {
    #[inline(always)]
    pub fn row(&self) -> usize {
        self.top.row.0
    }

    #[inline(always)]
    pub fn below(&self) -> usize {
        self.below.0
    }

    #[inline(always)]
    pub fn handle(&self) -> Handle<'_> {
        self.top.handle(self.slots)
    }

    #[inline(always)]
    pub fn has_room(&self) -> bool {
        self.top.len < self.slots.len()
    }

    #[inline(always)]
    pub fn may_reduce(&mut self) -> bool {
        self.is_in_doubt =
            self.is_in_doubt && !wary::is_sure(self.tables, self.slots, self.top, self.token);
        !self.is_in_doubt
    }

    /// Puts the token on the stack, which [has room](Self::has_room).
    #[inline(always)]
    pub fn shift(&mut self) {
        self.top.push(self.slots, self.span.start);
        (self.below, self.top.end, self.is_shifted) = (self.top.row, self.end, true);
    }

    /// The same for an empty symbol before it.
    #[inline(always)]
    pub fn push_empty(&mut self) {
        self.trail.keep(self.top.len, &self.slots[self.top.len]);
        self.top.push(self.slots, self.span.start);
        self.below = self.top.row;
    }

    /// Makes one symbol of the top `length`.
    #[inline(always)]
    pub fn join(&mut self, length: usize) {
        self.top.len -= length - 1;
        // Unlike an index, this leaves nothing behind where the row is not needed.
        self.below = self.slots.get(self.top.len - 1).map_or(Row(0), Slot::below);
    }

    #[inline(always)]
    pub fn enter(&mut self, row: usize) {
        self.top.row = Row(row);
    }

    /// Enters the row that the table has in `column`.
    #[inline(always)]
    pub fn look_up(&mut self, column: usize) {
        self.top.row = Row(self.tables.entered(self.below, column).0);
    }

    /// Has the table make `reduction`, which is not empty, and those that follow from it.
    #[inline(always)]
    pub fn repeat<M: Actions<E>, E>(
        &mut self,
        machine: &mut M,
        reduction: usize,
    ) -> Result<(), Error<E>> {
        self.top.reduce(self.slots, machine, Reduction(reduction), 0, |_, _| {})
    }

    /// The failure of the token's action.
    #[inline(always)]
    pub fn token_failure<M: Actions<E>, E>(&self, error: E) -> Error<E> {
        Error::of_action(ErrorKind::TokenAction(error), self.span, M::cause)
    }

    /// The failure of an action on the symbols of this [span](Handle::span).
    #[inline(always)]
    pub fn failure<M: Actions<E>, E>(&self, error: E, from: usize, to: usize) -> Error<E> {
        Error::of_action(ErrorKind::Action(error), self.handle().span(from, to), M::cause)
    }
}
