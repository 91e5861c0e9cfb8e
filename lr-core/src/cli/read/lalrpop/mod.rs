//! Reads LALRPOP's grammars, by the rules of its releases 0.19 to 0.23.
//!
//! [`syntax`] gives the file as it is written, with its comments, and with one rule for each level
//! of `#[precedence]`. [`Expansion`] resolves its names and instantiates its macros. The converter
//! works from those two, and the other commands from the plain grammar that [`flatten`] makes.

mod alternatives;
pub(crate) mod ast;
mod attributes;
mod cursor;
mod expand;
mod flatten;
mod inlining;
mod items;
mod levels;
pub(crate) mod nodes;
mod terminals;
mod types;

pub(crate) use flatten::flatten;
pub(crate) use items::syntax;
pub(crate) use nodes::Expansion;

use super::{GrammarFile, Message};

/// How deep symbols, types and conditions may nest, in the file and once macros are expanded.
const MAX_NESTING: usize = 32;

pub(super) fn read(text: &str) -> Result<GrammarFile, Message> {
    flatten(&Expansion::new(&syntax(text)?)?)
}

/// Whether `text` begins with LALRPOP's `grammar` line, or with what may stand before that.
pub(super) fn is_meant(text: &str) -> bool {
    items::has_header(text)
}
