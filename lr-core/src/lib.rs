//! Grammar theory for `grammar!` and the `lr` command. It knows no Rust syntax and does no I/O.
//!
//! The modules are the stages of one pipeline, and each imports only from those before it:
//! [`grammar`], [`analysis`], [`automaton`], [`table`].
//!
//! Programs should depend on `lr-runtime`. This library is shared between the macro and the
//! command, and its interface follows their needs.

pub mod analysis;
pub mod automaton;
pub mod collections;
#[cfg(feature = "cli")]
pub mod convert;
pub mod explain;
#[cfg(feature = "cli")]
pub mod generate;
pub mod grammar;
pub mod lexer;
pub mod limits;
#[cfg(feature = "cli")]
pub mod nfa;
#[cfg(feature = "cli")]
pub mod operator;
pub mod pack;
#[cfg(feature = "cli")]
pub mod read;
pub mod report;
pub mod table;
