//! Looks for a stack on which two actions can be followed by the same tokens.
//!
//! It starts at the top of the stack and chooses each state below as it comes to it. For either
//! action it follows one chain of items outwards, until that has spelled a prefix and one more
//! token. Every item of a state is valid for every way into the state, so what it finds is real.

use super::prefix::{Beginners, Prefix};
use super::{MAX_K, Spent, Steps};
use crate::automaton::{Closure, StateId};
use crate::collections::{IdVec, IndexMap, IndexSet, Interner};
use crate::grammar::{Item, RuleId, RuleKind, Symbol, TokenId, TokenSet};
use crate::table::{Construction, Contest};

/// A place costs so many steps, which bounds the memory too.
const STEPS_PER_PLACE: usize = 10;

crate::id_type!(SetId);

/// How far the chain of one action has come.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Chain {
    /// `rule` begins `depth` states further down, and ends after `spelled` tokens of the prefix.
    Open { depth: usize, rule: RuleId, spelled: usize },
    /// The prefix is spelled, and any of these tokens can follow it.
    Done(SetId),
}

/// A state of the stack, with the two chains. The one that is to move comes first.
type Place = (StateId, [Chain; 2]);

/// What the searches in one grammar share.
pub(super) struct Search<'a> {
    built: &'a Construction,
    steps: Steps,
    beginners: Beginners,
    predecessors: IdVec<StateId, Vec<StateId>>,
    closure: Closure<'a>,
    /// The closures that were needed so far, by the symbol after the dot.
    items: IndexMap<StateId, IndexMap<Option<Symbol>, Vec<Item>>>,
    sets: Interner<SetId, TokenSet>,
}

impl<'a> Search<'a> {
    pub fn new(built: &'a Construction, steps: Steps) -> Self {
        Self {
            built,
            steps,
            beginners: Beginners::new(built),
            predecessors: built.automaton.predecessors(),
            closure: Closure::new(&built.grammar),
            items: IndexMap::default(),
            sets: Interner::default(),
        }
    }

    /// The tokens that can follow `tokens` after two actions of one of `cells`, on one stack.
    /// It stops once it has `enough`.
    pub fn undecided_after(
        &mut self,
        cells: &[&Contest],
        tokens: &[TokenId],
        enough: usize,
    ) -> Result<TokenSet, Spent> {
        let prefix = Prefix::new(self.built, &self.beginners, tokens, &mut self.steps)?;
        let mut places = IndexSet::default();
        for cell in cells {
            let actions = self.actions(cell, &prefix)?;
            for (nth, ours) in actions.iter().enumerate() {
                for &theirs in actions[..nth].iter().flatten() {
                    for &ours in ours {
                        self.visit(&mut places, cell.state, [ours, theirs])?;
                    }
                }
            }
        }
        let (mut found, mut done) = (self.built.grammar.no_tokens(), 0);
        while let Some(&(state, chains)) = places.get_index(done) {
            done += 1;
            match chains {
                [Chain::Done(ours), Chain::Done(theirs)] => {
                    self.steps.spend(found.footprint())?;
                    let mut both = self.sets[ours].clone();
                    both.intersect_with(&self.sets[theirs]);
                    if found.union_with(&both) && found.len() >= enough {
                        break;
                    }
                }
                [Chain::Open { depth: 0, rule, spelled }, other] => {
                    for chain in self.outwards(state, rule, spelled, &prefix)? {
                        self.visit(&mut places, state, [chain, other])?;
                    }
                }
                _ => {
                    for nth in 0..self.predecessors[state].len() {
                        self.visit(&mut places, self.predecessors[state][nth], chains.map(lower))?;
                    }
                }
            }
        }
        Ok(found)
    }

    fn visit(
        &mut self,
        places: &mut IndexSet<Place>,
        state: StateId,
        [one, other]: [Chain; 2],
    ) -> Result<(), Spent> {
        let is_new = places.insert((state, [one.min(other), one.max(other)]));
        self.steps.spend(if is_new { STEPS_PER_PLACE } else { 2 })
    }

    /// For each action of `cell`, the chains with which it can begin.
    fn actions(&mut self, cell: &Contest, prefix: &Prefix<'_>) -> Result<Vec<Vec<Chain>>, Spent> {
        let (grammar, mut actions) = (&self.built.grammar, Vec::new());
        if cell.resolution.shift {
            let mut items = self.items_before(cell.state, Symbol::Token(cell.token))?;
            let kernel = self.built.automaton.states[cell.state].kernel.iter();
            items.extend(kernel.filter(|&&item| {
                grammar.is_accepting(grammar.alt_of(item)) && grammar.rest(item).is_empty()
            }));
            actions.push(self.chains(&items, 0, 0, prefix)?);
        }
        for &alt in &cell.resolution.reductions {
            let complete = grammar.item(alt, grammar[alt].symbols.len());
            actions.push(self.chains(&[complete], 0, 0, prefix)?);
        }
        Ok(actions)
    }

    /// How a chain goes on after a `rule` that begins in `state`.
    fn outwards(
        &mut self,
        state: StateId,
        rule: RuleId,
        spelled: usize,
        prefix: &Prefix<'_>,
    ) -> Result<Vec<Chain>, Spent> {
        let grammar = &self.built.grammar;
        if grammar[rule].kind == RuleKind::Accepting {
            // The end of the input repeats.
            let fits = prefix.tokens[spelled..].iter().all(|&token| token == TokenId::END);
            let end = self.sets.intern(TokenSet::of(grammar.tokens().len(), [TokenId::END]));
            return Ok(Vec::from_iter(fits.then_some(Chain::Done(end))));
        }
        let items = self.items_before(state, Symbol::Rule(rule))?;
        self.chains(&items, 1, spelled, prefix)
    }

    /// Where the rests of `items`, after `skipped` symbols, take a chain that has spelled `start` tokens.
    fn chains(
        &mut self,
        items: &[Item],
        skipped: usize,
        start: usize,
        prefix: &Prefix<'_>,
    ) -> Result<Vec<Chain>, Spent> {
        let grammar = &self.built.grammar;
        let (mut chains, mut next) = (Vec::new(), grammar.no_tokens());
        for &item in items {
            let rest = prefix.spell(&grammar.rest(item)[skipped..], start, &mut self.steps)?;
            let (depth, rule) = (grammar.dot(item), grammar[grammar.alt_of(item)].rule);
            let ends = (0..MAX_K).filter(|&spelled| rest.ends[spelled]);
            chains.extend(ends.map(|spelled| Chain::Open { depth, rule, spelled }));
            next.union_with(&rest.next);
        }
        if !next.is_empty() {
            chains.push(Chain::Done(self.sets.intern(next)));
        }
        Ok(chains)
    }

    fn items_before(&mut self, state: StateId, symbol: Symbol) -> Result<Vec<Item>, Spent> {
        let Construction { grammar, automaton, .. } = self.built;
        if !self.items.contains_key(&state) {
            let closure = self.closure.closure(&automaton.states[state].kernel);
            self.steps.spend(4 * closure.len())?;
            let by_symbol = self.items.entry(state).or_default();
            for &item in closure {
                by_symbol.entry(grammar.next_symbol(item)).or_default().push(item);
            }
        }
        Ok(self.items[&state].get(&Some(symbol)).cloned().unwrap_or_default())
    }
}

/// The same chain, one state further down.
fn lower(mut chain: Chain) -> Chain {
    if let Chain::Open { depth, .. } = &mut chain {
        *depth -= 1;
    }
    chain
}
