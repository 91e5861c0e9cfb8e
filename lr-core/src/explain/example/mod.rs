//! Takes a conflict and gives sentences that show it: one with two trees where a search finds
//! one, and otherwise a sentence for each action, alike up to the conflict where that can be.
//!
//! Every sentence is one that the parser really goes through, under its precedence and
//! preferences, if it takes the right action at each conflict.

mod expand;
mod moves;
mod outside;
mod reading;
mod search;
mod stacks;
mod weights;

pub use reading::{Node, NodeId, Reading};

use super::budget::{AMBIGUITY_STEPS, Budget, EXAMPLE_STEPS, search_steps};
use super::conflict::Conflict;
use crate::analysis::Analysis;
use crate::automaton::{Choice, StateId};
use crate::collections::{IndexMap, Order};
use crate::grammar::{Grammar, Symbol, TokenId};
use crate::table::{Action, Construction, Table};
use expand::{Event, expand};
use moves::{Move, Moves, SetId};
use search::{Goal, Leaf, Run, Search, Step};
use stacks::Stacks;
use weights::Weights;

/// So many stacks that showed an ambiguity in a state are tried for its other conflicts.
const KNOWN_STACKS: usize = 3;
/// On the right stack, nearly every search ends within so many steps.
const KNOWN_STACK_STEPS: usize = 1_000;

/// The sentences that show one conflict.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Examples {
    /// Whether both readings are of the same sentence, which proves the grammar ambiguous.
    pub ambiguous: bool,
    /// One for each of [`Conflict::actions`], unless no sentence was found that takes the action.
    pub readings: [Option<Reading>; 2],
}

impl Examples {
    /// A whole sentence in real tokens, and how many of them come before the conflict's token.
    pub fn sentence(&self) -> Option<(Vec<TokenId>, usize)> {
        self.readings.iter().flatten().find_map(|reading| Some((reading.tokens()?, reading.point)))
    }
}

/// What all searches in one grammar share.
struct Parser<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    table: &'a Table,
    weights: Weights,
    moves: Moves<'a>,
    stacks: Stacks<'a>,
}

/// Finds examples, on the budgets of one grammar.
pub(super) struct Finder<'a> {
    parser: Parser<'a>,
    pub ambiguity_budget: Budget,
    example_budget: Budget,
    /// The stacks on which an ambiguity was found, by their top state, latest last.
    known: IndexMap<StateId, Vec<Vec<StateId>>>,
    /// A stack that leads to each conflict, which is kept for a second search.
    paths: IndexMap<(StateId, TokenId, [Move; 2]), Option<Vec<StateId>>>,
}

impl<'a> Finder<'a> {
    pub fn new(construction: &'a Construction) -> Self {
        let Construction { grammar, analysis, table, .. } = construction;
        let (weights, mut moves) = (Weights::new(grammar), Moves::new(construction));
        let stacks = Stacks::new(grammar, &moves, &weights);
        for states in moves.predecessors.iter_mut() {
            states.order_by(|&state| stacks[Stacks::only(state)].missing);
        }
        Self {
            parser: Parser { grammar, analysis, table, weights, moves, stacks },
            ambiguity_budget: Budget::new(AMBIGUITY_STEPS),
            example_budget: Budget::new(EXAMPLE_STEPS),
            known: IndexMap::default(),
            paths: IndexMap::default(),
        }
    }

    /// Examples of `conflict`, with at most `steps` spent on the search for an ambiguity.
    pub fn examples(&mut self, conflict: &Conflict, steps: usize) -> Examples {
        if let Some(found) = self.proof(conflict, steps) {
            return found;
        }
        let Some(moves) = self.parser.first_moves(conflict) else { return Examples::default() };
        let (stacks, allowance) = (self.stacks(conflict, moves), search_steps(self.parser.grammar));
        let readings = moves.map(|first| {
            stacks.iter().find_map(|stack| {
                let search = |budget: &mut _| {
                    self.parser.readings(budget, stack, conflict.token, [first; 2], &mut |_| true)
                };
                self.example_budget.lend(allowance, search).map(|[reading, _]| reading)
            })
        });
        Examples { ambiguous: false, readings }
    }

    /// Two trees that part at `conflict`, if they are found within `steps`.
    pub fn proof(&mut self, conflict: &Conflict, steps: usize) -> Option<Examples> {
        let moves = self.parser.first_moves(conflict)?;
        let allowance = search_steps(self.parser.grammar).min(steps / 2);
        self.stacks(conflict, moves).into_iter().find_map(|stack| {
            let readings = self.ambiguity_budget.lend(allowance, |budget| {
                self.parser.readings(budget, &stack, conflict.token, moves, &mut |_| true)
            })?;
            self.known.entry(conflict.state).or_default().push(stack);
            Some(Examples { ambiguous: true, readings: readings.map(Some) })
        })
    }

    /// Where to search: most ambiguities show wherever the conflict does, and a whole stack is a
    /// smaller search than its top state alone.
    fn stacks(&mut self, conflict: &Conflict, moves: [Move; 2]) -> Vec<Vec<StateId>> {
        let path = self.paths.entry((conflict.state, conflict.token, moves)).or_insert_with(|| {
            let allowance = search_steps(self.parser.grammar);
            self.example_budget.lend(allowance, |budget| self.parser.path(budget, conflict, moves))
        });
        path.iter().cloned().chain([vec![conflict.state]]).collect()
    }

