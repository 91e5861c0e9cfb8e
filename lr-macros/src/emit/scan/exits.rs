//! The DFA's first states as the fast path sees them: by bytes, and without their rare cases.

use lr_core::collections::{Id, IdVec, components, sort_distinct};
use lr_core::grammar::TokenId;
use lr_core::lexer::{ClassId, DfaStateId, Lexer};

/// Only the states nearest to the start are written out, which bounds the time to compile them.
const MAX_STATES: usize = 400;

/// What becomes of the text so far when nothing leads on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Token(TokenId),
    Skip,
    /// The runtime lexes this token again.
    GiveUp,
}

/// The bytes `low..=high`, and the state that they lead to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Edge {
    pub low: u8,
    pub high: u8,
    pub to: DfaStateId,
}

/// The ways out of one state. In text, a byte outside ASCII leads anywhere only in a loop.
pub struct Exits {
    pub next: [Option<DfaStateId>; 256],
    /// The same in order, without the bytes that lead nowhere.
    pub edges: Vec<Edge>,
    /// Some character outside ASCII leads where the fast path cannot follow.
    pub needs_decoding: bool,
    pub ending: Ending,
}

impl Exits {
    pub fn of_first_states(lexer: &Lexer) -> IdVec<DfaStateId, Self> {
        let classes = lexer.byte_classes();
        let other_starts =
            lexer.dfa.starts.iter().flatten().map(|id| id.index()).filter(|&first| first > 0);
        let count = other_starts.fold(MAX_STATES, usize::min);
        lexer.dfa.states.ids().take(count).map(|id| Self::new(lexer, &classes, id)).collect()
    }

    fn new(lexer: &Lexer, classes: &[ClassId], id: DfaStateId) -> Self {
        let (alphabet, state) = (&lexer.dfa.alphabet, &lexer.dfa.states[id]);
        let mut wide = alphabet.wide_runs().iter().map(|run| state.next[run.1]);
        let is_text = !lexer.reads_bytes;
        let loops_on_all = is_text && wide.clone().all(|next| next == Some(id));
        let mut next = [loops_on_all.then_some(id); 256];
        let mut edges: Vec<Edge> = Vec::new();
        for (byte, &class) in (0..=u8::MAX).zip(classes) {
            next[byte as usize] = state.next[class];
            match (next[byte as usize], edges.last_mut()) {
                (Some(to), Some(last)) if last.high + 1 == byte && last.to == to => {
                    last.high = byte
                }
                (Some(to), _) => edges.push(Edge { low: byte, high: byte, to }),
                (None, _) => {}
            }
        }
        edges.extend(loops_on_all.then_some(Edge { low: 0x80, high: 0xFF, to: id }));
        let winner = lexer
            .sure_winner(state)
            .filter(|_| state.asks.is_empty())
            .map(|id| &lexer.patterns[id]);
        let ending = match winner.filter(|pattern| !pattern.is_extended) {
            Some(pattern) => pattern.token.map_or(Ending::Skip, Ending::Token),
            None => Ending::GiveUp,
        };
        let needs_decoding = is_text && !loops_on_all && wide.any(|next| next.is_some());
        Self { next, edges, needs_decoding, ending }
    }

    /// The edges that differ from those of `other`, if everything else is the same: the state
    /// within a keyword is the one for names, but for the keyword's next letter.
    pub fn beside(&self, other: &Self) -> Option<Vec<Edge>> {
        let leads_on = |edge: &Edge| !self.next[edge.low.into()..=edge.high.into()].contains(&None);
        let is_alike = self.ending == other.ending
            && self.needs_decoding == other.needs_decoding
            && other.edges.iter().all(leads_on);
        let is_own = |edge: &&Edge| {
            let covers = |wider: &Edge| wider.low <= edge.low && edge.high <= wider.high;
            !other.edges.iter().any(|wider| wider.to == edge.to && covers(wider))
        };
        is_alike.then(|| self.edges.iter().filter(is_own).copied().collect())
    }
}

/// The states with several predecessors and more to do than end, each before those that lead to it.
pub fn shared_states(exits: &IdVec<DfaStateId, Exits>) -> Vec<DfaStateId> {
    let mut predecessors: IdVec<DfaStateId, usize> = IdVec::filled(0, exits.len());
    let mut successors: IdVec<DfaStateId, Vec<DfaStateId>> = IdVec::default();
    for (id, from) in exits.entries() {
        let mut targets = targets(&from.edges);
        targets.retain(|&to| to != id && to.index() < exits.len());
        targets.iter().for_each(|&to| predecessors[to] += 1);
        successors.push(targets);
    }
    // Within a cycle, only the way in is shared: the rest must lie beneath it to lead back to it.
    let entries =
        components(&successors).into_iter().filter_map(|component| component.into_iter().min());
    entries.filter(|&id| predecessors[id] > 1 && !exits[id].edges.is_empty()).collect()
}

/// Where `edges` lead, each state once.
pub fn targets(edges: &[Edge]) -> Vec<DfaStateId> {
    let mut targets = edges.iter().map(|edge| edge.to).collect::<Vec<_>>();
    sort_distinct(&mut targets);
    targets
}
