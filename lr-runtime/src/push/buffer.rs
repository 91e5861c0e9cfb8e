//! The part of a stream that the parser still needs. Text is checked once, as it comes.

use crate::chars::Units;
use alloc::string::String;
use alloc::vec::Vec;

/// Room beyond this is given back once most of it is unused.
const KEPT_CAPACITY: usize = crate::fitted(1 << 18);

/// Bytes at the end of the text that are no UTF-8.
pub(super) struct Invalid(pub(super) Vec<u8>);

#[derive(Default)]
pub(super) struct Buffer {
    text: String,
    /// The bytes of a grammar that reads bytes, or else those of an unfinished character.
    bytes: Vec<u8>,
}

impl Buffer {
    #[inline]
    pub(super) fn units<T: Units + ?Sized>(&self) -> &T {
        T::pick(&self.text, &self.bytes)
    }

    /// The bytes that it holds, with those of an unfinished character.
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.text.len() + self.bytes.len()
    }

    /// Adds `more`, up to the first bytes that do not belong in it.
    pub(super) fn add(&mut self, mut more: &[u8], is_text: bool) -> Result<(), Invalid> {
        if !is_text {
            self.bytes.extend_from_slice(more);
            return Ok(());
        }
        while !self.bytes.is_empty()
            && let Some(&next) = more.split_off_first()
        {
            let mut begun = core::mem::take(&mut self.bytes);
            begun.push(next);
            self.decode(&begun)?;
        }
        self.decode(more)
    }

    fn decode(&mut self, bytes: &[u8]) -> Result<(), Invalid> {
        // Most chunks are valid but for their last character, and so are checked once.
        let last = bytes.iter().rposition(|byte| byte >> 6 != 2).unwrap_or(0);
        let cut = if bytes.last().is_some_and(u8::is_ascii) { bytes.len() } else { last };
        let mut rest = bytes;
        if let Ok(text) = str::from_utf8(&bytes[..cut]) {
            self.text += text;
            rest = &bytes[cut..];
        }
        let Some(first) = rest.utf8_chunks().next() else { return Ok(()) };
        self.text += first.valid();
        let rest = &rest[first.valid().len()..];
        if str::from_utf8(rest).is_err_and(|error| error.error_len().is_some()) {
            return Err(Invalid(first.invalid().into()));
        }
        self.bytes.extend_from_slice(rest);
        Ok(())
    }

    /// Fails if the text ends inside a character.
    pub(super) fn end(&self, is_text: bool) -> Result<(), Invalid> {
        if is_text && !self.bytes.is_empty() { Err(Invalid(self.bytes.clone())) } else { Ok(()) }
    }

    /// Drops the first `count` bytes.
    pub(super) fn forget(&mut self, count: usize, is_text: bool) {
        if is_text {
            self.text.drain(..count);
        } else {
            self.bytes.drain(..count);
        }
        let room = KEPT_CAPACITY.max(self.len().saturating_mul(2));
        if self.text.capacity().max(self.bytes.capacity()) / 2 > room {
            self.text.shrink_to(room);
            self.bytes.shrink_to(room);
        }
    }
}
