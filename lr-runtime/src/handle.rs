//! The slots of the stack of states, and the spans that actions read from them.

use crate::Span;
use crate::tables::Row;

/// One symbol on the stack.
#[derive(Clone, Copy)]
pub(crate) struct Slot {
    /// The row below it, and perhaps a mark.
    below: usize,
    /// Where its first token starts; for an empty symbol, where the next token does.
    pub(crate) start: usize,
    /// Where the token before it ends.
    pub(crate) before: usize,
}

impl Slot {
    /// Not all zeros, which a few stores write faster than a call of `memset` does.
    pub(crate) const UNUSED: Self = Self { below: 0, start: 0, before: 1 };
    /// The bits for the row. Taking the low half of 64 costs no instruction.
    const ROW: usize = if usize::BITS > 32 { u32::MAX as usize } else { usize::MAX >> 1 };

    #[inline(always)]
    pub(crate) fn new(Row(below): Row, start: usize, before: usize) -> Self {
        Self { below, start, before }
    }

    #[inline(always)]
    pub(crate) fn below(&self) -> Row {
        Row(self.below & Self::ROW)
    }

    /// Marks all of `slots`, and gives how many at the bottom have not been written since the last time.
    pub(crate) fn mark_all(slots: &mut [Self]) -> usize {
        let marked =
            slots.iter().rposition(|slot| slot.below > Self::ROW).map_or(0, |last| last + 1);
        slots[marked..].iter_mut().for_each(|slot| slot.below |= !Self::ROW);
        marked
    }
}

/// The symbols that are being reduced.
pub struct Handle<'a> {
    pub(crate) slots: &'a [Slot],
    pub(crate) len: usize,
    pub(crate) end: usize,
    /// The symbols of an inline rule whose action has failed.
    pub(crate) blamed: Option<Span>,
}

impl Handle<'_> {
    /// The span of the top `from` symbols, without the top `to`.
    #[inline]
    pub fn span(&self, from: usize, to: usize) -> Span {
        let end = if to == 0 { self.end } else { self.slots[self.len - to].before };
        let start = if from == to { end } else { self.slots[self.len - from].start.min(end) };
        Span { start, end }
    }

    /// Puts the failure of an action on the symbols of that [span](Self::span).
    #[inline]
    pub fn blame(&mut self, from: usize, to: usize) {
        self.blamed = Some(self.span(from, to));
    }
}
