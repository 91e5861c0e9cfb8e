//! The real runtime on tables that are made at run time, for random grammars and patterns.

mod chunks;
mod context;
mod driver;
mod forks;
mod lexer;
mod machine;
mod model;
// A proc-macro crate cannot be linked.
#[path = "../../lr-macros/src/check/regex.rs"]
mod patterns;
#[path = "../support/mod.rs"]
mod support;
mod trees;
mod widths;

const TEXT: patterns::Flavour = patterns::Flavour { reads_bytes: false, is_unicode: true };
