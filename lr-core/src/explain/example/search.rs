//! Runs two parsers from a conflict to the end of one sentence, each starting with its own action.
//!
//! As in Isradisaikul and Myers, "Finding Counterexamples from Parsing Conflicts" (2015), the
//! search works outwards from the conflict, chooses what came before only when a reduction needs
//! it, and shifts whole rules where it can. Unlike theirs it runs on states, not items, so a
//! chain of unit rules costs one path; and it is A*, on the weight of the whole sentence.

use super::Parser;
use super::moves::{Move, SetId};
use super::stacks::{StackId, Stacks};
use super::weights::{EMPTY, IMPOSSIBLE, TOKEN, Weight, impatience};
use crate::automaton::StateId;
use crate::collections::{HashMap, IdVec};
use crate::explain::budget::Budget;
use crate::grammar::{AltId, Symbol, TokenId};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Empty reductions pile up in countless ways. A lone parser that is looking for the conflict's
/// token learns little from entering one state that way again and again.
const MAX_EMPTY_VISITS: usize = 8;

crate::id_type!(VisitId);

/// How far the two parsers must go together.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    /// Both accept. With two different actions, that proves an ambiguity.
    Sentence,
    /// Both get as far as to take the conflict's token. Only the run's `path` means anything.
    Token,
}

/// A symbol on the way through a sentence.
#[derive(Clone, Copy)]
pub(super) struct Leaf {
    pub symbol: Symbol,
    /// The state in which each parser begins it.
    pub from: [StateId; 2],
    /// The tokens that the moves before it allow next.
    pub next: SetId,
}

#[derive(Clone, Copy)]
pub(super) enum Step {
    /// So many states were put below both stacks.
    Deepen(usize),
    Reduce([Option<AltId>; 2]),
    Shift(Leaf),
}

/// A way for both parsers.
pub(super) struct Run {
    /// The stack at the conflict, from a start state on.
    pub path: Vec<StateId>,
    pub steps: Vec<Step>,
}

/// Both stacks have the same bottom state.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Pair {
    stacks: [StackId; 2],
    /// The move that a parser has settled on while it waits for the other, or for a deeper stack.
    moves: [Option<Move>; 2],
    next: SetId,
    is_at_conflict: bool,
}

struct Visit {
    pair: Pair,
    weight: Weight,
    from: Option<(VisitId, Step)>,
}

pub(super) struct Search<'p, 'a> {
    pub parser: &'p mut Parser<'a>,
    pub budget: &'p mut Budget,
    goal: Goal,
    token: TokenId,
    visits: IdVec<VisitId, Visit>,
    lightest: HashMap<Pair, Weight>,
    /// How often each state has been entered by an empty reduction before the conflict's token.
    empties: HashMap<StateId, usize>,
    /// By the least weight of a whole sentence, then the weight still missing, then the newest.
    queue: BinaryHeap<(Reverse<u128>, VisitId)>,
}

impl<'p, 'a> Search<'p, 'a> {
    /// Begins with `path` on both stacks, `token` next, and `moves` as the first moves.
    pub fn new(
        parser: &'p mut Parser<'a>,
        budget: &'p mut Budget,
        goal: Goal,
        path: &[StateId],
        token: TokenId,
        moves: [Move; 2],
    ) -> Self {
        let (visits, lightest, empties, queue) = Default::default();
        let mut search = Self { parser, budget, goal, token, visits, lightest, empties, queue };
        let (stack, next) = (search.stack_of(path), search.parser.moves.set_of([token]));
        let pair = Pair { stacks: [stack; 2], moves: moves.map(Some), next, is_at_conflict: true };
        search.add(pair, 0, None);
        search
    }

