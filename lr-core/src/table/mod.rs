//! ACTION and GOTO: an automaton whose conflicts are resolved, with a record of how.
//! Only the cell of a fork holds more than one action, and there are no default reductions.

mod forest;
mod forks;
mod interpreter;
mod readings;

pub use forest::{Parse, ParseNode, Tie};
pub use interpreter::{Interpreter, Outcome, Refusal, Step};
pub use readings::{Event, MAX_READING_STEPS, Readings, StackId};

use crate::analysis::Analysis;
use crate::automaton::{Automaton, Choice, Method, Reduction, Resolution, State, StateId, resolve};
use crate::collections::{IdSet, IdVec};
use crate::grammar::{AltId, Grammar, Item, RuleId, Symbol, TokenId};
use crate::limits::TooLarge;

/// A cell of ACTION.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    /// Take the token and enter this state.
    Shift(StateId),
    /// Replace the symbols of this alternative with its rule.
    Reduce(AltId),
    /// The input is a sentence.
    Accept,
    /// The token cannot stand here.
    Error,
}

/// A cell for which the automaton had several actions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Contest {
    /// The row.
    pub state: StateId,
    /// The column.
    pub token: TokenId,
    /// What was left of the actions; if more than one, the cell is a conflict or a fork.
    pub resolution: Resolution,
    /// Whether the parser tries them all.
    pub is_fork: bool,
}

impl Contest {
    /// Whether the cell has several actions. `nonassoc` leaves a fork none, and recovery takes only
    /// one way to an `error` rule.
    pub fn splits(&self, grammar: &Grammar) -> bool {
        self.is_fork
            && self.resolution.choice != Some(Choice::Error)
            && Some(self.token) != grammar.draft().error
    }
}

/// Numbers of conflicts, counted as Bison does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ConflictCounts {
    /// Cells with a shift and at least one reduction.
    pub shift_reduce: usize,
    /// n − 1 for each cell with n reductions.
    pub reduce_reduce: usize,
}

/// A parse table.
#[derive(Clone, Debug)]
pub struct Table {
    /// The automaton's states without the actions that lost.
    pub rows: IdVec<StateId, State>,
    /// Sorted by state, then token.
    pub contests: Vec<Contest>,
}

impl Table {
    /// Resolves every conflict of `automaton`.
    pub fn new(grammar: &Grammar, analysis: &Analysis, automaton: &Automaton) -> Self {
        let marks = forks::Marks::new(grammar, analysis, automaton);
        let mut rows = automaton.states.clone();
        let mut contests = Vec::new();
        for (id, state) in automaton.states.entries() {
            let row = &mut rows[id];
            let mut unshifted = grammar.no_tokens();
            for token in state.contested(grammar).iter() {
                let (shift, alts) = state.contenders(grammar, token);
                let resolution = resolve(grammar, token, shift, &alts);
                let is_fork = resolution.is_conflict() && marks.cover(id, token, &resolution);
                let contest = Contest { state: id, token, resolution, is_fork };
                let resolution = &contest.resolution;
                let shift_wins = resolution.choice == Some(Choice::Shift);
                for reduction in &mut row.reductions {
                    let accepts =
                        shift_wins && token == TokenId::END && grammar.is_accepting(reduction.alt);
                    if accepts || resolution.choice == Some(Choice::Reduce(reduction.alt)) {
                        unshifted.insert(token);
                    } else if !(contest.splits(grammar)
                        && resolution.reductions.contains(&reduction.alt))
                    {
                        reduction.lookahead.remove(token);
                    }
                }
                if !shift_wins {
                    unshifted.insert(token);
                }
                contests.push(contest);
            }
            if !unshifted.is_empty() {
                row.shifts.retain(|shift| !unshifted.contains(shift.0));
            }
            row.reductions.retain(|reduction| !reduction.lookahead.is_empty());
        }
        Self { rows, contests }
    }

    /// The same table, in which the conflicts that are `picked` are forks too.
    pub fn forked(&self, grammar: &Grammar, picked: &dyn Fn(&Contest) -> bool) -> Self {
        let Self { mut rows, mut contests } = self.clone();
        for contest in &mut contests {
            contest.is_fork |= contest.resolution.is_conflict() && picked(contest);
            let reductions = &mut rows[contest.state].reductions;
            for &alt in contest.resolution.reductions.iter().filter(|_| contest.splits(grammar)) {
                let at = reductions.partition_point(|reduction| reduction.alt < alt);
                if reductions.get(at).is_none_or(|reduction| reduction.alt != alt) {
                    reductions.insert(at, Reduction { alt, lookahead: grammar.no_tokens() });
                }
                reductions[at].lookahead.insert(contest.token);
            }
        }
        Self { rows, contests }
    }

