//! All moves of some readings before one token.
//!
//! A reduction goes down one edge at a time, as in Scott, Johnstone and Economopoulos, "BRNGLR: a
//! cubic Tomita-style GLR parsing algorithm" (2007), and waits at each node that may still gain an
//! edge. So empty rules and hidden left recursion need no case of their own.

use super::budget::{Budget, Spent};
use super::forest::{Forest, Packing, Tree, TreeId};
use super::graph::{Edge, NodeId, View};
use super::slide::{STRIDE, Slides};
use crate::tables::{Action, Cell, Reduction, Row, Tables, Target, Terminal};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// Most levels make fewer trees than this, and search them fastest one by one.
const FEW: usize = 24;

/// A reduction on its way down.
#[derive(Clone, Copy)]
struct Descent {
    reduction: Reduction,
    /// The GOTO column of its rule.
    column: usize,
    /// The symbols that it has yet to take off, and the tree of those after them.
    left: usize,
    rest: TreeId,
}

/// A node with a rule's column and 0, or with a reduction and the symbols that it has left.
type Key = (NodeId, u32, u32);

/// What levels keep between them, and what the last one has come to.
#[derive(Default)]
pub(super) struct Work {
    tasks: Vec<(Descent, Edge)>,
    /// The nodes that reductions have made.
    entered: Vec<(Cell, NodeId)>,
    waiting: Vec<(NodeId, Descent)>,
    few: Vec<(Key, TreeId)>,
    many: BTreeMap<Key, TreeId>,
    pub(super) slides: Slides,
    /// The nodes that take the token, and where that leads; nowhere if they accept.
    pub(super) takers: Vec<(NodeId, Option<Cell>)>,
    /// A reduction has had a choice between older edges.
    pub(super) has_branched: bool,
}

impl Work {
    pub(super) fn rows(&self, tables: &Tables) -> impl Iterator<Item = Row> {
        let rows = tables.rows;
        self.entered.iter().map(|each| Row(each.0.0)).filter(move |row| row.0 < rows)
    }

    #[inline]
    fn find(&self, key: Key) -> Option<TreeId> {
        let found = self.few.iter().find(|each| each.0 == key).map(|each| each.1);
        found.or_else(|| if self.few.len() < FEW { None } else { self.many.get(&key).copied() })
    }

    #[inline]
    fn remember(&mut self, key: Key, tree: TreeId) {
        match self.few.len() {
            ..FEW => self.few.push((key, tree)),
            _ => _ = self.many.insert(key, tree),
        }
    }
}

/// How much of a level is wanted.
pub(super) enum Wanted<'a> {
    /// One node that takes the token.
    Verdict,
    Stacks,
    /// Those and their trees, before the forest's latest leaf.
    Trees(&'a mut Forest),
}

pub(super) struct Level<'a> {
    tables: &'static Tables,
    view: View<'a>,
    work: &'a mut Work,
    budget: &'a mut Budget,
    wanted: Wanted<'a>,
    token: Terminal,
    /// The nodes from here on are this level's.
    first: NodeId,
    /// The nodes before this one outlast the level, so slides over them can be remembered.
    lasting: NodeId,
    may_slide: bool,
    has_slid: bool,
    /// Two parses have met after a slide, and may have parted within it.
    is_blurred: bool,
}

impl<'a> Level<'a> {
    #[inline]
    pub(super) fn new(
        tables: &'static Tables,
        view: View<'a>,
        (work, budget): (&'a mut Work, &'a mut Budget),
        token: Terminal,
        wanted: Wanted<'a>,
    ) -> Self {
        let first = view.graph.next_id();
        let lasting = view.graph.lasting.unwrap_or(first);
        let [may_slide, has_slid, is_blurred] = [true, false, false];
        Self {
            tables,
            view,
            work,
            budget,
            wanted,
            token,
            first,
            lasting,
            may_slide,
            has_slid,
            is_blurred,
        }
    }

    /// Makes all moves of `heads`, up to the takers.
    pub(super) fn run(mut self, heads: &[NodeId]) -> Result<(), Spent> {
        let marks = (self.view.graph.mark(), self.forest().map(|forest| forest.mark()));
        self.attempt(heads)?;
        if let (true, Some(mark), Some(forest)) = (self.is_blurred, marks.1, self.forest()) {
            forest.truncate(mark);
            self.view.graph.truncate(marks.0);
            [self.may_slide, self.has_slid, self.is_blurred] = [false; 3];
            self.attempt(heads)?;
        }
        self.view.relink(marks.0);
        Ok(())
    }

    fn attempt(&mut self, heads: &[NodeId]) -> Result<(), Spent> {
        let Work { tasks, entered, waiting, few, many, takers, has_branched, .. } = &mut *self.work;
        if few.len() == FEW {
            many.clear();
        }
        tasks.clear();
        entered.clear();
        waiting.clear();
        few.clear();
        takers.clear();
        *has_branched = false;
        for &head in heads {
            self.budget.spend(1)?;
            self.act(head, self.view.node(head).state());
            while !self.is_blurred {
                if matches!(self.wanted, Wanted::Verdict) && !self.work.takers.is_empty() {
                    return Ok(());
                }
                let Some((descent, edge)) = self.work.tasks.pop() else { break };
                self.budget.spend(1)?;
                self.cross(descent, edge)?;
            }
        }
        Ok(())
    }

