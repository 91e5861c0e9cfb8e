//! A graph-structured stack (Tomita, 1985) whose bottom is the real stack.

use super::forest::TreeId;
use crate::handle::Slot;
use crate::tables::{Cell, Row};
use alloc::vec::Vec;
use core::iter::successors;

/// A state on top of one or more stacks. The real stack's come first, by their height.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct NodeId(pub(super) u32);

/// A symbol between two states.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) below: NodeId,
    pub(super) tree: TreeId,
    /// The place of its node's next edge in the graph, plus 1; or 0.
    next: u32,
}

impl Edge {
    pub(super) fn new(below: NodeId, tree: TreeId) -> Self {
        Self { below, tree, next: 0 }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Node {
    state: u32,
    /// That of the stack along first edges.
    pub(super) height: u32,
    /// It stands for one stack.
    pub(super) is_linear: bool,
    /// The first leads to an older node.
    pub(super) edge: Edge,
}

impl Node {
    /// The cell that entered it: a row, or a state that can only reduce.
    pub(super) fn state(self) -> Cell {
        Cell(self.state as usize)
    }

    /// The state of a node that has another on top.
    pub(super) fn row(self) -> Row {
        Row(self.state as usize)
    }

    pub(super) fn is_merged(self) -> bool {
        self.edge.next != 0
    }
}

#[derive(Default)]
pub(super) struct Graph {
    first: NodeId,
    /// If its nodes, and perhaps some before them, may soon be others: the first of those.
    pub(super) lasting: Option<NodeId>,
    nodes: Vec<Node>,
    edges: Vec<Edge>,
}

/// The size of a [`Graph`] at some time.
#[derive(Clone, Copy)]
pub(super) struct Mark(usize, usize);

impl Graph {
    /// Empties it, to lie on top of the nodes before `first`.
    pub(super) fn reset(&mut self, first: NodeId) {
        self.first = first;
        self.truncate(Mark(0, 0));
    }

    pub(super) fn next_id(&self) -> NodeId {
        NodeId(self.first.0 + self.nodes.len() as u32)
    }

    pub(super) fn mark(&self) -> Mark {
        Mark(self.nodes.len(), self.edges.len())
    }

    /// No node from before `mark` may have gained an edge since.
    pub(super) fn truncate(&mut self, Mark(nodes, edges): Mark) {
        self.nodes.truncate(nodes);
        self.edges.truncate(edges);
    }

    #[inline]
    pub(super) fn get(&self, id: NodeId) -> Option<Node> {
        id.0.checked_sub(self.first.0).map(|nth| self.nodes[nth as usize])
    }
}

/// The real stack, and any graph on it that is only read.
#[derive(Clone, Copy)]
pub(super) struct Floor<'a> {
    /// Those in use.
    pub(super) slots: &'a [Slot],
    pub(super) row: Row,
    pub(super) graph: Option<&'a Graph>,
}

/// All nodes, of which the newest can change.
pub(super) struct View<'a> {
    pub(super) floor: Floor<'a>,
    pub(super) graph: &'a mut Graph,
}

impl View<'_> {
    pub(super) fn reborrow(&mut self) -> View<'_> {
        View { floor: self.floor, graph: self.graph }
    }

    pub(super) fn is_real(&self, id: NodeId) -> bool {
        id.0 as usize <= self.floor.slots.len()
    }

    #[inline]
    pub(super) fn node(&self, id: NodeId) -> Node {
        let Floor { slots, row, graph } = self.floor;
        self.graph.get(id).or_else(|| graph?.get(id)).unwrap_or_else(|| {
            let state = slots.get(id.0 as usize).map_or(row, Slot::below).0 as u32;
            let below = id.0.saturating_sub(1);
            let edge = Edge::new(NodeId(below), TreeId::of_slot(below));
            Node { state, height: id.0, is_linear: true, edge }
        })
    }

    /// The edge of `id` that comes after `edge`.
    #[inline]
    pub(super) fn edge_after(&self, id: NodeId, edge: Edge) -> Option<Edge> {
        let nth = edge.next.checked_sub(1)? as usize;
        let graph = if id >= self.graph.first { &*self.graph } else { self.floor.graph? };
        Some(graph.edges[nth])
    }

    #[inline]
    pub(super) fn add(&mut self, Cell(state): Cell, edge: Edge) -> NodeId {
        let (id, Node { height, is_linear, .. }) = (self.graph.next_id(), self.node(edge.below));
        let edge = Edge::new(edge.below, edge.tree);
        self.graph.nodes.push(Node { state: state as u32, height: height + 1, is_linear, edge });
        id
    }

    /// Gives `id` another edge. Nodes on top of it must be [looked at again](Self::relink).
    pub(super) fn link(&mut self, id: NodeId, edge: Edge) {
        let Graph { first, nodes, edges, .. } = &mut *self.graph;
        let node = &mut nodes[(id.0 - first.0) as usize];
        edges.push(Edge { next: node.edge.next, ..edge });
        (node.edge.next, node.is_linear) = (edges.len() as u32, false);
    }

    /// Works out again which of the nodes since `mark` stand for one stack.
    pub(super) fn relink(&mut self, Mark(nodes, edges): Mark) {
        if edges == self.graph.edges.len() {
            return;
        }
        for nth in nodes..self.graph.nodes.len() {
            self.graph.nodes[nth].is_linear &=
                self.node(self.graph.nodes[nth].edge.below).is_linear;
        }
    }

    /// The nodes of the `nth` stack of `heads`, top first and each with the edge that it takes, and
    /// the real node below them. Those along first edges come first, then those that leave them once.
    pub(super) fn stack(
        &self,
        heads: &[NodeId],
        nth: usize,
        nodes: &mut Vec<Node>,
    ) -> Option<NodeId> {
        let down = |head| {
            successors(Some(head), |&id| Some(self.node(id).edge.below))
                .take_while(|&id| !self.is_real(id))
        };
        let others = |id| {
            successors(self.edge_after(id, self.node(id).edge), move |&edge| {
                self.edge_after(id, edge)
            })
        };
        let detours = heads.iter().flat_map(|&head| {
            down(head).flat_map(move |id| others(id).map(move |edge| (head, Some((id, edge)))))
        });
        let (mut id, mut detour) =
            heads.iter().map(|&head| (head, None)).chain(detours).nth(nth)?;
        nodes.clear();
        while !self.is_real(id) {
            let node = self.node(id);
            let edge = detour.take_if(|detour| detour.0 == id).map_or(node.edge, |detour| detour.1);
            nodes.push(Node { edge, ..node });
            id = edge.below;
        }
        Some(id)
    }

    /// Adds to `parts` the stacks of `id`, divided where they differ nearest to the top. Gives the
    /// number of nodes that this has taken.
    pub(super) fn divide(&mut self, mut id: NodeId, parts: &mut Vec<NodeId>) -> usize {
        let mut above = Vec::new();
        while !self.node(id).is_merged() {
            above.push(self.node(id));
            id = self.node(id).edge.below;
        }
        let (merged, before) = (self.node(id), self.graph.nodes.len());
        let mut next = Some(merged.edge);
        while let Some(edge) = next {
            let bottom = self.add(merged.state(), edge);
            let copy =
                |below, node: &Node| self.add(node.state(), Edge::new(below, node.edge.tree));
            parts.push(above.iter().rev().fold(bottom, copy));
            next = self.edge_after(id, edge);
        }
        self.graph.nodes.len() - before
    }
}