    /// All actions in a cell: a shift or accept, then the reductions in order.
    pub fn actions(&self, grammar: &Grammar, state: StateId, token: TokenId) -> Vec<Action> {
        let row = &self.rows[state];
        let mut actions = Vec::from_iter(row.goto(Symbol::Token(token)).map(Action::Shift));
        for reduction in &row.reductions {
            match reduction.lookahead.contains(token) {
                true if grammar.is_accepting(reduction.alt) => actions.insert(0, Action::Accept),
                true => actions.push(Action::Reduce(reduction.alt)),
                false => {}
            }
        }
        actions
    }

    /// ACTION\[`state`, `token`\]; of a fork, one of its actions.
    pub fn action(&self, grammar: &Grammar, state: StateId, token: TokenId) -> Action {
        let row = &self.rows[state];
        if let Some(next) = row.goto(Symbol::Token(token)) {
            return Action::Shift(next);
        }
        match row.reductions.iter().find(|reduction| reduction.lookahead.contains(token)) {
            Some(reduction) if grammar.is_accepting(reduction.alt) => Action::Accept,
            Some(reduction) => Action::Reduce(reduction.alt),
            None => Action::Error,
        }
    }

    /// GOTO\[`state`, `rule`\].
    pub fn goto(&self, state: StateId, rule: RuleId) -> Option<StateId> {
        self.rows[state].goto(Symbol::Rule(rule))
    }

    /// The cells that no declaration settled or made a fork.
    pub fn conflicts(&self) -> impl Iterator<Item = &Contest> {
        self.contests.iter().filter(|contest| contest.resolution.is_conflict() && !contest.is_fork)
    }

    /// The cells that are decided by reading on.
    pub fn forks(&self) -> impl Iterator<Item = &Contest> {
        self.contests.iter().filter(|contest| contest.is_fork)
    }

    /// How many conflicts there are, in unreachable states too.
    pub fn conflict_counts(&self) -> ConflictCounts {
        let mut counts = ConflictCounts::default();
        for Contest { resolution, .. } in self.conflicts() {
            counts.shift_reduce += usize::from(resolution.shift);
            counts.reduce_reduce += resolution.reductions.len() - 1;
        }
        counts
    }
}

/// A grammar with everything up to its table: what the later stages take.
#[derive(Clone, Debug)]
pub struct Construction {
    /// The grammar.
    pub grammar: Grammar,
    /// Its nullable and FIRST sets.
    pub analysis: Analysis,
    /// Its automaton, with all conflicts.
    pub automaton: Automaton,
    /// Its table, with none but the forks.
    pub table: Table,
}

impl Construction {
    /// Runs the pipeline on `grammar`.
    pub fn new(grammar: Grammar, method: Method) -> Result<Self, TooLarge> {
        let analysis = Analysis::new(&grammar);
        let automaton = Automaton::new(&grammar, &analysis, method)?;
        let table = Table::new(&grammar, &analysis, &automaton);
        Ok(Self { grammar, analysis, automaton, table })
    }

    /// Tells whether the closure of a state has one of `items`.
    pub fn has_one_of(&self, items: &[Item]) -> impl Fn(StateId) -> bool + use<'_> {
        let (grammar, states) = (&self.grammar, &self.table.rows);
        let initial = items.iter().filter(|&&item| grammar.dot(item) == 0);
        let rules = initial.map(|&item| grammar[grammar.alt_of(item)].rule);
        let rules = IdSet::of(grammar.rules().len(), rules);
        let items = IdSet::of(grammar.item_count(), items.iter().copied());
        move |state| {
            states[state].kernel.iter().any(|&item| items.contains(item))
                || states[state].gotos.iter().any(|goto| rules.contains(goto.0))
        }
    }

    /// The readings at the beginning of the grammar's `nth` start symbol, for a table with forks.
    pub fn readings(&self, nth: usize) -> Readings<'_> {
        Readings::new(&self.grammar, &self.table, StateId::start(nth))
    }

    /// An interpreter at the beginning of the grammar's `nth` start symbol.
    pub fn interpreter(&self, nth: usize) -> Interpreter<'_> {
        Interpreter::new(&self.grammar, &self.table, StateId::start(nth))
    }
}
