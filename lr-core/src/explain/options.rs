//! What a front end tells the checks beyond the grammar itself.

use super::{Lint, Place};
use crate::grammar::{AltId, Grammar};
use crate::table::{ConflictCounts, Table};
use std::ops::Range;

/// The notation that the user wrote, in which cures are printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// `grammar!`.
    Macro,
    /// A yacc or Bison file.
    Yacc,
    /// `E -> E + T | T`.
    Textbook,
}

/// An option, a choice or an inline rule of a written alternative, in one way to write that out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    /// As it is written.
    pub name: String,
    /// The symbols that it has become.
    pub symbols: Range<usize>,
}

/// What one of the user's own examples comes to under some table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tried {
    /// It is one of `#[accepts]`, and not of `#[rejects]`.
    pub should_parse: bool,
    /// It has a tree.
    pub parses: bool,
}

/// How to check a grammar.
#[derive(Clone, Copy)]
pub struct Options<'a> {
    /// The user's notation.
    pub dialect: Dialect,
    /// Exactly these numbers of conflicts pass in silence.
    pub accepted: Option<ConflictCounts>,
    /// Whether a fork may be ambiguous.
    pub allows_ambiguity: bool,
    /// The warnings to leave out.
    pub allowed: &'a [Lint],
    /// The line of a place, counted from 1, where it is known.
    pub line_of: &'a dyn Fn(Place) -> Option<usize>,
    /// Its file, where a grammar has several.
    pub file_of: &'a dyn Fn(Place) -> Option<String>,
    /// Whether a [`Place::Prec`] or [`Place::Prefer`] is really there. An alternative can also get
    /// either from a rule that is inlined into it.
    pub is_written: &'a dyn Fn(Place) -> bool,
    /// The parts of an alternative of the draft.
    pub parts_of: &'a dyn Fn(AltId) -> Vec<Part>,
    /// Runs the user's examples on a changed grammar, always in the same order.
    pub examples: &'a dyn Fn(&Grammar, &Table) -> Vec<Tried>,
}

impl Options<'_> {
    /// Accepts no conflict, allows no lint and knows no line.
    pub fn new(dialect: Dialect) -> Self {
        Self {
            dialect,
            accepted: None,
            allows_ambiguity: false,
            allowed: &[],
            line_of: &|_| None,
            file_of: &|_| None,
            is_written: &|_| true,
            parts_of: &|_| Vec::new(),
            examples: &|_, _| Vec::new(),
        }
    }

    /// ` (line 7)`, or nothing.
    pub(super) fn cite(&self, place: Place) -> String {
        citation((self.line_of)(place), (self.file_of)(place))
    }
}

/// ` (line 7)`, ` (line 7 of src/sums.rs)`, or nothing.
pub fn citation(line: Option<usize>, file: Option<String>) -> String {
    let file = file.map_or_else(String::new, |file| format!(" of {file}"));
    line.map_or_else(String::new, |line| format!(" (line {line}{file})"))
}
