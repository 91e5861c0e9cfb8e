//! The loops of the lexer's fast path, for states that lead back to themselves.

const ONES: u64 = u64::from_le_bytes([1; 8]);
const HIGH_BITS: u64 = 0x80 * ONES;

/// Eight bytes, tested at once. A test answers in the high bit of each byte.
#[derive(Clone, Copy)]
pub struct Word(u64);

impl Word {
    /// The bytes whose low seven bits lie in `low..=high`.
    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> u64 {
        let ascii = self.0 & !HIGH_BITS;
        // Seven bits plus at most 0x80 never carry into the next byte.
        (ascii + (0x80 - low as u64) * ONES) & !(ascii + (0x7F - high as u64) * ONES)
    }

    /// The bytes outside ASCII.
    #[inline(always)]
    pub fn wide(self) -> u64 {
        self.0
    }
}

/// The first position from `at` on whose byte `stops`. Testing eight at a time spares most names
/// and strings the mispredicted branch at their end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run(bytes: &[u8], mut at: usize, stops: impl Fn(Word) -> u64) -> usize {
    while let Some(&[a, b, c, d, e, f, g, h]) = bytes.get(at..at.wrapping_add(8)) {
        let found = stops(Word(u64::from_le_bytes([a, b, c, d, e, f, g, h]))) & HIGH_BITS;
        if found != 0 {
            return at + found.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    run_bytewise(bytes, at, |byte| stops(Word(byte as u64)) & 0x80 == 0)
}

/// The first position from `at` on whose byte does not stay.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_bytewise(bytes: &[u8], mut at: usize, stays: impl Fn(u8) -> bool) -> usize {
    while at < bytes.len() && stays(bytes[at]) {
        at += 1;
    }
    at
}
