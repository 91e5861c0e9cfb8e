//! The locations of the tokens so far. They have any type and need not ascend, so the stack holds
//! positions that do, and that lead here.
//!
//! | Position | For the token `n`, from 0 |
//! |---|---|
//! | `4n + 2` | its start |
//! | `4n + 3` | its start, as the end of an empty rule before it; so no symbol's span is empty |
//! | `4n + 4` | its end |
//! | `4n + 5` | its end, where the alternative that is being reduced ends too |

use crate::Span;
use alloc::vec::Vec;

/// The default location, for position 0, and then the start and the end of each token.
pub(super) struct Places<L>(Vec<L>);

/// The end of an empty rule before the token at `next`.
pub(super) fn end_of_empty(next: Span) -> usize {
    next.start + 1
}

/// `end` as the end of a whole alternative, after which no symbol starts.
pub(super) fn closed(end: usize) -> usize {
    end | 1
}

impl<L: Clone + Default> Places<L> {
    pub(super) fn new() -> Self {
        let mut all = Vec::with_capacity(64);
        all.push(L::default());
        Self(all)
    }

    /// Adds a token, and gives its positions.
    #[inline]
    pub(super) fn push(&mut self, start: L, end: L) -> Span {
        let at = 2 * self.0.len();
        self.0.extend([start, end]);
        Span { start: at, end: at + 2 }
    }

    /// Adds the end of the input, which lies where the last token ends.
    pub(super) fn push_end(&mut self) -> Span {
        let last = self.0[self.0.len() - 1].clone();
        self.push(last.clone(), last)
    }

    /// Forgets the tokens after the symbol that ends at `position`.
    pub(super) fn cut(&mut self, position: usize) {
        self.0.truncate((position / 2) | 1);
    }

    /// The start of what comes at or after `position`.
    #[inline]
    pub(super) fn start(&self, position: usize) -> L {
        self.0[(position / 2) | usize::from(position.is_multiple_of(4))].clone()
    }

    /// The location at `position`.
    #[inline]
    pub(super) fn end(&self, position: usize) -> L {
        self.0[position / 2].clone()
    }
}
