//! Runs the tables. Nothing here recurses.
//!
//! [`fast`] acts first, and on an error winds the stack back to see what was expected. [`Careful`]
//! asks a [`Probe`] before it acts, so a refused token changes nothing; recovery and the push
//! parser build on it. Both make the reductions on which all [readings](Undecided) of a token agree
//! before they ask its guards, and both hand a [fork] to a [`Race`].

mod careful;
mod diagnose;
pub(crate) mod fast;
mod fork;
mod probe;
mod source;
mod stack;
mod stray;

pub(crate) use careful::{Careful, Halt};
pub(crate) use diagnose::{Found, expected_names, syntax_error, syntax_error_after};
pub use fast::Moves;
pub(crate) use fast::{Sprint, sprint};
pub use fork::Imagining;
pub(crate) use fork::{Bench, Forked, Leaf, Origin, Race, Raced, Rules, Stop};
pub(crate) use probe::{Config, Fed, Probe, Scratch, mix};
pub(crate) use source::{Ahead, Change, Context, Lexeme, Source, Supply, Undecided};
pub(crate) use stack::{States, Top};
