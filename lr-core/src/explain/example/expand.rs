//! Takes symbols that the parser goes through, and gives the shortest real tokens that it would
//! read as those symbols.
//!
//! Each rule's shortest sentence will not always do: precedence may join it to its neighbour. So
//! this is A* over rightmost derivations. They run against the parser's direction, so the token
//! after each reduction is known when the reduction is checked. Where nothing interferes, the
//! first choice is right every time.

use super::Parser;
use super::moves::SetId;
use super::search::Leaf;
use super::weights::{EMPTY, Rank, Weight, impatience, rank};
use crate::automaton::StateId;
use crate::collections::{IdVec, IndexMap, IndexSet};
use crate::explain::budget::{Budget, MAX_EXAMPLE_NODES};
use crate::grammar::{AltId, Symbol, TokenId};
use crate::table::Action;

use std::collections::BinaryHeap;

/// The steps allowed for detours, on top of those that the shortest trees take.
const DETOUR_STEPS: usize = 2_000;
/// Between sentences of one length, this favours those that the finished table would also take.
const LOST_CONFLICT: Weight = 8 * EMPTY;

crate::id_type!(PendingId);
crate::id_type!(VisitId);

/// A tree is a list of these, children before their parent.
#[derive(Clone, Copy)]
pub(super) enum Event {
    Leaf(Symbol),
    Reduce(AltId),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Task {
    /// Derive this symbol, which the parsers begin in these states.
    Derive(Symbol, [StateId; 2]),
    /// A leaf is done, and one of these tokens must come first.
    Begin(SetId),
}

/// A stack of tasks.
struct Pending {
    top: Task,
    below: Option<PendingId>,
    weight: Weight,
}

#[derive(Clone, Copy)]
struct Visit {
    pending: Option<PendingId>,
    next: TokenId,
    weight: Weight,
    /// The visit before, and what was derived since; nothing at the beginning of a leaf.
    from: Option<(VisitId, Option<Event>)>,
}

struct Expansion<'p, 'a> {
    parser: &'p Parser<'a>,
    stacks: IdVec<PendingId, Pending>,
    stack_ids: IndexMap<(Option<PendingId>, Task), PendingId>,
    visits: IdVec<VisitId, Visit>,
    /// The number says which alternative is to be tried.
    queue: BinaryHeap<(Rank, VisitId, usize)>,
}

/// The tree of each of `leaves`, when `next` follows them. Where the trees would be too large,
/// the leaves stay as they are.
pub(super) fn expand(
    parser: &Parser<'_>,
    leaves: &[Leaf],
    next: TokenId,
    budget: &mut Budget,
) -> Option<Vec<Vec<Event>>> {
    let sizes = leaves.iter().map(|leaf| parser.weights.nodes(leaf.symbol));
    let nodes = sizes.fold(0, usize::saturating_add);
    if nodes > MAX_EXAMPLE_NODES {
        return Some(leaves.iter().map(|leaf| vec![Event::Leaf(leaf.symbol)]).collect());
    }
    let (stacks, stack_ids, visits, queue) = Default::default();
    let mut expansion = Expansion { parser, stacks, stack_ids, visits, queue };
    let mut pending = None;
    for leaf in leaves {
        pending = expansion.push(pending, Task::Begin(leaf.next));
        pending = expansion.push(pending, Task::Derive(leaf.symbol, leaf.from));
    }
    expansion.add(Visit { pending, next, weight: 0, from: None });
    budget.lend(8 * nodes + DETOUR_STEPS, |budget| expansion.finish(budget))
}

impl Expansion<'_, '_> {
    fn finish(&mut self, budget: &mut Budget) -> Option<Vec<Vec<Event>>> {
        let mut seen = IndexSet::default();
        while let Some((_, id, nth)) = self.queue.pop().filter(|_| !budget.is_spent()) {
            budget.spend(1);
            let Visit { pending, next, weight, .. } = self.visits[id];
            let Some(pending) = pending else { return Some(self.trees(id)) };
            if nth == 0 && !seen.insert((pending, next)) {
                continue;
            }
            let Pending { top, below, .. } = self.stacks[pending];
            match top {
                Task::Begin(allowed) if self.parser.moves.tokens(allowed).contains(next) => {
                    self.add(Visit { pending: below, next, weight, from: Some((id, None)) });
                }
                Task::Derive(symbol @ Symbol::Token(token), _)
                    if token != TokenId::END || next == token =>
                {
                    let weight = weight + self.parser.weights.of(symbol);
                    self.add(Visit {
                        pending: below,
                        next: token,
                        weight,
                        from: Some((id, Some(Event::Leaf(symbol)))),
                    });
                }
                Task::Derive(Symbol::Rule(rule), from) => {
                    let alts = self.parser.weights.alternatives(rule);
                    if let Some(&heavier) = alts.get(nth + 1) {
                        let own = self.parser.weights.rest(self.parser.grammar.item(heavier, 0));
                        self.enqueue(id, self.weight_of(below) + own.max(EMPTY), nth + 1);
                    }
                    budget.spend(self.parser.grammar[alts[nth]].symbols.len());
                    let detour = if nth == 0 { 0 } else { impatience(self.visits.len()) };
                    self.derive(id, below, alts[nth], from, weight + detour);
                }
                _ => {}
            }
        }
        None
    }

