//! The line and column of a position in the text.

use crate::Span;
use crate::chars::Chars;
use alloc::vec::Vec;

/// Both count from 1, and columns count characters.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) offset: usize,
    pub(super) line: usize,
    pub(super) column: usize,
}

impl Place {
    const FIRST: Self = Self { offset: 0, line: 1, column: 1 };

    /// The place of `offset`, which is not before this one.
    fn forward(self, text: &Chars<'_>, offset: usize) -> Self {
        let passed =
            text.part(Span { start: self.offset.max(text.first_line()), end: offset }).bytes;
        let line = self.line + passed.iter().filter(|&&byte| byte == b'\n').count();
        let last_line = passed.iter().rev().take_while(|&&byte| byte != b'\n');
        let chars = last_line.filter(|&&byte| !text.is_text || byte >> 6 != 2).count();
        Self { offset, line, column: chars + if line == self.line { self.column } else { 1 } }
    }
}

/// The places of all errors of one parse. The first `render` finds them in one pass, so that
/// rendering all takes linear time. They are no part of an error's value, so all are equal.
#[derive(Clone, Default)]
pub(super) struct Bookmarks(Option<shared::Shared>);

impl Bookmarks {
    pub(super) fn new(mut offsets: Vec<usize>) -> Self {
        offsets.sort_unstable();
        Self(shared::new(offsets))
    }

    /// The place of `offset`, which is a boundary in `text`.
    pub(super) fn place(&self, text: &Chars<'_>, offset: usize) -> Place {
        let near = self.0.as_ref().and_then(|marks| marks.before(text, offset));
        near.unwrap_or(Place::FIRST).forward(text, offset)
    }
}

impl PartialEq for Bookmarks {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Bookmarks {}

#[cfg(target_has_atomic = "ptr")]
mod shared {
    use super::{Chars, Place, Vec};
    use alloc::sync::Arc;
    use core::sync::atomic::AtomicUsize;
    use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};

    pub(super) type Shared = Arc<Marks>;

    pub(super) struct Marks {
        /// Sorted offsets, each with its line and column.
        places: Vec<(usize, [AtomicUsize; 2])>,
        /// The address of the text that they are for, once a `render` has begun on them.
        address: AtomicUsize,
        /// Its length plus 1, once they are all there.
        length: AtomicUsize,
    }

    pub(super) fn new(offsets: Vec<usize>) -> Option<Shared> {
        let places = offsets.into_iter().map(|offset| (offset, Default::default())).collect();
        Some(Arc::new(Marks { places, address: 0.into(), length: 0.into() }))
    }

    impl Marks {
        pub(super) fn before(&self, text: &Chars<'_>, offset: usize) -> Option<Place> {
            let address = text.bytes.as_ptr().addr();
            if self.address.compare_exchange(0, address, Relaxed, Relaxed).is_ok() {
                let mut place = Place::FIRST;
                for (offset, [line, column]) in &self.places {
                    place = place.forward(text, text.floor(*offset));
                    line.store(place.line, Relaxed);
                    column.store(place.column, Relaxed);
                }
                self.length.store(text.end() + 1, Release);
            }
            if (self.length.load(Acquire), self.address.load(Relaxed)) != (text.end() + 1, address)
            {
                return None;
            }
            let nth = self.places.partition_point(|mark| mark.0 <= offset).checked_sub(1)?;
            let (offset, [line, column]) = &self.places[nth];
            let (line, column) = (line.load(Relaxed), column.load(Relaxed));
            Some(Place { offset: text.floor(*offset), line, column })
        }
    }
}

/// Without atomics errors can share nothing, and each `render` counts from the beginning.
#[cfg(not(target_has_atomic = "ptr"))]
mod shared {
    use super::{Chars, Place, Vec};

    #[derive(Clone)]
    pub(super) enum Shared {}

    pub(super) fn new(_: Vec<usize>) -> Option<Shared> {
        None
    }

    impl Shared {
        pub(super) fn before(&self, _: &Chars<'_>, _: usize) -> Option<Place> {
            match *self {}
        }
    }
}
