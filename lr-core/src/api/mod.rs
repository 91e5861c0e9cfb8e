//! The public interface, which is promised for good. Its types wrap or mirror the inner ones, so
//! that those stay free to change. Symbols go by name, so no id of one grammar can reach another.

mod error;
mod grammar;
mod run;
mod table;

pub use error::{Error, ErrorKind};
pub use grammar::{Associativity, Grammar, GrammarBuilder};
pub use table::{Action, Conflict, Method, Table};
