//! Grammar theory for `grammar!` and the `lr` command, which the feature `cli` builds.
//!
//! Programs should depend on `lr-runtime`. This library has no public interface: its modules are
//! hidden, and change with the needs of the macro and the command. `docs/architecture.md` in the
//! repository describes them.

#[doc(hidden)]
pub mod analysis;
#[doc(hidden)]
pub mod automaton;
#[doc(hidden)]
pub mod collections;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod convert;
#[doc(hidden)]
pub mod explain;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod generate;
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod lexer;
#[doc(hidden)]
pub mod limits;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod nfa;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod operator;
#[doc(hidden)]
pub mod pack;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod read;
#[doc(hidden)]
pub mod report;
#[doc(hidden)]
pub mod table;
