//! Lays the rows out in arrays: all cells of a small table, or only the exceptions of a large one.

use super::comb::{self, Entries};
use super::skip::{Machine, Move};
use super::{Forks, Numbers};
use crate::collections::{Id, IndexMap, Order};

/// The arrays of ACTION and GOTO. Columns number the tokens, the invalid token, then the rules.
#[derive(Clone, Debug)]
pub enum Layout {
    /// `cells[column * rows + row]`. The row is known last, so it is not what gets multiplied.
    Dense {
        /// All columns.
        cells: Numbers,
    },
    /// Row displacement. An action is the row's entry, or else its template's cell, and if that
    /// says so, its default. A goto is the row's entry, or else the column's default.
    Sparse {
        /// For each row: base of its actions, base of its template, default, base of its gotos.
        rows: Numbers,
        /// Pairs of column and cell. A row's entry is at its base plus the column.
        entries: Numbers,
        /// Dense rows of actions that many rows nearly equal, such as "any keyword is a name".
        templates: Numbers,
        /// The commonest cell of each GOTO column.
        goto_defaults: Numbers,
    },
}

impl Layout {
    pub(super) fn byte_len(&self) -> usize {
        match self {
            Self::Dense { cells } => cells.byte_len(),
            Self::Sparse { rows, entries, templates, goto_defaults } => {
                [rows, entries, templates, goto_defaults].iter().map(|each| each.byte_len()).sum()
            }
        }
    }

    pub(super) fn dense(machine: &Machine) -> Self {
        let defaults =
            machine.rows.iter().map(|row| encode(machine, row.default)).collect::<Vec<_>>();
        let mut cells = defaults.repeat(machine.width());
        for (nth, row) in machine.rows.iter().enumerate() {
            for (column, cell) in
                actions(machine, &row.actions).into_iter().chain(gotos(machine, &row.gotos))
            {
                cells[column as usize * defaults.len() + nth] = cell;
            }
        }
        Self::Dense { cells: cells.into() }
    }

    pub(super) fn sparse(machine: &Machine) -> Self {
        let goto_rows =
            machine.rows.iter().map(|row| gotos(machine, &row.gotos)).collect::<Vec<_>>();
        let goto_defaults = commonest(machine, &goto_rows);
        let mut templates = Templates::new(machine);
        let mut lines = comb::Lines::default();
        let mut by_actions = IndexMap::default();
        let mut rows = Vec::new();
        for (row, mut gotos) in machine.rows.iter().zip(goto_rows) {
            let (template, action_line) =
                *by_actions.entry(actions(machine, &row.actions)).or_insert_with_key(|actions| {
                    let (template, exceptions) = templates.fit(actions);
                    (template, lines.add(exceptions))
                });
            gotos.retain(|&(column, cell)| {
                cell != goto_defaults[column as usize - machine.token_columns]
            });
            rows.push((action_line, template, encode(machine, row.default), lines.add(gotos)));
        }
        let (bases, entries) = lines.interleave(machine.width());
        let rows = rows.into_iter().flat_map(|(actions, template, default, gotos)| {
            [bases[actions], template * machine.token_columns, default as usize, bases[gotos]]
        });
        Self::Sparse {
            rows: rows.collect(),
            entries: entries.into(),
            templates: templates.cells.into(),
            goto_defaults: goto_defaults.into(),
        }
    }
}

pub(super) fn forks(machine: &Machine) -> Forks {
    let (mut bounds, mut cells) = (vec![0], Vec::new());
    for moves in machine.forks.iter() {
        cells.extend(moves.iter().map(|&step| encode(machine, step)));
        bounds.push(cells.len() as u32);
    }
    let priorities = machine.reductions.iter().map(|each| each.source.map_or(0, |source| source.1));
    let mut order: Vec<i64> = priorities.clone().collect();
    order.order();
    order.dedup();
    let ranks = priorities.map(|priority| order.partition_point(|&lower| lower < priority));
    Forks { bounds: bounds.into(), cells: cells.into(), ranks: ranks.collect() }
}

