//! A small table, unrolled by token, so that the front end can write it as code.
//!
//! A token's route has a branch for each set of rows that treat it alike, and follows it through the
//! reductions that need no further token. The parser then jumps once on the token, where the table
//! would have it jump on each cell that it reads.

use super::skip::{Move, Row};
use super::{Packed, ReductionId, RowId};
use crate::collections::{IdVec, IndexMap};
use crate::grammar::TokenId;
use crate::table::Construction;

/// Past this many branches, the code costs more to compile and to keep than it gains.
const MAX_BRANCHES: usize = 320;

/// What one token does in the rows where it can stand.
pub struct Route {
    /// Never the end of the input, nor `error`.
    pub token: TokenId,
    /// The rows that shift it.
    pub shifts: Vec<Branch>,
    /// Those that reduce first.
    pub reductions: Vec<Branch>,
}

/// What happens in some rows.
pub struct Branch {
    /// The rows below the token or the rule, or for [`Route::reductions`] those on top.
    pub rows: Vec<RowId>,
    /// What they have in common.
    pub turn: Turn,
}

/// Where a symbol leads.
pub enum Turn {
    /// To this row.
    Enter(RowId),
    /// To several rows, which the table tells apart.
    LookUp,
    /// To a reduction, and on by the row below its rule. One of the branches always holds.
    Reduce(ReductionId, Vec<Branch>),
    /// To a reduction that is on the way here already, and so is left to the table.
    Repeat(ReductionId),
}

struct Unroller<'a> {
    packed: &'a Packed,
    rows: &'a IdVec<RowId, Row>,
    /// The reductions on the way to the branch that is being made.
    path: Vec<ReductionId>,
    branches_left: usize,
}

impl Packed {
    /// The routes of all tokens, unless they would be too long.
    pub fn routes(&self, construction: &Construction) -> Option<Vec<Route>> {
        let rows = self.moves.as_ref().filter(|rows| rows.len() <= MAX_BRANCHES / 2)?;
        let mut unroller =
            Unroller { packed: self, rows, path: Vec::new(), branches_left: MAX_BRANCHES };
        let grammar = &construction.grammar;
        let is_read =
            |&token: &TokenId| token != TokenId::END && Some(token) != grammar.draft().error;
        let tokens = grammar.tokens().ids().filter(is_read);
        tokens.map(|token| unroller.route(construction, token)).collect()
    }
}

impl Unroller<'_> {
    fn route(&mut self, construction: &Construction, token: TokenId) -> Option<Route> {
        let Construction { grammar, table, .. } = construction;
        let (mut shifts, mut reducing) = (Vec::new(), IndexMap::<_, Vec<_>>::default());
        for (id, row) in self.rows.entries() {
            let own = row.actions.iter().find(|action| action.0 == token);
            match own.map_or(row.default, |action| action.1) {
                step @ (Move::Enter(_) | Move::EnterAndReduce(_)) => shifts.push((id, step)),
                Move::Reduce(reduction) => {
                    // A default before a token that cannot stand there deserves no code.
                    let rule = self.packed.reductions[reduction].rule;
                    let states = self.packed.origins[id].iter().map(|&state| &table.rows[state]);
                    let mut all = states.flat_map(|state| &state.reductions);
                    if all.any(|each| {
                        grammar[each.alt].rule == rule && each.lookahead.contains(token)
                    }) {
                        reducing.entry(reduction).or_default().push(id);
                    }
                }
                Move::Accept | Move::Fail | Move::Fork(_) => {}
            }
        }
        let reductions = reducing.into_iter().map(|(reduction, rows)| {
            let is_empty = self.packed.reductions[reduction].length == 0;
            let turn = self.reduce(reduction, is_empty.then_some(&rows))?;
            self.branch(rows, turn)
        });
        Some(Route {
            token,
            reductions: reductions.collect::<Option<_>>()?,
            shifts: self.branches(&shifts)?,
        })
    }

    /// Sorts `moves` of one symbol by what has to be done next.
    fn branches(&mut self, moves: &[(RowId, Move)]) -> Option<Vec<Branch>> {
        let mut by_reduction = IndexMap::<_, Vec<_>>::default();
        let mut entered = None;
        for &(row, step) in moves {
            let reduction = match (step, &entered) {
                (Move::EnterAndReduce(reduction), _) => Some(reduction),
                (Move::Enter(to), None) => {
                    entered = Some(Turn::Enter(to));
                    None
                }
                (Move::Enter(to), Some(Turn::Enter(other))) if to == *other => None,
                _ => {
                    entered = Some(Turn::LookUp);
                    None
                }
            };
            by_reduction.entry(reduction).or_default().push(row);
        }
        let branches = by_reduction.into_iter().map(|(reduction, rows)| {
            let turn = match reduction {
                None => entered.take()?,
                Some(reduction) if self.path.contains(&reduction) => Turn::Repeat(reduction),
                Some(reduction) => {
                    let keeps_below = self.packed.reductions[reduction].length == 1;
                    self.reduce(reduction, keeps_below.then_some(&rows))?
                }
            };
            self.branch(rows, turn)
        });
        branches.collect()
    }

    /// `reduction`, with the rows `below` its rule if they are known.
    fn reduce(&mut self, reduction: ReductionId, below: Option<&Vec<RowId>>) -> Option<Turn> {
        self.branches_left = self.branches_left.checked_sub(1)?;
        let rule = self.packed.reductions[reduction].rule;
        let rows =
            self.rows.entries().filter(|(id, _)| below.is_none_or(|known| known.contains(id)));
        let gotos = rows
            .filter_map(|(id, row)| Some((id, row.gotos.iter().find(|goto| goto.0 == rule)?.1)));
        let gotos = Vec::from_iter(gotos);
        self.path.push(reduction);
        let branches = self.branches(&gotos);
        self.path.pop();
        Some(Turn::Reduce(reduction, branches.filter(|all| !all.is_empty())?))
    }

    fn branch(&mut self, rows: Vec<RowId>, turn: Turn) -> Option<Branch> {
        if !matches!(turn, Turn::Reduce(..)) {
            self.branches_left = self.branches_left.checked_sub(1)?;
        }
        Some(Branch { rows, turn })
    }
}
