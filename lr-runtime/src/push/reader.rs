//! Parses what a reader gives, as it comes.

use super::chunks::SLICE;
use crate::input::BuiltIn;
use crate::machine::{Actions, Grammar, Lex, Start, Streams};
use crate::{Error, Parser};
use alloc::vec;
use std::io::{self, ErrorKind, Read};

impl<'input, G, T, In, E, Args, const NTH: usize> Parser<'input, G, T, In, E, Args, NTH>
where
    G: Grammar<'input, Args, Machine: Actions<E> + Start<T, NTH>>,
{
    /// Parses all that `reader` gives, as [`feed_chunk`](crate::PushParser::feed_chunk) does. It
    /// has its own buffer, and reads no further after an error. It needs the feature `std`.
    ///
    /// # Errors
    ///
    /// The outer one is the reader's own, except that an interrupted read is tried again. The inner
    /// one is that of the parse.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Bits; pub Count: usize { bits:"1"* => bits.len() } }
    /// let file = std::io::Cursor::new("1 1 1");
    /// assert_eq!(Bits::count().parse_reader(file)??, 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn parse_reader(self, mut reader: impl Read) -> io::Result<Result<T, Error<E>>>
    where
        In: BuiltIn,
        G::Machine: Streams + for<'text> Lex<'text, E>,
    {
        let (mut parser, mut chunk) = (self.push(), vec![0; SLICE]);
        loop {
            match reader.read(&mut chunk) {
                Ok(0) => return Ok(parser.finish()),
                Ok(length) => {
                    if let Err(error) = parser.feed_chunk(&chunk[..length]) {
                        return Ok(Err(error));
                    }
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
    }
}