fn encode(machine: &Machine, step: Move) -> u32 {
    let (rows, reductions) = (machine.rows.len(), machine.reductions.len());
    let cell = match step {
        Move::Enter(row) => row.index(),
        Move::EnterAndReduce(reduction) => rows + reduction.index(),
        Move::Reduce(reduction) => rows + reductions + reduction.index(),
        Move::Accept => rows + 2 * reductions,
        Move::Fail => rows + 2 * reductions + 1,
        Move::Fork(fork) => rows + 2 * reductions + 3 + fork.index(),
    };
    cell as u32
}

fn actions(machine: &Machine, actions: &[(crate::grammar::TokenId, Move)]) -> Entries {
    actions.iter().map(|&(token, step)| (token.index() as u32, encode(machine, step))).collect()
}

fn gotos(machine: &Machine, gotos: &[(crate::grammar::RuleId, Move)]) -> Entries {
    let entry = |&(rule, step): &_| Some((machine.columns[rule]? as u32, encode(machine, step)));
    let mut entries: Entries = gotos.iter().filter_map(entry).collect();
    entries.order();
    entries
}

/// The commonest cell in each GOTO column.
fn commonest(machine: &Machine, rows: &[Entries]) -> Vec<u32> {
    let mut best = vec![(0, 0); machine.width() - machine.token_columns];
    let mut counts: IndexMap<(u32, u32), usize> = IndexMap::default();
    for &(column, cell) in rows.iter().flatten() {
        let count = counts.entry((column, cell)).or_insert(0);
        *count += 1;
        let best = &mut best[column as usize - machine.token_columns];
        *best = (*count, cell).max(*best);
    }
    best.into_iter().map(|(_, cell)| cell).collect()
}

/// The templates so far. The first has the default everywhere.
struct Templates {
    width: usize,
    default: u32,
    cells: Vec<u32>,
    /// The templates worth trying, latest use first, each with its number of entries.
    recent: Vec<(usize, usize)>,
}

impl Templates {
    /// A shorter row costs too little to be worth comparing.
    const MIN_ENTRIES: usize = 12;
    const MAX_RECENT: usize = 96;

    fn new(machine: &Machine) -> Self {
        let (width, default) = (machine.token_columns, encode(machine, Move::Fail) + 1);
        Self { width, default, cells: vec![default; width], recent: Vec::new() }
    }

    /// The template for a row with `actions`, and where the row differs from it.
    fn fit(&mut self, actions: &[(u32, u32)]) -> (usize, Entries) {
        if actions.len() < Self::MIN_ENTRIES.max(self.width / 32) {
            return (0, actions.to_vec());
        }
        let mut best = (actions.len(), None);
        for (nth, &(template, size)) in self.recent.iter().enumerate() {
            if size.abs_diff(actions.len()) < best.0 {
                let cost = self.distance(template, size, actions, best.0);
                best = best.min((cost, Some(nth)));
            }
        }
        match best {
            (cost, Some(nth)) if cost <= self.width / 16 && cost <= actions.len() / 2 => {
                self.recent[..=nth].rotate_right(1);
                (self.recent[0].0, self.exceptions(self.recent[0].0, actions))
            }
            _ => {
                let template = self.cells.len() / self.width;
                self.cells.extend(self.spread(actions));
                self.recent.insert(0, (template, actions.len()));
                self.recent.truncate(Self::MAX_RECENT);
                (template, Vec::new())
            }
        }
    }

    /// The number of cells in which the row differs from the template, if below `bound`.
    fn distance(
        &self,
        template: usize,
        size: usize,
        actions: &[(u32, u32)],
        bound: usize,
    ) -> usize {
        let cells = &self.cells[template * self.width..][..self.width];
        let (mut at, mut different, mut covered) = (0, 0, 0);
        while at < actions.len() && different < bound {
            let cell = cells[actions[at].0 as usize];
            different += (cell != actions[at].1) as usize;
            covered += (cell != self.default) as usize;
            at += 1;
        }
        different + size - covered
    }

    fn exceptions(&self, template: usize, actions: &[(u32, u32)]) -> Entries {
        let cells = (0..).zip(self.spread(actions)).zip(&self.cells[template * self.width..]);
        cells.filter(|((_, ours), theirs)| ours != *theirs).map(|(entry, _)| entry).collect()
    }

    fn spread(&self, actions: &[(u32, u32)]) -> Vec<u32> {
        let mut cells = vec![self.default; self.width];
        for &(column, cell) in actions {
            cells[column as usize] = cell;
        }
        cells
    }
}
