//! The moves that the lexer's fast path is written in. Each is one call in a debug build, which
//! keeps the expansion quick to compile, and folds into a few instructions in a release build.

use crate::Span;

const ONES: u64 = u64::from_le_bytes([1; 8]);
const HIGH_BITS: u64 = 0x80 * ONES;

/// The bytes that end a loop.
#[derive(Clone, Copy)]
pub struct Stops {
    /// Pairs of the first and last byte of a range of ASCII.
    pub ranges: &'static [u8],
    /// Whether the loop ends inside the ranges, or else outside.
    pub inside: bool,
    /// Whether it ends at the bytes beyond ASCII.
    pub wide: bool,
}

impl Stops {
    /// Tests eight bytes at once, and answers in the high bit of each.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    fn among(self, word: u64) -> u64 {
        let (ascii, mut within, mut ranges) = (word & !HIGH_BITS, 0, self.ranges);
        while let [low, high, rest @ ..] = ranges {
            // Seven bits plus at most 0x80 never carry into the next byte.
            within |=
                (ascii + (0x80 - *low as u64) * ONES) & !(ascii + (0x7F - *high as u64) * ONES);
            ranges = rest;
        }
        let stops = if self.inside { within } else { !within };
        HIGH_BITS & if self.wide { stops | word } else { stops & !word }
    }
}

/// A token in the making.
pub struct Cursor<'a> {
    bytes: &'a [u8],
    start: usize,
    at: usize,
}

impl<'a> Cursor<'a> {
    /// What [`Self::peek`] gives at the end.
    const END: u16 = 0x100;

    #[inline(always)]
    pub(crate) fn new(bytes: &'a [u8], at: usize) -> Self {
        Self { bytes, start: at, at }
    }

    #[inline(always)]
    pub(crate) fn span(&self) -> Span {
        Span { start: self.start, end: self.at }
    }

    /// Begins the next token, after skipped text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn restart(&mut self) {
        self.start = self.at;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn peek(&self) -> u16 {
        if self.at < self.bytes.len() { self.bytes[self.at] as u16 } else { Self::END }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn advance(&mut self) {
        self.at += 1;
    }

    /// Whether a line may begin here. Of the first bytes, only the runtime knows.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn may_begin_line(&self) -> bool {
        self.at <= 3 || self.bytes.get(self.at - 1) == Some(&b'\n')
    }

    /// Takes `text` if it comes next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn eat(&mut self, text: &[u8]) -> bool {
        let end = self.at.wrapping_add(text.len());
        let follows = self.bytes.get(self.at..end) == Some(text);
        if follows {
            self.at = end;
        }
        follows
    }

    /// Goes on to the first byte that `stops`. Testing eight at a time spares most names and
    /// strings the mispredicted branch at their end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn run(&mut self, stops: Stops) {
        while let Some(&[a, b, c, d, e, f, g, h]) = self.bytes.get(self.at..self.at.wrapping_add(8))
        {
            let found = stops.among(u64::from_le_bytes([a, b, c, d, e, f, g, h]));
            if found != 0 {
                self.at += found.trailing_zeros() as usize / 8;
                return;
            }
            self.at += 8;
        }
        while self.at < self.bytes.len() && stops.among(self.bytes[self.at] as u64) & 0x80 == 0 {
            self.at += 1;
        }
    }

    /// Goes on to the first byte for which `stays` holds 0.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn run_by_table(&mut self, stays: &[u8; 256]) {
        while self.at < self.bytes.len() && stays[self.bytes[self.at] as usize] != 0 {
            self.at += 1;
        }
    }
}