    /// The lightest run that has not been given yet.
    pub fn next_run(&mut self) -> Option<Run> {
        while let Some((_, id)) = self.queue.pop().filter(|_| !self.budget.is_spent()) {
            self.budget.spend(1);
            let pair = self.visits[id].pair;
            let offers = [0, 1].map(|nth| match pair.moves[nth] {
                Some(settled) => [(settled, pair.next)].into(),
                None => self.parser.moves.offers(self.parser.stacks[pair.stacks[nth]].top),
            });
            // Parsers that have met stay together.
            let have_met = pair.stacks[0] == pair.stacks[1] && pair.moves[0] == pair.moves[1];
            // On its way to the end, a lone parser shifts empty rules as it does all others.
            let only_finishes = have_met && !pair.is_at_conflict;
            if only_finishes && pair.moves[0].is_none() {
                self.shift(id, pair);
            }
            let mut accepts = false;
            for &(first, allowed) in offers[0].iter() {
                let pushes = match first {
                    Move::Reduce(alt) => self.parser.grammar[alt].symbols.is_empty(),
                    _ => first == Move::Shift,
                };
                if only_finishes && pushes {
                    continue;
                }
                let Some(next) = self.parser.moves.common(pair.next, allowed) else { continue };
                self.budget.spend(offers[1].len() / 8);
                for &(second, allowed) in
                    offers[1].iter().filter(|offer| !have_met || offer.0 == first)
                {
                    if let Some(next) = self.parser.moves.common(next, allowed) {
                        accepts |= self.advance(id, Pair { next, ..pair }, [first, second]);
                    }
                }
            }
            if accepts {
                return Some(self.run_to(id));
            }
        }
        None
    }

    /// Makes what it can of `moves`, and says whether both parsers accept.
    fn advance(&mut self, id: VisitId, mut pair: Pair, mut moves: [Move; 2]) -> bool {
        if self.goal == Goal::Token
            && pair.is_at_conflict
            && let Some(done) = moves.iter().position(|each| !matches!(each, Move::Reduce(_)))
        {
            // With nothing to remember of one parser, there are only so many pairs (Pottier, 2016).
            (pair.stacks[done], moves[done]) = (pair.stacks[1 - done], moves[1 - done]);
        }
        pair.moves = moves.map(Some);
        let is_alone = pair.stacks[0] == pair.stacks[1] && moves[0] == moves[1];
        let (mut reduced, mut lacking, mut weight) = ([None; 2], 0, 0);
        for nth in 0..2 {
            let length = match moves[nth] {
                Move::Shift => continue,
                Move::Accept => 1,
                Move::Reduce(alt) => self.parser.grammar[alt].symbols.len(),
            };
            let height = self.parser.stacks[pair.stacks[nth]].height;
            if height < length {
                lacking = lacking.max(length - height);
            } else if let Move::Reduce(alt) = moves[nth] {
                let below = self.parser.stacks.pop(pair.stacks[nth], length);
                let Some(stack) = self.after(below, Symbol::Rule(self.parser.grammar[alt].rule))
                else {
                    return false;
                };
                (pair.stacks[nth], pair.moves[nth], reduced[nth]) = (stack, None, Some(alt));
                if length == 0 {
                    if pair.is_at_conflict && is_alone && nth == 0 {
                        let count = self.empties.entry(self.parser.stacks[stack].top).or_default();
                        *count += 1;
                        if *count > MAX_EMPTY_VISITS {
                            return false;
                        }
                    }
                    weight = EMPTY + impatience(self.visits.len());
                }
                self.budget.spend(length / 32);
            }
        }
        if reduced != [None; 2] {
            self.add(pair, weight, Some((id, Step::Reduce(reduced))));
        } else if lacking > 0 {
            self.deepen(id, pair, lacking);
        } else if moves == [Move::Shift; 2] {
            self.shift(id, pair);
        }
        lacking == 0 && moves == [Move::Accept; 2]
    }

    /// Puts up to `lacking` states below both stacks, as far as the first choice between several.
    fn deepen(&mut self, id: VisitId, pair: Pair, lacking: usize) {
        let stacks = pair.stacks.map(|stack| self.parser.stacks.states(stack));
        let moves = &self.parser.moves;
        let (mut bottom, mut between, mut weight) = (stacks[0][0], Vec::new(), 0);
        while !moves.predecessors[bottom].is_empty() {
            weight += self.parser.weights.of(moves.symbol_before(bottom));
            match moves.predecessors[bottom][..] {
                [only] if between.len() + 1 < lacking => bottom = only,
                _ => break,
            }
            between.push(bottom);
        }
        between.reverse();
        for below in moves.predecessors[bottom].clone().into_iter().rev() {
            if self.budget.is_spent() {
                return;
            }
            let stacks =
                [0, 1].map(|nth| self.stack_of(&[&[below], &between[..], &stacks[nth]].concat()));
            self.add(Pair { stacks, ..pair }, weight, Some((id, Step::Deepen(between.len() + 1))));
        }
    }

