//! The real runtime on tables that are made at run time, for random grammars and patterns.

mod driver;
mod lexer;
mod machine;
#[path = "../support/mod.rs"]
mod support;
mod widths;
