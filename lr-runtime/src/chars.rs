//! One view of text and of bytes, so that the lexer and the messages are compiled once for both.

use crate::Span;
use core::cell::Cell;
use core::ops::{Index, Range};

/// What the built-in lexer reads: `str` or `[u8]`.
pub trait Units: Index<Range<usize>, Output = Self> + AsRef<[u8]> + 'static {
    const IS_TEXT: bool;

    /// The one of the two that is of this type.
    fn pick<'a>(text: &'a str, bytes: &'a [u8]) -> &'a Self;
}

impl Units for str {
    const IS_TEXT: bool = true;

    #[inline(always)]
    fn pick<'a>(text: &'a str, _: &'a [u8]) -> &'a Self {
        text
    }
}

impl Units for [u8] {
    const IS_TEXT: bool = false;

    #[inline(always)]
    fn pick<'a>(_: &'a str, bytes: &'a [u8]) -> &'a Self {
        bytes
    }
}

/// A stretch of the input. All positions count from the start of the whole input.
#[derive(Clone, Copy)]
pub struct Chars<'a> {
    pub(crate) bytes: &'a [u8],
    /// The position of the first byte.
    pub(crate) base: usize,
    /// The bytes are UTF-8. If not, each is a character, and none outside ASCII is a letter or a blank.
    pub(crate) is_text: bool,
    /// Where a token may go on in the next chunk, this is set when anything looks at the end.
    pub(crate) edge: Option<&'a Cell<bool>>,
}

impl<'a> Chars<'a> {
    #[inline(always)]
    pub(crate) fn of<T: Units + ?Sized>(units: &'a T, base: usize) -> Self {
        Self { bytes: units.as_ref(), base, is_text: T::IS_TEXT, edge: None }
    }

    #[inline(always)]
    pub(crate) fn end(&self) -> usize {
        self.base + self.bytes.len()
    }

    #[inline]
    pub(crate) fn is_open(&self) -> bool {
        self.edge.is_some()
    }

    /// Whether anything has looked at an open end since the last call.
    #[inline]
    pub(crate) fn take_edge(&self) -> bool {
        self.edge.is_some_and(Cell::take)
    }

    #[inline(always)]
    pub(crate) fn byte(&self, at: usize) -> Option<u8> {
        let byte = self.bytes.get(at - self.base).copied();
        if let (None, Some(edge)) = (byte, self.edge) {
            edge.set(true);
        }
        byte
    }

    /// The character at `at`, and the position after it.
    #[inline]
    pub(crate) fn next(&self, at: usize) -> Option<(char, usize)> {
        let first = self.byte(at)?;
        if first.is_ascii() || !self.is_text {
            let c = if first.is_ascii() { first.into() } else { char::REPLACEMENT_CHARACTER };
            return Some((c, at + 1));
        }
        let length = first.leading_ones() as usize;
        let rest = &self.bytes[at - self.base + 1..at - self.base + length];
        let add = |code: u32, byte: &u8| code << 6 | u32::from(byte & 0x3F);
        let code = rest.iter().fold(u32::from(first & 0x7F >> length), add);
        Some((char::from_u32(code)?, at + length))
    }

    /// Whether the character at `at` passes `test`.
    pub(crate) fn is_before(&self, at: usize, test: fn(char) -> bool) -> bool {
        self.next(at).is_some_and(|(c, _)| test(c))
    }

    /// Whether the character that ends at `at` passes `test`.
    pub(crate) fn is_after(&self, at: usize, test: fn(char) -> bool) -> bool {
        at > self.base && self.is_before(self.floor(at - 1), test)
    }

    /// The position of the first character from `at` on that does not pass `test`.
    pub(crate) fn pass(&self, mut at: usize, test: fn(char) -> bool) -> usize {
        while let Some((_, after)) = self.next(at).filter(|&(c, _)| test(c)) {
            at = after;
        }
        at
    }

    /// The last position between two characters that is not after `at`.
    pub(crate) fn floor(&self, at: usize) -> usize {
        let mut at = at.min(self.end());
        while self.is_text && self.bytes.get(at - self.base).is_some_and(|byte| byte >> 6 == 2) {
            at -= 1;
        }
        at
    }

    /// An empty `span` may lie anywhere.
    #[inline]
    pub(crate) fn part(&self, span: Span) -> Self {
        let bytes = if span.is_empty() {
            &[]
        } else {
            &self.bytes[span.start - self.base..span.end - self.base]
        };
        Self { bytes, base: span.start, is_text: self.is_text, edge: None }
    }

    #[inline]
    pub(crate) fn from(&self, start: usize) -> &'a [u8] {
        &self.bytes[start - self.base..]
    }

    /// The position after a byte order mark at the start of all input, or else the first one.
    #[inline]
    pub(crate) fn first_line(&self) -> usize {
        match self.bytes {
            [0xEF, 0xBB, 0xBF, ..] if self.is_text && self.base == 0 => 3,
            _ => self.base,
        }
    }
}
