//! The reference for a table with forks: it follows all readings at once on a graph-structured
//! stack (Tomita, 1985).
//!
//! A reduction goes down one edge at a time, as in Scott, Johnstone and Economopoulos, "BRNGLR: a
//! cubic Tomita-style GLR parsing algorithm" (2007), and waits at each state that may still gain an
//! edge. So empty rules and hidden left recursion need no case of their own.

use super::forest::{Forest, Packing, Parse, TreeId};
use super::{Action, Outcome, Refusal, Table};
use crate::automaton::StateId;
use crate::collections::{IdVec, IndexMap, Interner, sort_distinct};
use crate::grammar::{AltId, Grammar, TokenId};
use std::cell::RefCell;
use std::rc::Rc;

/// The steps that one parse may take, besides `STEPS_PER_TOKEN` for each token.
pub const MAX_READING_STEPS: usize = 20_000_000;
const STEPS_PER_TOKEN: usize = 1_000;
/// So many nodes that are on no stack are not worth a sweep.
const SPARE_NODES: usize = 10_000;

crate::id_type! {
    /// A state on top of one or more stacks.
    pub StackId
}

/// One thing that happens to the readings before a token is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// This stack has more than one action.
    Split(StackId),
    /// The first stack takes the token, and becomes the second.
    Shift(StackId, StackId),
    /// The first stack reduces this alternative, whose symbols stood on the second, and becomes the third.
    Reduce(StackId, (AltId, StackId), StackId),
    /// The same, where the third has been made already from the same text: an ambiguity.
    Merge(StackId, (AltId, StackId), StackId),
    /// This stack has no action.
    Die(StackId),
    /// This stack accepts the input.
    Accept(StackId),
}

#[derive(Clone, Copy, Debug)]
struct Edge {
    below: StackId,
    tree: TreeId,
}

#[derive(Debug)]
struct Node {
    state: StateId,
    /// The first leads to an older node.
    edges: Vec<Edge>,
}

#[derive(Debug, Default)]
struct Graph {
    nodes: IdVec<StackId, Node>,
    forest: Forest,
    steps: usize,
    income: usize,
}

impl Graph {
    /// Drops the nodes that are below none of `heads`, and gives the size of the rest.
    fn sweep(&mut self, heads: &mut [StackId]) -> usize {
        let (mut old, mut size) = (std::mem::take(&mut self.nodes), 0);
        let mut kept: Interner<StackId, StackId> = Interner::default();
        heads.iter_mut().for_each(|head| *head = kept.intern(*head));
        while let Some(&id) = kept.get_index(self.nodes.len()) {
            let mut edges = std::mem::take(&mut old[id].edges);
            edges.iter_mut().for_each(|edge| edge.below = kept.intern(edge.below));
            size += edges.len();
            self.nodes.push(Node { state: old[id].state, edges });
        }
        size
    }
}

/// A parser that takes one token at a time, on all its stacks. Its clones share their past.
#[derive(Clone, Debug)]
pub struct Readings<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    graph: Rc<RefCell<Graph>>,
    heads: Vec<StackId>,
    root: Option<TreeId>,
    has_split: bool,
}

/// A reduction on its way down from `top`.
#[derive(Clone, Copy)]
struct Descent {
    top: StackId,
    alt: AltId,
    /// The symbols that it has yet to take off, and the tree of those after them.
    left: usize,
    rest: Option<TreeId>,
}

/// All moves before one token.
struct Level<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    graph: &'a mut Graph,
    token: TokenId,
    /// The nodes that reductions have made, with the reductions that have come to each.
    entered: IndexMap<StateId, (StackId, Vec<Descent>)>,
    edges: IndexMap<(StateId, StackId), TreeId>,
    rests: IndexMap<(AltId, usize, StackId), TreeId>,
    /// Without an edge, the alternative is empty.
    tasks: Vec<(Descent, Option<Edge>)>,
    shifts: Vec<(StackId, StateId)>,
    accepting: Option<StackId>,
    events: Vec<Event>,
    /// A reduction has had a choice between older edges.
    has_branched: bool,
}

impl<'a> Readings<'a> {
    /// A recogniser in the state `start`.
    pub fn new(grammar: &'a Grammar, table: &'a Table, start: StateId) -> Self {
        let mut graph = Graph::default();
        let heads = vec![graph.nodes.push(Node { state: start, edges: Vec::new() })];
        Self {
            grammar,
            table,
            graph: Rc::new(RefCell::new(graph)),
            heads,
            root: None,
            has_split: false,
        }
    }

    /// The same, before any token, but it keeps the trees for [`Self::winner`].
    pub fn with_trees(self) -> Self {
        self.graph.borrow_mut().forest = Forest::kept();
        self
    }

    /// The tops of the stacks.
    pub fn heads(&self) -> &[StackId] {
        &self.heads
    }