    #[inline]
    fn forest(&mut self) -> Option<&mut Forest> {
        if let Wanted::Trees(forest) = &mut self.wanted { Some(forest) } else { None }
    }

    fn act(&mut self, node: NodeId, state: Cell) {
        match self.tables.action_in(state, self.token) {
            Action::Fork(fork) => {
                for action in self.tables.moves(fork).rev() {
                    self.make(node, action, true);
                }
            }
            action => self.make(node, action, false),
        }
    }

    #[inline]
    fn make(&mut self, node: NodeId, action: Action, is_chosen: bool) {
        match action {
            Action::Shift(target) => self.work.takers.push((node, Some(target))),
            Action::Accept => self.work.takers.push((node, None)),
            Action::Reduce(reduction) => {
                let forest = self.forest().filter(|_| is_chosen);
                let rest = forest
                    .map_or(TreeId::NONE, |forest| forest.add(Tree::Choice(reduction.0 as u32)));
                let shape = self.tables.shape(reduction);
                self.arrive(
                    Descent { reduction, column: shape.column, left: shape.length, rest },
                    node,
                );
            }
            Action::Fork(_) | Action::Fail => {}
        }
    }

    /// Sends `descent` down each edge that `id` has, and each that it will have.
    #[inline]
    fn arrive(&mut self, descent: Descent, id: NodeId) {
        if descent.left == 0 {
            return self.work.tasks.push((descent, Edge::new(id, TreeId::NONE)));
        }
        let node = self.view.node(id);
        let mut next = Some(node.edge);
        while let Some(edge) = next {
            self.work.tasks.push((descent, edge));
            next = self.view.edge_after(id, edge);
        }
        match id >= self.first {
            true => self.work.waiting.push((id, descent)),
            false => self.work.has_branched |= node.is_merged(),
        }
    }

    fn cross(&mut self, descent: Descent, edge: Edge) -> Result<(), Spent> {
        let Descent { reduction, column, left, rest } = descent;
        let packing = Packing::new(reduction, edge.tree, rest);
        if left <= 1 {
            return self.enter(column, packing, edge.below);
        }
        let key = (edge.below, reduction.0 as u32, left as u32);
        if !self.merge(key, packing) {
            let rest =
                self.forest().map_or(TreeId::NONE, |forest| forest.add_branch(packing, false));
            self.work.remember(key, rest);
            self.arrive(Descent { left: left - 1, rest, ..descent }, edge.below);
        }
        Ok(())
    }

    /// Whether there is a tree for `key` already, which then gets `packing` too.
    #[inline]
    fn merge(&mut self, key: Key, packing: Packing) -> bool {
        let Some(known) = self.work.find(key) else { return false };
        if let Wanted::Trees(forest) = &mut self.wanted {
            forest.pack(known, packing);
            self.is_blurred |= self.has_slid;
        }
        true
    }

    /// Puts the rule with this `column` on `below`.
    fn enter(
        &mut self,
        mut column: usize,
        packing: Packing,
        mut below: NodeId,
    ) -> Result<(), Spent> {
        if self.merge((below, column as u32, 0), packing) {
            return Ok(());
        }
        let mut tree =
            self.forest().map_or(TreeId::NONE, |forest| forest.add_branch(packing, true));
        self.work.remember((below, column as u32, 0), tree);
        if self.may_slide && self.work.few.len() >= STRIDE && below < self.first {
            let start = (below, column, self.token);
            let end =
                self.work.slides.run(self.tables, &self.view, start, self.lasting, self.budget)?;
            if let Some((to, reduction)) = end {
                let (from, packing) = (below, Packing::new(reduction, tree, TreeId::NONE));
                (self.has_slid, below, column) = (true, to, self.tables.shape(reduction).column);
                if self.merge((below, column as u32, 0), packing) {
                    return Ok(());
                }
                let slide = |forest: &mut Forest| {
                    forest.add(Tree::Slide { packing, from, to, next: forest.latest() })
                };
                tree = self.forest().map_or(TreeId::NONE, slide);
                self.work.remember((below, column as u32, 0), tree);
            }
        }
        let (state, edge) =
            (self.tables.entered(self.view.node(below).row(), column), Edge::new(below, tree));
        let Work { entered, waiting, tasks, .. } = &mut *self.work;
        match entered.iter().find(|each| each.0 == state) {
            Some(&(_, id)) => {
                self.view.link(id, edge);
                tasks.extend(waiting.iter().filter(|each| each.0 == id).map(|each| (each.1, edge)));
            }
            None => {
                let id = self.view.add(state, edge);
                entered.push((state, id));
                self.act(id, state);
            }
        }
        self.budget.spend((self.work.entered.len() + self.work.waiting.len()) / 64)
    }
}

/// The row of a node in `state`, unless that can only reduce.
pub(super) fn row_of(tables: &Tables, state: Cell) -> Option<Row> {
    if let Target::Row(row) = tables.target(state) { Some(row) } else { None }
}
