//! Reads the arrays that lr-core's `pack` writes; that module describes the format.

mod forks;
mod numbers;
mod vocabulary;

pub(crate) use forks::Fork;
pub use forks::Forks;
pub use numbers::Numbers;
pub(crate) use vocabulary::Bracket;
pub use vocabulary::{Label, Vocabulary};

use core::hint::select_unpredictable;

/// A kind of token, and its column in ACTION.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Terminal(pub usize);

impl Terminal {
    pub(crate) const END: Self = Self(0);
}

/// A state of the parser.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Row(pub(crate) usize);

/// The alternatives that have one shape and one piece of code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Reduction(pub usize);

/// What a reduction does to the stack of states.
#[derive(Clone, Copy)]
pub struct Shape {
    /// The symbols that it takes off.
    pub length: usize,
    /// The GOTO column of the rule that it puts there.
    pub column: usize,
}

/// Where a symbol leads.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Target {
    Row(Row),
    /// A state that can only reduce.
    Reduction(Reduction),
}

/// An [`Action`] or a [`Target`] that is not decoded yet, and so stays one register.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Cell(pub(crate) usize);

#[derive(Clone, Copy)]
pub(crate) enum Action {
    Shift(Cell),
    Reduce(Reduction),
    Accept,
    Fail,
    Fork(Fork),
}

pub enum Layout {
    Dense { cells: Numbers },
    Sparse { rows: Numbers, entries: Numbers, templates: Numbers, goto_defaults: Numbers },
}

/// All static data of one parser.
pub struct Tables {
    pub rows: usize,
    pub reductions: usize,
    /// The first so many of them run code.
    pub coded: usize,
    /// The grammar's tokens, with the end of the input.
    pub tokens: usize,
    pub has_empty_reductions: bool,
    pub layout: Layout,
    pub shapes: Numbers,
    pub forks: Option<&'static Forks>,
    pub vocabulary: &'static Vocabulary,
}

impl Tables {
    /// The column for input that is none of the grammar's tokens.
    #[inline(always)]
    pub(crate) fn invalid(&self) -> Terminal {
        Terminal(self.tokens)
    }

    #[inline(always)]
    pub(crate) fn action(&self, row: Row, token: Terminal) -> Action {
        self.decode(self.cell(row, token))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn cell(&self, row: Row, token: Terminal) -> Cell {
        Cell(match &self.layout {
            // One check of the column's bounds serves all reductions before the token.
            Layout::Dense { cells } => cells.slice(token.0 * self.rows, self.rows).get(row.0),
            Layout::Sparse { rows, entries, templates, .. } => {
                let [base, template, default, _] = rows.record(row.0);
                let [column, own] = entries.pair(base + token.0);
                let shared = templates.get(template + token.0);
                let cell = select_unpredictable(column == token.0, own, shared);
                select_unpredictable(cell == self.rows + 2 * self.reductions + 2, default, cell)
            }
        })
    }

    /// [`Self::action`] in the state that `cell` enters.
    #[inline]
    pub(crate) fn action_in(&self, cell: Cell, token: Terminal) -> Action {
        match self.target(cell) {
            Target::Row(row) => self.action(row, token),
            Target::Reduction(reduction) => Action::Reduce(reduction),
        }
    }

    #[inline]
    pub(crate) fn moves(&self, Fork(nth): Fork) -> impl DoubleEndedIterator<Item = Action> {
        let forks = self.forks.expect("only such tables have a fork");
        let cells = forks.bounds.get(nth)..forks.bounds.get(nth + 1);
        cells.map(|at| self.decode(Cell(forks.cells.get(at))))
    }

    /// Whether the text of `token` is also read as if there were no such token.
    #[inline]
    pub(crate) fn splits(&self, token: Terminal) -> bool {
        self.forks.is_some_and(|forks| forks.splits(token))
    }

    /// The reduction that all of `tokens` call for in `row`.
    #[inline]
    pub(crate) fn agreed(&self, row: Row, tokens: &[Terminal]) -> Option<Reduction> {
        let cell = self.cell(row, *tokens.first()?);
        let Action::Reduce(reduction) = self.decode(cell) else { return None };
        tokens[1..].iter().all(|&token| self.cell(row, token).0 == cell.0).then_some(reduction)
    }

    #[inline(always)]
    pub(crate) fn shifts(&self, Cell(cell): Cell) -> bool {
        cell < self.rows + self.reductions
    }

    #[inline(always)]
    pub(crate) fn decode(&self, Cell(cell): Cell) -> Action {
        let first_reduce = self.rows + self.reductions;
        let accept = first_reduce + self.reductions;
        if cell < first_reduce {
            Action::Shift(Cell(cell))
        } else if cell < accept {
            Action::Reduce(Reduction(cell - first_reduce))
        } else if cell == accept {
            Action::Accept
        } else if self.forks.is_some() && cell > accept + 2 {
            Action::Fork(Fork(cell - (accept + 3)))
        } else {
            Action::Fail
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn goto(&self, row: Row, shape: Shape) -> Target {
        self.target(self.entered(row, shape.column))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn entered(&self, row: Row, rule: usize) -> Cell {
        Cell(match &self.layout {
            Layout::Dense { cells } => cells.get(rule * self.rows + row.0),
            Layout::Sparse { rows, entries, goto_defaults, .. } => {
                let [.., base] = rows.record::<4>(row.0);
                let [column, own] = entries.pair(base + rule);
                let default = goto_defaults.get(rule - (self.tokens + 1));
                select_unpredictable(column == rule, own, default)
            }
        })
    }

    #[inline(always)]
    pub(crate) fn target(&self, Cell(cell): Cell) -> Target {
        if cell < self.rows {
            Target::Row(Row(cell))
        } else {
            Target::Reduction(Reduction(cell - self.rows))
        }
    }

    #[inline(always)]
    pub(crate) fn is_empty(&self, reduction: Reduction) -> bool {
        self.has_empty_reductions && self.shape(reduction).length == 0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn shape(&self, reduction: Reduction) -> Shape {
        let [length, column] = self.shapes.record(reduction.0);
        Shape { length, column }
    }
}
