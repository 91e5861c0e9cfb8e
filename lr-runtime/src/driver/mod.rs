//! Runs the tables. Nothing here recurses.
//!
//! [`fast`] acts first, and on an error winds the stack back to see what was expected. [`Careful`]
//! asks a [`Probe`] before it acts, so a refused token changes nothing; recovery and the push
//! parser build on it.

mod careful;
mod diagnose;
pub(crate) mod fast;
mod probe;
mod stack;

pub(crate) use careful::{Careful, Halt, Lexeme, Source, Supply};
pub(crate) use diagnose::{Found, expected_names, syntax_error};
pub(crate) use probe::{Config, Fed, Probe, Scratch, mix};
pub(crate) use stack::Top;