    /// Shifts each symbol that both parsers can take.
    fn shift(&mut self, id: VisitId, pair: Pair) {
        let from = pair.stacks.map(|stack| self.parser.stacks[stack].top);
        let is_alone = pair.stacks[0] == pair.stacks[1];
        let symbols = match pair.is_at_conflict {
            true => vec![Symbol::Token(self.token)],
            false => self.parser.shared_symbols(from, pair.next, is_alone, self.budget),
        };
        for symbol in symbols.into_iter().rev() {
            let [Some(first), Some(second)] = pair.stacks.map(|stack| self.after(stack, symbol))
            else {
                continue;
            };
            let next = match symbol {
                // A yacc grammar can name the end of the input, which is then never used up.
                Symbol::Token(TokenId::END) => self.parser.moves.set_of([TokenId::END]),
                _ => self.parser.moves.any_token,
            };
            let after =
                Pair { stacks: [first, second], moves: [None; 2], next, is_at_conflict: false };
            let step = Step::Shift(Leaf { symbol, from, next: pair.next });
            // Two parsers shift a rule for the sake of its first token. Left empty, it is reduced.
            let least = if is_alone { EMPTY } else { TOKEN };
            self.add(after, self.parser.weights.of(symbol).max(least), Some((id, step)));
        }
    }

    fn add(&mut self, pair: Pair, added: Weight, from: Option<(VisitId, Step)>) {
        self.budget.spend(1);
        let weight = from.map_or(0, |(id, _)| self.visits[id].weight).saturating_add(added);
        let known = self.lightest.entry(pair).or_insert(IMPOSSIBLE);
        if weight >= *known {
            return;
        }
        *known = weight;
        let missing = self.missing(pair, 0).max(self.missing(pair, 1));
        if missing != IMPOSSIBLE {
            let rank = u128::from(weight.saturating_add(missing)) << 64 | u128::from(missing);
            self.queue.push((Reverse(rank), self.visits.push(Visit { pair, weight, from })));
        }
    }

    /// A lower bound on the weight that one parser has yet to see.
    fn missing(&mut self, pair: Pair, nth: usize) -> Weight {
        if !pair.is_at_conflict || pair.moves[nth] != Some(Move::Shift) {
            return self.parser.stacks[pair.stacks[nth]].missing;
        }
        let shifted = self.after(pair.stacks[nth], Symbol::Token(self.token));
        shifted.map_or(IMPOSSIBLE, |stack| self.parser.stacks[stack].missing.saturating_add(TOKEN))
    }

    fn after(&mut self, stack: StackId, symbol: Symbol) -> Option<StackId> {
        let Parser { stacks, moves, weights, .. } = &mut *self.parser;
        let state = moves.rows[stacks[stack].top].goto(symbol)?;
        Some(stacks.push(stack, state, moves, weights, self.budget))
    }

    fn stack_of(&mut self, states: &[StateId]) -> StackId {
        let Parser { stacks, moves, weights, .. } = &mut *self.parser;
        self.budget.spend(states.len() / 4);
        let push = |below, &top| stacks.push(below, top, moves, weights, self.budget);
        states[1..].iter().fold(Stacks::only(states[0]), push)
    }

    fn run_to(&self, mut id: VisitId) -> Run {
        let (mut path, mut steps) = (Vec::new(), Vec::new());
        let states = |id: VisitId| self.parser.stacks.states(self.visits[id].pair.stacks[0]);
        while let Some((from, step)) = self.visits[id].from {
            match step {
                Step::Deepen(count) => path.extend(&states(id)[..count]),
                _ => steps.push(step),
            }
            id = from;
        }
        path.extend(states(id));
        steps.reverse();
        Run { path, steps }
    }
}
