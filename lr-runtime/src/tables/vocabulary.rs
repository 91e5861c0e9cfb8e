//! The static data that only errors and recovery read.

use super::{Numbers, Row, Terminal};
use crate::values::StackId;

/// A rule's `#[label]`.
pub struct Label {
    pub name: &'static str,
    /// The tokens that the rule can begin with, one bit each.
    pub first: &'static [u8],
    /// The rows in which it can begin, one bit each.
    pub rows: &'static [u8],
}

impl Label {
    pub(crate) fn begins_with(&self, token: Terminal) -> bool {
        self.first[token.0 / 8] >> (token.0 % 8) & 1 != 0
    }

    pub(crate) fn begins_in(&self, row: Row) -> bool {
        self.rows[row.0 / 8] >> (row.0 % 8) & 1 != 0
    }
}

pub(crate) enum Bracket {
    Opens { opener: Terminal, closer: Option<Terminal> },
    Closes,
}

/// Numbers here that stand for an optional id are 0 for none, or else the id plus 1.
pub struct Vocabulary {
    /// Each token as messages name it.
    pub names: &'static [&'static str],
    /// The token `error`.
    pub error: Option<Terminal>,
    /// The tokens `,` and `;`, whatever their names.
    pub separators: [Option<Terminal>; 2],
    /// The tokens that repair may insert, those without a value first.
    pub insertable: Numbers,
    /// How many of them have no value.
    pub valueless: usize,
    /// Per token, 1 if it has an action that reads no parameter or 2 for another, and the stack for
    /// its value.
    pub token_values: Numbers,
    /// Per row, the stack that holds the value of its symbol.
    pub row_stacks: Numbers,
    /// Per row, the opening bracket that it follows and the closing one that it awaits; the end of
    /// the input as opener marks a row that follows a closing bracket.
    pub brackets: Numbers,
    /// Those that cover the most tokens first.
    pub labels: &'static [Label],
}

impl Vocabulary {
    /// The insertable tokens without a value, and those with a placeholder.
    pub(crate) fn insertable(&self) -> [impl Iterator<Item = Terminal>; 2] {
        let parts = [0..self.valueless, self.valueless..self.insertable.len()];
        parts.map(|part| part.map(|nth| Terminal(self.insertable.get(nth))))
    }

    /// Whether nothing can tell if the action of `token` runs early, and where its value goes.
    pub(crate) fn token_value(&self, token: Terminal) -> (bool, Option<StackId>) {
        let [is_pure, stack] = self.token_values.record(token.0);
        (is_pure == 1, stack.checked_sub(1).map(StackId))
    }

    pub(crate) fn has_action(&self, token: Terminal) -> bool {
        token.0 < self.names.len() && self.token_values.record::<2>(token.0)[0] != 0
    }

    /// Whether taking `token` does anything to the machine.
    pub(crate) fn has_value(&self, token: Terminal) -> bool {
        self.token_values.record(token.0) != [0; 2]
    }

    pub(crate) fn stack_of(&self, row: Row) -> Option<StackId> {
        self.row_stacks.get(row.0).checked_sub(1).map(StackId)
    }

    pub(crate) fn bracket(&self, row: Row) -> Option<Bracket> {
        let [opener, closer] =
            self.brackets.record(row.0).map(|id| id.checked_sub(1).map(Terminal));
        Some(match opener? {
            Terminal::END => Bracket::Closes,
            opener => Bracket::Opens { opener, closer },
        })
    }
}