    /// Two trees that part at `conflict`, on a stack that has served another conflict of its state.
    /// Finding a stack is most of the work, but one of its own may give a shorter sentence.
    pub fn on_known_stack(&mut self, conflict: &Conflict) -> Option<Examples> {
        let stacks = self.known.get_mut(&conflict.state)?;
        let moves = self.parser.first_moves(conflict)?;
        for nth in (0..stacks.len()).rev().take(KNOWN_STACKS) {
            let search = |budget: &mut _| {
                self.parser.readings(budget, &stacks[nth], conflict.token, moves, &mut |_| true)
            };
            if let Some(readings) = self.ambiguity_budget.lend(KNOWN_STACK_STEPS, search) {
                stacks[nth..].rotate_left(1);
                return Some(Examples { ambiguous: true, readings: readings.map(Some) });
            }
        }
        None
    }

    /// Two trees that part at `conflict`, of a sentence that `is_wanted`.
    pub fn ambiguity(
        &mut self,
        conflict: &Conflict,
        budget: &mut Budget,
        is_wanted: &mut dyn FnMut(&Reading) -> bool,
    ) -> Option<Examples> {
        let (parser, share) = (&mut self.parser, budget.left() / 3);
        let moves = parser.first_moves(conflict)?;
        let path = budget.lend(share, |budget| parser.path(budget, conflict, moves));
        let readings = path.into_iter().chain([vec![conflict.state]]).find_map(|stack| {
            budget.lend(share, |budget| {
                parser.readings(budget, &stack, conflict.token, moves, is_wanted)
            })
        });
        Some(Examples { ambiguous: true, readings: readings?.map(Some) })
    }
}

impl Parser<'_> {
    /// The two moves of `conflict`, unless no input gets to make one of them.
    fn first_moves(&mut self, &Conflict { state, token, actions }: &Conflict) -> Option<[Move; 2]> {
        let accepts = self.table.actions(self.grammar, state, token).contains(&Action::Accept);
        let moves = actions.map(|action| match action {
            Choice::Reduce(alt) => Move::Reduce(alt),
            _ if accepts => Move::Accept,
            _ => Move::Shift,
        });
        moves.iter().all(|&first| self.moves.is_offered(state, first, token)).then_some(moves)
    }

    /// A stack on which both `moves` get to take the token of `conflict`.
    fn path(
        &mut self,
        budget: &mut Budget,
        conflict: &Conflict,
        moves: [Move; 2],
    ) -> Option<Vec<StateId>> {
        let mut search =
            Search::new(self, budget, Goal::Token, &[conflict.state], conflict.token, moves);
        search.next_run().map(|run| run.path)
    }

    /// The lightest sentence that `is_wanted` and that two parsers accept after `moves`, with `stack`
    /// below `token`.
    fn readings(
        &mut self,
        budget: &mut Budget,
        stack: &[StateId],
        token: TokenId,
        moves: [Move; 2],
        is_wanted: &mut dyn FnMut(&Reading) -> bool,
    ) -> Option<[Reading; 2]> {
        let mut search = Search::new(self, budget, Goal::Sentence, stack, token, moves);
        loop {
            let run = search.next_run()?;
            if let Some(readings) = search.parser.in_tokens(&run, token, search.budget)
                && is_wanted(&readings[0])
            {
                return Some(readings);
            }
        }
    }

    fn in_tokens(&self, run: &Run, token: TokenId, budget: &mut Budget) -> Option<[Reading; 2]> {
        let leaf = |pair: &[StateId]| Leaf {
            symbol: self.moves.symbol_before(pair[1]),
            from: [pair[0]; 2],
            next: self.moves.any_token,
        };
        let before = run.path.windows(2).map(leaf).collect::<Vec<_>>();
        let before = expand(self, &before, token, budget)?.concat();
        let shifted = run.steps.iter().filter_map(|step| match step {
            Step::Shift(leaf) => Some(*leaf),
            _ => None,
        });
        let trees = expand(self, &shifted.collect::<Vec<_>>(), TokenId::END, budget)?;
        Some([0, 1].map(|nth| {
            let (mut trees, mut after) = (trees.iter(), Vec::new());
            for step in &run.steps {
                match step {
                    Step::Reduce(alts) => after.extend(alts[nth].map(Event::Reduce)),
                    _ => after.extend(trees.next().into_iter().flatten()),
                }
            }
            Reading::new(self.grammar, &before, &after)
        }))
    }

    /// The symbols worth shifting in both of `states` when one of `next` follows.
    fn shared_symbols(
        &self,
        states: [StateId; 2],
        next: SetId,
        may_be_empty: bool,
        budget: &mut Budget,
    ) -> Vec<Symbol> {
        let (rows, next) = (&self.moves.rows, self.moves.tokens(next));
        let [ours, theirs] = states.map(|state| &rows[state]);
        budget.spend((ours.shifts.len() + ours.gotos.len()) / 8);
        // Where a symbol only begins the same rules for both, shifting those rules says it all.
        let only_begins = |state: StateId| {
            let mut kernel = rows[state].kernel.iter();
            kernel.all(|&item| {
                self.grammar.dot(item) == 1 && !self.grammar.is_accepting(self.grammar.alt_of(item))
            })
        };
        let is_worth_it = |&(symbol, to): &(Symbol, StateId)| {
            let may_be_next = match symbol {
                Symbol::Token(token) => next.contains(token),
                Symbol::Rule(_) if may_be_empty && self.analysis.nullable(symbol) => true,
                Symbol::Rule(rule) => self.analysis.first(rule).overlaps(next),
            };
            may_be_next
                && theirs.goto(symbol).is_some_and(|other| {
                    !((other == to || rows[other].kernel == rows[to].kernel) && only_begins(to))
                })
        };
        ours.transitions().filter(is_worth_it).map(|(symbol, _)| symbol).collect()
    }
}