    /// Replaces a rule with the symbols of `alt`, if both parsers can go through them and reduce.
    fn derive(
        &mut self,
        id: VisitId,
        mut pending: Option<PendingId>,
        alt: AltId,
        mut states: [StateId; 2],
        mut weight: Weight,
    ) {
        let Parser { grammar, table, moves, .. } = self.parser;
        let next = self.visits[id].next;
        for &symbol in &grammar[alt].symbols {
            pending = self.push(pending, Task::Derive(symbol, states));
            let [Some(first), Some(second)] = states.map(|state| moves.rows[state].goto(symbol))
            else {
                return;
            };
            states = [first, second];
        }
        if !states.iter().all(|&state| moves.may_reduce(state, alt, next)) {
            return;
        }
        if table.action(grammar, states[0], next) != Action::Reduce(alt) {
            weight += LOST_CONFLICT;
        }
        if grammar[alt].symbols.is_empty() {
            weight += EMPTY;
        }
        self.add(Visit { pending, next, weight, from: Some((id, Some(Event::Reduce(alt)))) });
    }

    fn push(&mut self, below: Option<PendingId>, top: Task) -> Option<PendingId> {
        let weight = match top {
            Task::Derive(symbol, _) => self.weight_of(below) + self.parser.weights.of(symbol),
            Task::Begin(_) => self.weight_of(below),
        };
        let add = |_: &_| self.stacks.push(Pending { top, below, weight });
        Some(*self.stack_ids.entry((below, top)).or_insert_with_key(add))
    }

    fn weight_of(&self, pending: Option<PendingId>) -> Weight {
        pending.map_or(0, |pending| self.stacks[pending].weight)
    }

    fn add(&mut self, visit: Visit) {
        let id = self.visits.push(visit);
        self.enqueue(id, self.weight_of(visit.pending), 0);
    }

    fn enqueue(&mut self, id: VisitId, missing: Weight, nth: usize) {
        self.queue.push((rank(self.visits[id].weight, missing), id, nth));
    }

    /// A rightmost derivation, read backwards, is what the parser does.
    fn trees(&self, mut id: VisitId) -> Vec<Vec<Event>> {
        let mut trees: Vec<Vec<Event>> = Vec::new();
        while let Some((from, event)) = self.visits[id].from {
            match (event, trees.last_mut()) {
                (Some(event), Some(tree)) => tree.push(event),
                _ => trees.push(Vec::new()),
            }
            id = from;
        }
        trees
    }
}
