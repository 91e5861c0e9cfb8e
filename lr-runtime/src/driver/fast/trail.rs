//! Winds the stack back at an error, so that exact errors cost valid input next to nothing.

use crate::driver::{Found, Probe, Scratch, Top, syntax_error};
use crate::handle::Slot;
use crate::tables::{Row, Tables, Terminal};
use crate::values::Stack;
use crate::{Error, Span};

/// The stack as it was before the reductions for the current token.
pub(crate) struct Trail {
    len: usize,
    row: Row,
    /// The states that empty reductions have overwritten since, and where. The spans there are not
    /// needed again: those symbols were complete.
    overwritten: Stack<(usize, Row)>,
}

impl Trail {
    #[inline(always)]
    pub(super) fn new(row: Row) -> Self {
        Self { len: 0, row, overwritten: Stack::empty() }
    }

    #[inline(always)]
    pub(super) fn begin(&mut self, tables: &Tables, top: Top) {
        (self.len, self.row) = (top.len, top.row);
        if tables.has_empty_reductions {
            self.overwritten.clear();
        }
    }

    #[inline(always)]
    pub(super) fn keep(&mut self, at: usize, slot: &Slot) {
        if at < self.len {
            self.overwritten.push((at, slot.below()));
        }
    }
}

/// Winds the stack back. An action's `failure` counts only if the token was good: else
/// the action ran by a default reduction, which must not show.
#[cold]
#[inline(never)]
pub(super) fn refusal<E>(
    tables: &'static Tables,
    slots: &mut [Slot],
    end: usize,
    Trail { len, row, overwritten }: &mut Trail,
    (token, span, found): (Terminal, Span, Found<'_>),
    failure: Option<Error<E>>,
) -> Error<E> {
    while !overwritten.is_empty() {
        let (at, below) = overwritten.pop();
        slots[at] = Slot::new(below, slots[at].start, slots[at].before);
    }
    let mut top = Top { len: *len, row: *row, end, unchanged: 0 };
    let mut scratch = Scratch::default();
    let mut probe = Probe::new(tables, slots, &mut top, &mut scratch);
    let here = probe.here();
    let failure = failure.filter(|_| probe.accepts(here, token));
    failure.unwrap_or_else(|| syntax_error(&mut probe, here, token, span, found))
}
