//! LR(0), SLR, LALR, IELR and canonical LR(1) tables for grammars that are known only at run time.
//!
//! These are the constructions behind `grammar!` and the `lr` command, which the feature `cli`
//! builds. For a parser of a fixed grammar, depend on `lr-runtime` instead.
//!
//! A [`GrammarBuilder`] makes a [`Grammar`], and a [`Method`] makes a [`Table`] of that.
//!
//! ```
//! use lr_core::{Action, Associativity, GrammarBuilder, Method, Table};
//!
//! let mut builder = GrammarBuilder::new();
//! builder
//!     .tokens(&["n", "+"])
//!     .alternative("Sum", &["Sum", "+", "Sum"]) // 0
//!     .alternative("Sum", &["n"]); // 1
//!
//! // `n + n + n` has two trees.
//! let conflicts = Table::new(&builder.build("Sum")?, Method::Lalr)?.conflicts();
//! assert_eq!(conflicts[0].token(), Some("+"));
//! assert!(matches!(conflicts[0].actions(), [Action::Shift(_), Action::Reduce(0)]));
//!
//! builder.precedence(Associativity::Left, &["+"]);
//! let table = Table::new(&builder.build("Sum")?, Method::Ielr)?;
//! assert!(table.conflicts().is_empty());
//! assert!(matches!(table.action(0, Some("n"))?, Some(Action::Shift(_))));
//!
//! assert_eq!(table.parse(&["n", "+", "n", "+", "n"])?, [1, 1, 0, 1, 0]);
//! assert_eq!(table.parse(&["n", "+", "+"]).unwrap_err().position(), Some(2));
//! # Ok::<(), lr_core::Error>(())
//! ```
//!
//! Only what is documented here is stable. The crate's hidden modules serve the macro and the
//! command, and change in any release.

#![warn(missing_docs)]

mod api;

pub use api::{
    Action, Associativity, Conflict, Error, ErrorKind, Grammar, GrammarBuilder, Method, Table,
};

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
