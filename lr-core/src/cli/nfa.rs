//! The nondeterministic automaton whose nodes are items, and its subset construction.
//!
//! It shares no code with `closure` and `goto`, and gives the same states in the same order.

use crate::analysis::Analysis;
use crate::automaton::StateId;
use crate::collections::{Id, IdVec, IndexMap, Interner};
use crate::grammar::{Grammar, Item, Symbol, TokenId};
use std::fmt;

/// Edges of one NFA.
pub const MAX_NFA_EDGES: usize = 2_000_000;
/// Edges that one subset construction may follow.
pub const MAX_SUBSET_STEPS: usize = 20_000_000;

crate::id_type! {
    /// A node of the NFA. The first ones are the starts.
    pub NodeId
}

/// An item and the edges out of it.
#[derive(Clone, Debug)]
pub struct Node {
    /// The item.
    pub item: Item,
    /// Its one lookahead, in the NFA of LR(1) items.
    pub lookahead: Option<TokenId>,
    /// The edge over the symbol after the dot.
    pub advance: Option<(Symbol, NodeId)>,
    /// The ε-edges, to the alternatives of the rule after the dot.
    pub expansions: Vec<NodeId>,
}

/// A state of the deterministic automaton.
#[derive(Clone, Debug)]
pub struct Subset {
    /// Those reached over a symbol, then their ε-closure.
    pub nodes: Vec<NodeId>,
    /// In the order of the nodes.
    pub transitions: Vec<(Symbol, StateId)>,
}

/// The NFA or its subset construction went past its limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NfaTooLarge;

impl fmt::Display for NfaTooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "the NFA of items is limited to {MAX_NFA_EDGES} edges, and its subset construction to {MAX_SUBSET_STEPS} steps"
        )
    }
}

impl std::error::Error for NfaTooLarge {}

/// The NFA of a grammar's items.
#[derive(Clone, Debug)]
pub struct Nfa {
    /// The nodes that a start reaches, breadth first.
    pub nodes: IdVec<NodeId, Node>,
    starts: usize,
}

impl Nfa {
    /// The NFA of LR(0) items.
    pub fn lr0(grammar: &Grammar) -> Result<Self, NfaTooLarge> {
        Self::new(grammar, None, |_, _| vec![None])
    }

    /// The NFA of LR(1) items: `[A → α · B β, a]` leads to `B`'s items with each of FIRST(β a).
    pub fn lr1(grammar: &Grammar, analysis: &Analysis) -> Result<Self, NfaTooLarge> {
        Self::new(grammar, Some(TokenId::END), |after, lookahead| {
            let mut first = grammar.no_tokens();
            analysis.add_first(grammar.rest(after), &mut first);
            if let Some(token) = lookahead.filter(|_| analysis.nullable_rest(after)) {
                first.insert(token);
            }
            first.iter().map(Some).collect()
        })
    }

    fn new(
        grammar: &Grammar,
        end: Option<TokenId>,
        lookaheads: impl Fn(Item, Option<TokenId>) -> Vec<Option<TokenId>>,
    ) -> Result<Self, NfaTooLarge> {
        let mut found = Interner::default();
        for &alt in grammar.accepting() {
            found.intern((grammar.item(alt, 0), end));
        }
        let (mut nodes, mut edges) = (IdVec::default(), 0);
        while let Some(&(item, lookahead)) = found.get_index(nodes.len()) {
            let mut node = |item, lookahead| found.intern((item, lookahead));
            let next = grammar.next_symbol(item);
            let advance = next.map(|symbol| (symbol, node(item.advanced(), lookahead)));
            let mut expansions = Vec::new();
            if let Some(Symbol::Rule(rule)) = next {
                let (alts, tokens) =
                    (grammar.alternatives_of(rule), lookaheads(item.advanced(), lookahead));
                edges += alts.len() * tokens.len();
                for &alt in alts.iter().take_while(|_| edges <= MAX_NFA_EDGES) {
                    expansions.extend(tokens.iter().map(|&t| node(grammar.item(alt, 0), t)));
                }
            }
            edges += usize::from(advance.is_some());
            if edges > MAX_NFA_EDGES {
                return Err(NfaTooLarge);
            }
            nodes.push(Node { item, lookahead, advance, expansions });
        }
        Ok(Self { nodes, starts: grammar.accepting().len() })
    }

    /// The subset construction.
    pub fn subsets(&self) -> Result<IdVec<StateId, Subset>, NfaTooLarge> {
        let mut found: Interner<StateId, _> = Interner::default();
        let mut seeds: Vec<_> = (0..self.starts).map(|nth| vec![NodeId::new(nth)]).collect();
        for seed in &seeds {
            found.intern(seed.clone());
        }
        let mut last_in: IdVec<NodeId, Option<StateId>> = IdVec::filled(None, self.nodes.len());
        let (mut subsets, mut steps) = (IdVec::default(), 0);
        while let Some(mut nodes) = seeds.get_mut(subsets.len()).map(std::mem::take) {
            let state = Some(subsets.next_id());
            let mut moves: IndexMap<Symbol, Vec<NodeId>> = IndexMap::default();
            let mut done = 0;
            while let Some(&node) = nodes.get(done) {
                let Node { advance, expansions, .. } = &self.nodes[node];
                nodes.extend(
                    expansions
                        .iter()
                        .filter(|&&to| std::mem::replace(&mut last_in[to], state) != state),
                );
                if let Some((symbol, to)) = *advance {
                    moves.entry(symbol).or_default().push(to);
                }
                steps += 1 + expansions.len();
                done += 1;
            }
            if steps > MAX_SUBSET_STEPS {
                return Err(NfaTooLarge);
            }
            let mut transitions = Vec::new();
            for (symbol, seed) in moves {
                let mut key = seed.clone();
                key.sort_unstable();
                let to = found.intern(key);
                if to.index() == seeds.len() {
                    seeds.push(seed);
                }
                transitions.push((symbol, to));
            }
            subsets.push(Subset { nodes, transitions });
        }
        Ok(subsets)
    }
}
