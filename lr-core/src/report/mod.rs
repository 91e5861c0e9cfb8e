//! What `LR_REPORT` and `lr report` write: a grammar's page, and its yacc form.
//!
//! Every user of the macro compiles this, so the Rust only lists numbers and names. The scripts
//! in `page/` work out closures and cells from them, and do all the drawing.

mod data;
pub(crate) mod identifiers;
mod yacc;

pub use yacc::yacc;

use crate::explain::Trap;
use crate::grammar::TokenId;
use crate::table::Construction;
use std::fmt;

/// The size of the data in one page.
pub const MAX_PAGE_BYTES: usize = 64 << 20;

/// A page would go past [`MAX_PAGE_BYTES`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PageTooLarge;

impl fmt::Display for PageTooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the report grows past the limit of {} MiB", MAX_PAGE_BYTES >> 20)
    }
}

impl std::error::Error for PageTooLarge {}

/// A further table at the end of a page.
#[derive(Clone, Debug)]
pub struct Appendix {
    /// Its heading.
    pub title: String,
    /// The header, then the rows.
    pub rows: Vec<Vec<String>>,
}

/// What a page shows.
#[derive(Clone, Debug)]
pub struct Page<'a> {
    /// The name of the grammar.
    pub title: &'a str,
    /// The grammar, its automaton and its table.
    pub construction: &'a Construction,
    /// The rendered diagnostics, which follow the conflicts' trees.
    pub messages: Vec<String>,
    /// What builds, and is probably not meant.
    pub traps: Vec<Trap>,
    /// Further spellings of tokens, for typed sentences.
    pub aliases: &'a [(String, TokenId)],
    /// Further tables.
    pub appendices: Vec<Appendix>,
}

const HEAD: &str = concat!(
    include_str!("page/head.html"),
    "<style>\n",
    include_str!("page/style.css"),
    "</style>\n",
    include_str!("page/body.html"),
    "<script type=\"application/json\" id=\"data\">",
);

const TAIL: &str = concat!(
    "</script>\n<script>\n'use strict';\n",
    include_str!("page/model.js"),
    include_str!("page/parser.js"),
    include_str!("page/readings.js"),
    include_str!("page/elements.js"),
    include_str!("page/tree.js"),
    include_str!("page/layout.js"),
    include_str!("page/conflicts.js"),
    include_str!("page/grammar.js"),
    include_str!("page/states.js"),
    include_str!("page/table.js"),
    include_str!("page/automaton.js"),
    include_str!("page/stepper.js"),
    include_str!("page/main.js"),
    "</script>\n</html>\n",
);

impl<'a> Page<'a> {
    /// A page without aliases and appendices.
    pub fn new(title: &'a str, construction: &'a Construction, messages: Vec<String>) -> Self {
        Self {
            title,
            construction,
            messages,
            traps: Vec::new(),
            aliases: &[],
            appendices: Vec::new(),
        }
    }

    /// One HTML file that needs nothing else. This searches for the examples of conflicts and forks.
    pub fn html(&self) -> Result<String, PageTooLarge> {
        Ok([HEAD, &data::json(self)?, TAIL].concat())
    }
}
