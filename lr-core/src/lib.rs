//! Grammar theory for `grammar!` and the `lr` command, which the feature `cli` builds.
//!
//! Programs should depend on `lr-runtime`. This library has no public interface: its modules are
//! hidden, and change with the needs of the macro and the command. `docs/architecture.md` in the
//! repository describes them.

#[doc(hidden)]
pub mod analysis;
#[doc(hidden)]
pub mod automaton;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[doc(hidden)]
pub mod collections;
#[doc(hidden)]
pub mod explain;
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod lexer;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod pack;
#[doc(hidden)]
pub mod report;
#[doc(hidden)]
pub mod table;
