//! A walk through a tree with a stack of its own.

use super::{Node, NodeKind};
use crate::chars::Units;
use alloc::vec::Vec;

/// One step of [`Node::walk`]. A leaf is entered and left too.
///
/// ```
/// use lr_runtime::Visit;
/// lr_runtime::grammar! { #[tree(Kind)] parser Nest; pub Pair { "(" Pair* ")" } }
///
/// let (tree, _) = Nest::pair().parse_tree("(() (()))");
/// let (mut depth, mut deepest) = (0, 0);
/// for visit in tree.root().walk() {
///     match visit {
///         Visit::Enter(node) => depth += usize::from(node.kind() == Some(Kind::Pair)),
///         Visit::Leave(node) => depth -= usize::from(node.kind() == Some(Kind::Pair)),
///     }
///     deepest = deepest.max(depth);
/// }
/// assert_eq!(deepest, 3);
/// ```
#[derive(Debug, PartialEq, Eq)]
pub enum Visit<'tree, K: NodeKind, T: Units + ?Sized = str> {
    /// Before the node's children.
    Enter(Node<'tree, K, T>),
    /// After them.
    Leave(Node<'tree, K, T>),
}

impl<K: NodeKind, T: Units + ?Sized> Clone for Visit<'_, K, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K: NodeKind, T: Units + ?Sized> Copy for Visit<'_, K, T> {}

pub(super) struct Walk<'tree, K, T: ?Sized> {
    next: Option<Node<'tree, K, T>>,
    open: Vec<Node<'tree, K, T>>,
}

impl<K, T: ?Sized> Clone for Walk<'_, K, T> {
    fn clone(&self) -> Self {
        Self { next: self.next, open: self.open.clone() }
    }
}

impl<'tree, K, T: ?Sized> Walk<'tree, K, T> {
    pub(super) fn new(top: Node<'tree, K, T>) -> Self {
        Self { next: Some(top), open: Vec::new() }
    }
}

impl<'tree, K: NodeKind, T: Units + ?Sized> Iterator for Walk<'tree, K, T> {
    type Item = Visit<'tree, K, T>;

    fn next(&mut self) -> Option<Self::Item> {
        match self.next.filter(|&next| self.open.last().is_none_or(|open| open.holds(next))) {
            Some(node) => {
                self.open.push(node);
                self.next = node.following();
                Some(Visit::Enter(node))
            }
            None => {
                self.next = self.next.filter(|_| self.open.len() > 1);
                self.open.pop().map(Visit::Leave)
            }
        }
    }
}
