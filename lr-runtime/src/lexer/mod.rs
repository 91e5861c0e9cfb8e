//! The built-in lexer, which knows nothing of the parser but the answers to "can this token stand
//! here?". The expansion's fast path is written with a [`Cursor`]; [`Lexer`] finds all other
//! matches, and [`Lines`] makes the tokens of `layout`.

mod cursor;
mod dfa;
mod flaw;
mod glance;
mod lines;
mod longest;
mod wait;

pub use cursor::{Cursor, Stops};
pub use dfa::{Dfa, Indentation, Looks, Modes, Pattern};
pub(crate) use dfa::{Mode, State};
pub(crate) use flaw::{Flaw, Lexed};
pub(crate) use glance::{Glance, glance};
pub(crate) use lines::{Lines, Piece, Position};
pub(crate) use longest::{LeftOpen, Lexer, Match};
pub(crate) use wait::{Attempt, Wait};