    /// The states of the first of the stacks that `top` stands for, bottom first.
    pub fn stack(&self, top: StackId) -> Vec<StateId> {
        let nodes = &self.graph.borrow().nodes;
        let ids = std::iter::successors(Some(top), |&id| Some(nodes[id].edges.first()?.below));
        let mut states: Vec<_> = ids.map(|id| nodes[id].state).collect();
        states.reverse();
        states
    }

    /// The state on top of the stacks that `top` stands for.
    pub fn state(&self, top: StackId) -> StateId {
        self.graph.borrow().nodes[top].state
    }

    /// Whether there has ever been more than one reading.
    pub fn has_split(&self) -> bool {
        self.has_split
    }

    /// Parses `tokens` and then the end of the input.
    pub fn parse(&mut self, tokens: &[TokenId]) -> Outcome {
        let mut crowded = SPARE_NODES;
        for (at, &token) in tokens.iter().chain([&TokenId::END]).enumerate() {
            if let Some(graph) = Rc::get_mut(&mut self.graph).map(RefCell::get_mut)
                && graph.nodes.len() > crowded
            {
                crowded = 2 * graph.sweep(&mut self.heads) + SPARE_NODES;
            }
            self.feed(token, &mut Vec::new()).map_err(|refusal| (at, refusal))?;
            if token == TokenId::END {
                break;
            }
        }
        Ok(())
    }

    /// Moves until `token` is shifted, or until [`TokenId::END`] is accepted, and adds the moves to
    /// `events`. A refused token leaves the stacks as they were.
    pub fn feed(&mut self, token: TokenId, events: &mut Vec<Event>) -> Result<(), Refusal> {
        let graph = &mut *self.graph.borrow_mut();
        graph.income += STEPS_PER_TOKEN;
        let mut heads = self.heads.clone();
        // A yacc grammar can name the end of the input, which is then shifted but never used up.
        for _ in 0..self.table.rows.len() + graph.nodes.len() {
            let mut level = Level::new(self, graph, token);
            level.run(&heads)?;
            heads = level.shift();
            self.has_split |= level.events.iter().any(|event| matches!(event, Event::Split(_)));
            events.append(&mut level.events);
            if let Some(top) = level.accepting {
                (self.root, self.heads) = (Some(graph.nodes[top].edges[0].tree), vec![top]);
                return Ok(());
            } else if heads.is_empty() {
                break;
            } else if token != TokenId::END {
                self.heads = heads;
                return Ok(());
            }
        }
        Err(Refusal::Unexpected)
    }

    /// Whether `feed` would take `token`.
    pub fn accepts(&self, token: TokenId) -> bool {
        self.clone().feed(token, &mut Vec::new()).is_ok()
    }

    /// The tokens that `feed` would take, without `error`.
    pub fn expected(&self) -> Vec<TokenId> {
        let tokens = self.grammar.tokens().ids();
        tokens.filter(|&t| Some(t) != self.grammar.draft().error && self.accepts(t)).collect()
    }

    /// Whether some of the stacks may take `token` and others not.
    pub fn may_disagree(&self, token: TokenId) -> bool {
        let graph = &mut *self.graph.borrow_mut();
        let mut verdicts = self.heads.iter().map(|&head| {
            let mut level = Level::new(self, graph, token);
            level.run(&[head]).ok()?;
            let is_taken = level.accepting.is_some() || !level.shifts.is_empty();
            (!(is_taken && level.has_branched)).then_some(is_taken)
        });
        let first = verdicts.next().flatten();
        first.is_none() || verdicts.any(|verdict| verdict != first)
    }

    /// The same stacks in several parts, divided where they differ nearest to the top. One part if
    /// there is one stack.
    pub fn divide(&self) -> Vec<Self> {
        let with = |head| Self { heads: vec![head], ..self.clone() };
        let [mut id] = self.heads[..] else {
            return self.heads.iter().copied().map(with).collect();
        };
        let (graph, mut above) = (&mut *self.graph.borrow_mut(), Vec::new());
        while let [edge] = graph.nodes[id].edges[..] {
            above.push((graph.nodes[id].state, edge.tree));
            id = edge.below;
        }
        let (state, edges) = (graph.nodes[id].state, graph.nodes[id].edges.clone());
        if edges.is_empty() {
            return vec![self.clone()];
        }
        let copy = |edge: Edge| {
            graph.steps += above.len();
            let path = [(state, edge.tree)].into_iter().chain(above.iter().rev().copied());
            path.fold(edge.below, |below, (state, tree)| {
                graph.nodes.push(Node { state, edges: vec![Edge { below, tree }] })
            })
        };
        edges.into_iter().map(copy).map(with).collect()
    }

    /// Takes in the stacks of `other`, which is a clone that has read as far.
    pub fn join(&mut self, other: &Self) {
        self.heads.extend(&other.heads);
        sort_distinct(&mut self.heads);
    }

