//! The built-in lexer, which knows nothing of the parser but the answers to "can this token stand
//! here?". The expansion's fast path is written with a [`Cursor`]; [`Lexer`] does all the rest.

mod cursor;
mod dfa;
mod flaw;
mod longest;

pub use cursor::{Cursor, Stops};
pub use dfa::{Dfa, Extension};
pub(crate) use flaw::Flaw;
pub(crate) use longest::{Lexed, Lexer};
