//! Takes input that is cut anywhere: holds what is unfinished, and says when to parse on.

use super::buffer::{Buffer, Invalid};
use crate::chars::{Chars, Units};
use crate::driver::Careful;
use crate::error::quoted;
use crate::input::{Carry, Suspended};
use crate::lexer::Wait;
use crate::machine::{Actions, Free, Lex};
use crate::{Error, ErrorKind, Span, fitted};
use alloc::format;
use alloc::vec::Vec;
use core::cell::Cell;

/// A longer chunk is taken in slices, which stay in the cache and bound the copy.
pub(super) const SLICE: usize = fitted(1 << 16);
/// How often each byte may be read again. A token needs far less; only long text that is no token,
/// and long skips between readings that lex differently, ever have to wait for it.
const INCOME: usize = 16;
/// What may be read again besides.
const ALLOWANCE: usize = fitted(1 << 20);

/// The calls that need a lexer for text of any lifetime, for those who cannot name one.
pub(super) struct Calls<M: Free, E> {
    pub(super) feed: Feed<M, E>,
    pub(super) finish: Finish<M, E>,
    pub(super) is_complete: fn(&Chunks, &Careful<M, E>) -> bool,
}

type Feed<M, E> = fn(&mut Chunks, &mut Careful<M, E>, &[u8], usize) -> Result<(), Error<E>>;
type Finish<M, E> = fn(&mut Chunks, &mut Careful<M, E>) -> Result<(), Error<E>>;

impl<M: Actions<E>, E> Calls<M, E> {
    pub(super) fn new() -> Self
    where
        M: for<'text> Lex<'text, E>,
    {
        Self { feed: Chunks::feed, finish: Chunks::finish, is_complete: Chunks::is_complete }
    }
}

pub(super) struct Chunks {
    buffer: Buffer,
    lexer: Suspended,
    /// The bytes that may be read again.
    credit: usize,
}

impl Chunks {
    pub(super) fn new(carry: Carry) -> Self {
        Self { buffer: Buffer::default(), lexer: Suspended::new(carry), credit: ALLOWANCE }
    }

    /// Where the input so far ends.
    pub(super) fn end(&self) -> usize {
        self.lexer.carry.end + self.buffer.len()
    }

    fn feed<M: for<'text> Lex<'text, E>, E>(
        &mut self,
        parser: &mut Careful<M, E>,
        mut bytes: &[u8],
        limit: usize,
    ) -> Result<(), Error<E>> {
        if self.end().checked_add(bytes.len()).is_none_or(|end| end == usize::MAX) {
            let message = "the input is too long for the offsets of this target".into();
            return Err(Error::syntax(
                ErrorKind::TooLarge,
                Span::empty_at(self.end()),
                message,
                Vec::new(),
                None,
            ));
        }
        while !bytes.is_empty() {
            // Slices that double keep `with` linear. Stopping at the limit makes it hold for any cut.
            let held = self.buffer.len();
            let room = held.max(SLICE).min(limit.saturating_sub(held).max(1));
            let slice;
            (slice, bytes) = bytes.split_at(room.min(bytes.len()));
            self.credit = self.credit.saturating_add(slice.len().saturating_mul(INCOME));
            let added = self.buffer.add(slice, M::Text::IS_TEXT);
            let is_urgent = added.is_err() || self.buffer.len() > limit;
            self.advance(parser, limit, is_urgent)?;
            added.map_err(|invalid| self.invalid(invalid))?;
        }
        Ok(())
    }

    /// Parses on, if that can get anywhere.
    fn advance<M: for<'text> Lex<'text, E>, E>(
        &mut self,
        parser: &mut Careful<M, E>,
        limit: usize,
        is_urgent: bool,
    ) -> Result<(), Error<E>> {
        let (text, edge) = (self.buffer.units::<M::Text>(), Cell::new(false));
        let Chars { base, is_text, .. } = Chars::of(text, self.lexer.carry.end);
        let end = base + text.as_ref().len();
        let cost = end - self.lexer.at.offset;
        if (is_urgent || cost <= self.credit) && self.lexer.is_due(&parser.machine.0, text) {
            self.credit = self.credit.saturating_sub(cost);
            self.lexer.parse(parser, (text, Some(&edge)), limit)?;
            self.buffer.forget(self.lexer.carry.end - base, is_text);
        }
        let needed = if let Wait::Until(needed) = self.lexer.wait { needed } else { end };
        if needed - self.lexer.carry.end > limit {
            let start = Span::empty_at(self.lexer.carry.end);
            return Err(Error::new(ErrorKind::TokenTooLong(limit), start));
        }
        Ok(())
    }

    fn finish<M: for<'text> Lex<'text, E>, E>(
        &mut self,
        parser: &mut Careful<M, E>,
    ) -> Result<(), Error<E>> {
        if let Err(invalid) = self.buffer.end(M::Text::IS_TEXT) {
            self.advance(parser, usize::MAX, true)?;
            return Err(self.invalid(invalid));
        }
        self.lexer.parse(parser, (self.buffer.units(), None), usize::MAX)
    }

    fn is_complete<M: for<'text> Lex<'text, E>, E>(&self, parser: &Careful<M, E>) -> bool {
        self.buffer.end(M::Text::IS_TEXT).is_ok()
            && self.lexer.is_complete(parser, self.buffer.units())
    }

    fn invalid<E>(&self, Invalid(bytes): Invalid) -> Error<E> {
        let start = self.lexer.carry.end + self.buffer.units::<str>().len();
        let message = format!(
            "the input is not UTF-8: {} is no character",
            quoted(&Chars::of(&bytes[..], 0))
        );
        let span = Span { start, end: start + bytes.len() };
        Error::syntax(ErrorKind::InvalidToken, span, message, Vec::new(), None)
    }
}