    /// The parse that priorities choose, once the input is accepted [with trees](Self::with_trees).
    /// `None` too for a tree that is too large.
    pub fn winner(&self) -> Option<Parse> {
        self.graph.borrow().forest.winner(self.grammar, self.root?)
    }
}

impl<'a> Level<'a> {
    fn new(readings: &Readings<'a>, graph: &'a mut Graph, token: TokenId) -> Self {
        let Readings { grammar, table, .. } = *readings;
        let (entered, edges, rests, tasks, shifts, accepting, events, has_branched) =
            Default::default();
        Self {
            grammar,
            table,
            graph,
            token,
            entered,
            edges,
            rests,
            tasks,
            shifts,
            accepting,
            events,
            has_branched,
        }
    }

    fn run(&mut self, heads: &[StackId]) -> Result<(), Refusal> {
        for &head in heads {
            self.act(head);
            while let Some((descent, edge)) = self.tasks.pop() {
                self.graph.steps += 1;
                if self.graph.steps > MAX_READING_STEPS + self.graph.income {
                    return Err(Refusal::TooManyReadings);
                }
                self.cross(descent, edge);
            }
        }
        Ok(())
    }

    fn act(&mut self, top: StackId) {
        let actions = self.table.actions(self.grammar, self.graph.nodes[top].state, self.token);
        match actions.len() {
            0 => self.events.push(Event::Die(top)),
            1 => {}
            _ => self.events.push(Event::Split(top)),
        }
        for action in actions.into_iter().rev() {
            match action {
                Action::Shift(state) => self.shifts.push((top, state)),
                Action::Reduce(alt) => {
                    let left = self.grammar[alt].symbols.len();
                    self.arrive(Descent { top, alt, left, rest: None }, top);
                }
                Action::Accept => self.accepting = Some(top),
                Action::Error => {}
            }
        }
    }

    /// Sends `descent` down each edge that `node` has, and each that it will have.
    fn arrive(&mut self, descent: Descent, node: StackId) {
        if descent.left == 0 {
            return self.tasks.push((descent, None));
        }
        let Node { state, edges } = &self.graph.nodes[node];
        self.tasks.extend(edges.iter().rev().map(|&edge| (descent, Some(edge))));
        match self.entered.get_mut(state) {
            Some((id, waiting)) if *id == node => waiting.push(descent),
            _ => self.has_branched |= edges.len() > 1,
        }
    }

    fn cross(&mut self, descent: Descent, edge: Option<Edge>) {
        let Descent { top, alt, left, rest } = descent;
        let packing = Packing { alt, first: edge.map(|edge| edge.tree), rest };
        let below = edge.map_or(top, |edge| edge.below);
        if left <= 1 {
            return self.enter(top, packing, below);
        }
        match self.rests.get(&(alt, left, below)) {
            Some(&tree) => self.graph.forest.pack(tree, packing),
            None => {
                let tree = self.graph.forest.branch(packing, false);
                self.rests.insert((alt, left, below), tree);
                self.arrive(Descent { left: left - 1, rest: Some(tree), ..descent }, below);
            }
        }
    }

    /// Puts the rule of `packing`, which `top` has reduced, on `below`.
    fn enter(&mut self, top: StackId, packing: Packing, below: StackId) {
        let Graph { nodes, forest, .. } = &mut *self.graph;
        let state = self.table.goto(nodes[below].state, self.grammar[packing.alt].rule);
        let state = state.expect("a reduction has its goto");
        let known = self.entered.len();
        let add = || (nodes.push(Node { state, edges: Vec::new() }), Vec::new());
        let (node, waiting) = &*self.entered.entry(state).or_insert_with(add);
        let node = *node;
        if let Some(&tree) = self.edges.get(&(state, below)) {
            self.events.push(Event::Merge(top, (packing.alt, below), node));
            return forest.pack(tree, packing);
        }
        let edge = Edge { below, tree: forest.branch(packing, true) };
        self.edges.insert((state, below), edge.tree);
        self.events.push(Event::Reduce(top, (packing.alt, below), node));
        self.tasks.extend(waiting.iter().map(|&descent| (descent, Some(edge))));
        nodes[node].edges.push(edge);
        if self.entered.len() > known {
            self.act(node);
        }
    }

    /// The stacks after the token.
    fn shift(&mut self) -> Vec<StackId> {
        let Graph { nodes, forest, .. } = &mut *self.graph;
        let (tree, mut heads) = (forest.leaf(self.token), IndexMap::default());
        for &(below, state) in &self.shifts {
            let add = || nodes.push(Node { state, edges: Vec::new() });
            let head = *heads.entry(state).or_insert_with(add);
            nodes[head].edges.push(Edge { below, tree });
            self.events.push(Event::Shift(below, head));
        }
        self.events.extend(self.accepting.map(Event::Accept));
        heads.into_values().collect()
    }
}
