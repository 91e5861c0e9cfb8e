//! How a command ends, which decides the exit status.

use crate::terminal::{self, Source};
use annotate_snippets::Level;
use lr_core::cli::read::Message;
use std::{fmt, io};

/// What a subcommand returns.
pub type Outcome = Result<Status, Failure>;

/// The command did its work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Clean = 0,
    /// Conflicts, or a rejected sentence.
    Findings = 1,
}

impl Status {
    pub fn findings_if(found: bool) -> Self {
        if found { Self::Findings } else { Self::Clean }
    }
}

/// The command could not do its work.
#[derive(Debug)]
pub enum Failure {
    /// A file or a call that cannot be used, with the message as it is to be shown.
    Unusable(String),
    /// Standard output failed.
    Write(io::Error),
}

impl Failure {
    /// A failure that has no place in the grammar.
    pub fn new(cause: impl fmt::Display) -> Self {
        Self::Unusable(terminal::headline(Level::ERROR, &cause.to_string()))
    }

    /// A failure that is about the grammar in `source`.
    pub fn about(source: &Source, message: &Message) -> Self {
        Self::Unusable(source.render(Level::ERROR, message))
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Write(error)
    }
}

impl From<lr_core::limits::TooLarge> for Failure {
    fn from(limit: lr_core::limits::TooLarge) -> Self {
        Self::new(limit)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unusable(message) => f.write_str(message),
            Self::Write(error) => Self::new(format!("cannot write the output: {error}")).fmt(f),
        }
    }
}
