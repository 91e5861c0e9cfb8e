//! The one error type of the public interface.

use std::fmt;

/// Why a call failed. It displays as one sentence, whose wording may change.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    position: Option<usize>,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The declarations and alternatives do not make a grammar.
    InvalidGrammar,
    /// A table was asked about a token, rule or state that it does not have.
    Unknown,
    /// The table does not accept the sentence.
    Rejected,
    /// A grammar, a construction or a parse went past a limit.
    TooLarge,
}

impl Error {
    pub(super) fn new(kind: ErrorKind, message: String) -> Self {
        Self { kind, message, position: None }
    }

    pub(super) fn at(self, position: usize) -> Self {
        Self { position: Some(position), ..self }
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// For an error of [`Table::parse`](crate::Table::parse), the index from 0 of the token at
    /// which it stopped. The end of the input has the index after the last token's.
    pub fn position(&self) -> Option<usize> {
        self.position
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        match self.position {
            Some(position) => write!(f, " (at index {position})"),
            None => Ok(()),
        }
    }
}

impl std::error::Error for Error {}
