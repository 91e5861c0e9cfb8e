//! Row displacement (Tarjan and Yao, 1979): sparse lines slide into each other's gaps.
//!
//! An entry records its column, so lines that differ must never share a base.

use crate::collections::{IdVec, Interner, Order};

/// Columns with their cells, sorted.
pub(super) type Entries = Vec<(u32, u32)>;

crate::id_type!(pub(super) LineId);

/// How far before the end of the array a gap is looked for; it keeps packing linear.
const WINDOW: usize = 1 << 14;

/// Distinct lines.
#[derive(Default)]
pub(super) struct Lines(Interner<LineId, Entries>);

impl Lines {
    pub(super) fn add(&mut self, entries: Entries) -> LineId {
        self.0.intern(entries)
    }

    /// Each line's base, and the pairs of column and cell, with room for `width` columns after
    /// every base.
    pub(super) fn interleave(self, width: usize) -> (IdVec<LineId, usize>, Vec<u32>) {
        let mut lines = self.0.entries().collect::<Vec<_>>();
        lines.order_by(|(_, entries)| width - entries.len());
        let mut bases = IdVec::filled(0, lines.len());
        let (mut used_bases, mut used_slots) = (Bits::default(), Bits::default());
        let mut pairs = Vec::new();
        for (id, entries) in lines {
            let mut block = (pairs.len() / 2).saturating_sub(WINDOW + width);
            let base = loop {
                let (mut blocked, mut at) = (used_bases.from(block), 0);
                while blocked != u64::MAX && at < entries.len() {
                    blocked |= used_slots.from(block + entries[at].0 as usize);
                    at += 1;
                }
                if blocked != u64::MAX {
                    break block + blocked.trailing_ones() as usize;
                }
                block += 64;
            };
            bases[id] = base;
            used_bases.set(base);
            // A free slot holds a column that no lookup asks for.
            pairs.resize(pairs.len().max(2 * (base + width)), width as u32);
            for &(column, cell) in entries {
                let slot = base + column as usize;
                used_slots.set(slot);
                pairs[2 * slot..][..2].copy_from_slice(&[column, cell]);
            }
        }
        (bases, pairs)
    }
}

/// Bits without an end.
#[derive(Default)]
struct Bits(Vec<u64>);

impl Bits {
    fn set(&mut self, at: usize) {
        self.0.resize(self.0.len().max(at / 64 + 2), 0);
        self.0[at / 64] |= 1 << (at % 64);
    }

    /// The 64 bits that begin at `at`.
    fn from(&self, at: usize) -> u64 {
        let words = self.0.as_slice();
        if at / 64 + 1 >= words.len() {
            return 0;
        }
        (((words[at / 64 + 1] as u128) << 64 | words[at / 64] as u128) >> (at % 64)) as u64
    }
}
