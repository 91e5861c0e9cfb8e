//! What the readings have read: a shared forest with at most two children to a node.
//!
//! The real stack finds most moves in the tables by itself. So from left to right, a tree spells
//! only its tokens and the reductions that were chosen at forks.

use super::graph::{Edge, NodeId, View};
use crate::driver::Lexeme;
use crate::lexer::Position;
use crate::tables::Reduction;
use alloc::vec::Vec;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct TreeId(u32);

impl TreeId {
    pub(super) const NONE: Self = Self(u32::MAX);
    /// The ids from here on stand for the symbols of the real stack.
    pub(super) const FIRST_SLOT: u32 = 1 << 31;

    pub(super) fn of_slot(nth: u32) -> Self {
        Self(Self::FIRST_SLOT + nth)
    }

    pub(super) fn slot(self) -> Option<usize> {
        self.0.checked_sub(Self::FIRST_SLOT).filter(|_| self != Self::NONE).map(|nth| nth as usize)
    }

    /// Its place in the forest, if it is there.
    #[inline]
    pub(super) fn index(self) -> Option<usize> {
        (self.0 < Self::FIRST_SLOT).then_some(self.0 as usize)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct LeafId(u32);

/// Where the value of a token comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    Input,
    /// Its piece of the input is gone. If it has a value, the machine keeps it at this place.
    Shelf(Option<u32>),
    /// It is not in the input.
    Inserted,
}

/// A token that some readings have taken.
#[derive(Clone, Copy)]
pub(crate) struct Leaf {
    pub(crate) lexeme: Lexeme,
    /// The position from which it was read.
    pub(crate) from: Position,
    pub(crate) origin: Origin,
}

/// One way to read some text as the end of an alternative: one symbol, and those after it.
#[derive(Clone, Copy)]
pub(super) struct Packing {
    reduction: u32,
    pub(super) first: TreeId,
    pub(super) rest: TreeId,
}

impl Packing {
    pub(super) fn new(reduction: Reduction, first: TreeId, rest: TreeId) -> Self {
        Self { reduction: reduction.0 as u32, first, rest }
    }

    /// A whole sentence, and the end of the input.
    pub(super) fn accepting(first: TreeId, rest: TreeId) -> Self {
        Self { reduction: u32::MAX, first, rest }
    }

    pub(super) fn reduction(self) -> Option<Reduction> {
        (self.reduction != u32::MAX).then_some(Reduction(self.reduction as usize))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Branch {
    pub(super) packing: Packing,
    /// A branch with another packing of the same text.
    pub(super) rival: TreeId,
    /// The token after it.
    pub(super) next: LeafId,
    /// It is a whole symbol, and not just the end of an alternative.
    pub(super) is_rule: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Tree {
    Leaf(LeafId),
    Choice(u32),
    Branch(Branch),
    /// A rule that holds the edges from one node down to another, and then the `rest` of `packing`.
    Slide {
        packing: Packing,
        from: NodeId,
        to: NodeId,
        next: LeafId,
    },
}

#[derive(Default)]
pub(super) struct Forest {
    pub(super) trees: Vec<Tree>,
    pub(super) leaves: Vec<Leaf>,
    /// For each leaf, the first that was read from the same position.
    firsts: Vec<LeafId>,
    /// Some text may have two packings.
    pub(super) has_rivals: bool,
}

/// The size of a [`Forest`] at some time.
#[derive(Clone, Copy)]
pub(super) struct Mark(usize, usize);

impl Forest {
    pub(super) fn clear(&mut self) {
        self.truncate(Mark(0, 0));
        self.has_rivals = false;
    }

    pub(super) fn mark(&self) -> Mark {
        Mark(self.trees.len(), self.leaves.len())
    }

    pub(super) fn truncate(&mut self, Mark(trees, leaves): Mark) {
        self.trees.truncate(trees);
        self.leaves.truncate(leaves);
        self.firsts.truncate(leaves);
    }

    #[inline]
    pub(super) fn get(&self, id: TreeId) -> Option<Tree> {
        id.index().map(|nth| self.trees[nth])
    }

    pub(super) fn branch(&self, id: TreeId) -> Option<Branch> {
        if let Some(Tree::Branch(branch)) = self.get(id) { Some(branch) } else { None }
    }

    pub(super) fn leaf(&self, LeafId(nth): LeafId) -> &Leaf {
        &self.leaves[nth as usize]
    }

    pub(super) fn next_leaf(&self) -> LeafId {
        LeafId(self.leaves.len() as u32)
    }

    /// Whether two leaves were read from one position.
    pub(super) fn begin_together(&self, one: LeafId, other: LeafId) -> bool {
        self.firsts[one.0 as usize] == self.firsts[other.0 as usize]
    }

    #[inline]
    pub(super) fn add(&mut self, tree: Tree) -> TreeId {
        self.trees.push(tree);
        TreeId(self.trees.len() as u32 - 1)
    }

    /// Adds `leaf`, which is read from the same position as `first`, or is that one.
    pub(super) fn add_leaf(&mut self, leaf: Leaf, first: LeafId) -> TreeId {
        let id = self.next_leaf();
        self.leaves.push(leaf);
        self.firsts.push(first);
        self.add(Tree::Leaf(id))
    }

    /// Adds a branch before the latest leaf.
    #[inline]
    pub(super) fn add_branch(&mut self, packing: Packing, is_rule: bool) -> TreeId {
        let next = self.latest();
        self.add(Tree::Branch(Branch { packing, rival: TreeId::NONE, next, is_rule }))
    }

    pub(super) fn latest(&self) -> LeafId {
        LeafId(self.leaves.len() as u32 - 1)
    }

    /// Adds another way to read the text of the branch `id`.
    pub(super) fn pack(&mut self, id: TreeId, packing: Packing) {
        let Some(branch) = self.branch(id) else { return };
        let rival = self.add(Tree::Branch(Branch { packing, ..branch }));
        self.set(id, Branch { rival, ..branch });
        self.has_rivals = true;
    }

    pub(super) fn set(&mut self, TreeId(nth): TreeId, branch: Branch) {
        self.trees[nth as usize] = Tree::Branch(branch);
    }

    /// [`Self::get`], which makes branches of a slide.
    #[inline]
    pub(super) fn open(&mut self, id: TreeId, view: &View<'_>) -> Option<Tree> {
        if let Some(Tree::Slide { mut packing, mut from, to, next }) = self.get(id) {
            let mut branch = Branch { packing, rival: TreeId::NONE, next, is_rule: false };
            while from != to {
                let Edge { below, tree, .. } = view.node(from).edge;
                let rest = self.add(Tree::Branch(branch));
                (packing, from) = (Packing { first: tree, rest, ..packing }, below);
                branch.packing = packing;
            }
            self.set(id, Branch { is_rule: true, ..branch });
        }
        self.get(id)
    }

    /// Gives `visit` all but the branches of the `pending` trees, from left to right. The last of
    /// them is the leftmost.
    pub(super) fn spell(
        &mut self,
        pending: &mut Vec<TreeId>,
        view: &View<'_>,
        mut visit: impl FnMut(TreeId, Option<Tree>),
    ) {
        while let Some(mut id) = pending.pop() {
            loop {
                match self.open(id, view) {
                    Some(Tree::Branch(Branch { packing, .. })) => {
                        if packing.rest != TreeId::NONE {
                            pending.push(packing.rest);
                        }
                        id = packing.first;
                    }
                    tree => break visit(id, tree),
                }
            }
        }
    }
}
