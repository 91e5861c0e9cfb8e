//! Turns a table into the arrays that `lr-runtime` reads.
//!
//! The packed table accepts the same sentences as the table, runs the same code in the same order
//! on them, and refuses the others at the same token. It gets there in fewer steps:
//!
//! - A row's commonest reduction is its default, also for tokens that cannot stand there.
//! - A state that can only reduce has no row: the cell that enters it names the reduction.
//! - A unit alternative without code is skipped where the budget allows, and no priority needs it.
//!
//! A cell is one number. With `S` rows and `R` reductions, the numbers below `S` enter a row, the
//! next `R` enter and reduce, the next `R` reduce, and the next three accept, fail, and stand
//! for the row's default. Each number after those is a fork, which has a list of such cells.

mod brackets;
mod comb;
mod layout;
mod numbers;
mod routes;
mod rows;
mod skip;

pub use brackets::Bracket;
pub use layout::Layout;
pub use numbers::Numbers;
pub use routes::{Branch, Route, Turn};

use crate::automaton::StateId;
use crate::collections::{IdSet, IdVec};
use crate::grammar::{AltId, Grammar, Item, RuleId, SourceId, Symbol};
use crate::table::Construction;

crate::id_type! {
    /// A piece of code that the front end runs on a reduction.
    pub CodeId
}
crate::id_type! {
    /// A row of the packed table. The first ones are the starts.
    pub RowId
}
crate::id_type! {
    /// All alternatives that the driver need not tell apart.
    pub ReductionId
}

crate::id_type! {
    /// The moves of a cell that has several.
    ForkId
}

/// What the front end does on each reduction.
#[derive(Clone, Debug)]
pub struct Semantics {
    /// `None` where the values on the stacks are already right. An alternative of one symbol
    /// without code only passes its value on, and can be skipped.
    pub code: IdVec<AltId, Option<CodeId>>,
    /// Whether a token can start a fork, even if the table has none.
    pub has_forking_tokens: bool,
}

impl Semantics {
    /// A recogniser's: no code at all.
    pub fn none(grammar: &Grammar) -> Self {
        Self { code: IdVec::filled(None, grammar.alternatives().len()), has_forking_tokens: false }
    }
}

/// What the driver does to reduce.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Reduction {
    /// The code to run.
    pub code: Option<CodeId>,
    /// How many symbols to take off the stack.
    pub length: usize,
    /// The rule to put there.
    pub rule: RuleId,
    /// Where there are forks, what two parses are compared by and named for.
    pub source: Option<(SourceId, i64)>,
}

/// What a parser with forks needs beyond ACTION and GOTO.
#[derive(Clone, Debug)]
pub struct Forks {
    /// Where the cells of each fork begin, and where those of the last one end.
    pub bounds: Numbers,
    /// A shift or accept comes first.
    pub cells: Numbers,
    /// Per reduction, the place of its priority among all that there are.
    pub ranks: Numbers,
}

/// A table in arrays.
#[derive(Clone, Debug)]
pub struct Packed {
    /// ACTION and GOTO.
    pub layout: Layout,
    /// `None` if no two readings are ever alive.
    pub forks: Option<Forks>,
    /// Those with code come first.
    pub reductions: IdVec<ReductionId, Reduction>,
    /// The GOTO column of each rule that is ever reduced to.
    pub columns: IdVec<RuleId, Option<usize>>,
    /// The states that each row stands for. The first is the one that its symbol led to.
    origins: IdVec<RowId, Vec<StateId>>,
    /// The rows of a dense table, for its [routes](Self::routes).
    moves: Option<IdVec<RowId, skip::Row>>,
}

impl Packed {
    /// Packs the table of `construction`, densely if it is small.
    pub fn new(construction: &Construction, semantics: &Semantics) -> Self {
        Self::with_dense_limit(construction, semantics, 1 << 16)
    }

    /// The same, with the most cells that a dense table may have.
    pub fn with_dense_limit(
        construction: &Construction,
        semantics: &Semantics,
        cells: usize,
    ) -> Self {
        let grammar = &construction.grammar;
        let plain = rows::Plain::new(construction, semantics);
        let dense =
            [skip::Reach::Everywhere, skip::Reach::WithoutNewRows].into_iter().find_map(|reach| {
                let max_rows = cells / (grammar.tokens().len() + 1);
                let machine = skip::machine(&plain, reach, max_rows)?;
                (machine.rows.len() * machine.width() <= cells).then_some(machine)
            });
        let (layout, machine) = match dense {
            Some(machine) => (Layout::dense(&machine), machine),
            None => {
                let machine =
                    skip::machine(&plain, skip::Reach::ExceptKeywords, 2 * plain.rows.len())
                        .or_else(|| skip::machine(&plain, skip::Reach::WithoutNewRows, usize::MAX))
                        .expect("there is no limit on rows");
                (Layout::sparse(&machine), machine)
            }
        };
        let forks = plain.has_forks.then(|| layout::forks(&machine));
        let skip::Machine { reductions, columns, origins, rows, .. } = machine;
        let moves = matches!(layout, Layout::Dense { .. }).then_some(rows);
        Self { layout, forks, reductions, columns, origins, moves }
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.origins.len()
    }

    /// For each row, the state that its symbol leads to.
    pub fn heads(&self) -> impl Iterator<Item = StateId> {
        self.origins.iter().map(|origins| origins[0])
    }

    /// The length and the GOTO column of `reduction`.
    pub fn shape(&self, reduction: &Reduction) -> [usize; 2] {
        [reduction.length, self.columns[reduction.rule].expect("a reduced rule has a column")]
    }

    /// [`Self::shape`] for every reduction.
    pub fn shapes(&self) -> Numbers {
        self.reductions.iter().flat_map(|reduction| self.shape(reduction)).collect()
    }

    /// The size of the arrays that parsing reads.
    pub fn byte_len(&self) -> usize {
        let of_forks =
            self.forks.iter().flat_map(|forks| [&forks.bounds, &forks.cells, &forks.ranks]);
        self.layout.byte_len()
            + self.shapes().byte_len()
            + of_forks.map(Numbers::byte_len).sum::<usize>()
    }

    /// The symbol on top of the stack in each row; a start has none.
    pub fn symbols(&self, construction: &Construction) -> IdVec<RowId, Option<Symbol>> {
        let grammar = &construction.grammar;
        let symbol = |origins: &Vec<_>| {
            let item = construction.table.rows[origins[0]].kernel[0];
            (grammar.dot(item) > 0).then(|| grammar.next_symbol(item.retreated())).flatten()
        };
        self.origins.iter().map(symbol).collect()
    }

    /// The rows whose closure has one of `items`.
    pub fn rows_with(&self, construction: &Construction, items: &[Item]) -> IdSet<RowId> {
        let has_one = construction.has_one_of(items);
        let rows = self
            .origins
            .entries()
            .filter(|(_, origins)| origins.iter().any(|&state| has_one(state)));
        IdSet::of(self.row_count(), rows.map(|(row, _)| row))
    }

    /// The bracket on top of the stack in each row.
    pub fn brackets(&self, construction: &Construction) -> IdVec<RowId, Option<Bracket>> {
        let kernel = |origins: &Vec<_>| &construction.table.rows[origins[0]].kernel;
        let bracket = |origins| brackets::before_dot(&construction.grammar, kernel(origins));
        self.origins.iter().map(bracket).collect()
    }
}
