//! The loops of the lexer's fast path, for states that lead back to themselves. The expansion
//! describes the bytes that stay with comparisons only, so that a block of them vectorises.

const BLOCK: usize = 16;

/// Whether `byte` lies in `low..=high`, without a branch.
#[inline(always)]
pub fn within(byte: u8, low: u8, high: u8) -> bool {
    byte.wrapping_sub(low) <= high - low
}

/// The first position from `at` on whose byte does not stay. It tests a block at a time, so the
/// length of a name or a string costs no mispredicted branch.
#[inline(always)]
pub fn run(bytes: &[u8], mut at: usize, stays: impl Fn(u8) -> bool) -> usize {
    // Unoptimised, a block costs sixteen calls however short the run.
    if !cfg!(debug_assertions) {
        while let Some(block) = bytes.get(at..).and_then(<[u8]>::first_chunk::<BLOCK>) {
            let mut stops = [0; BLOCK];
            for (stop, &byte) in stops.iter_mut().zip(block) {
                *stop = if stays(byte) { 0 } else { 0xFF };
            }
            let stops = u128::from_le_bytes(stops);
            if stops != 0 {
                return at + stops.trailing_zeros() as usize / 8;
            }
            at += BLOCK;
        }
    }
    run_short(bytes, at, stays)
}

/// The same, a byte at a time.
#[inline(always)]
pub fn run_short(bytes: &[u8], mut at: usize, stays: impl Fn(u8) -> bool) -> usize {
    while at < bytes.len() && stays(bytes[at]) {
        at += 1;
    }
    at
}
