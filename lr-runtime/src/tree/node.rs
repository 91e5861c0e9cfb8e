//! A place in a tree.

use super::entry::{Entry, KindId, Role};
use super::walk::{Visit, Walk};
use super::{NodeKind, Tree};
use crate::Span;
use crate::chars::Units;
use core::hash::{Hash, Hasher};

/// A node of a [`Tree`]: what an alternative made, or a leaf. Two are equal if they are the same node
/// of the same tree. `Display` is that of [`Tree`], for its part of the tree.
///
/// ```
/// lr_runtime::grammar! {
///     #[tree(Kind)]
///     parser Calls;
///     tokens { NAME = r"[a-z]+"; }
///     pub Call { function:NAME "(" argument:(NAME | Call) ** "," ")" }
/// }
///
/// let (tree, _) = Calls::call().parse_tree("f(x, g(y))");
/// let inner = tree.root().fields("argument").last().unwrap();
/// assert_eq!((inner.kind(), inner.span().range()), (Some(Kind::Call), 5..9));
/// assert_eq!(inner.field("function").unwrap().text(), "g");
/// assert_eq!(inner.parent(), Some(tree.root()));
/// assert_eq!(inner.to_string(), "(Call NAME NAME)");
/// ```
pub struct Node<'tree, K, T: ?Sized = str> {
    tree: &'tree Tree<'tree, K, T>,
    index: usize,
}

impl<'tree, K: NodeKind, T: Units + ?Sized> Node<'tree, K, T> {
    pub(super) fn new(tree: &'tree Tree<'tree, K, T>, index: usize) -> Self {
        Self { tree, index }
    }

    fn entry(self) -> Entry {
        self.tree.entries[self.index]
    }

    /// The index after those of its descendants.
    fn after(self) -> usize {
        self.index + self.entry().descendants() + 1
    }

    /// Whether `other` is this node or lies below it.
    pub(super) fn holds(self, other: Self) -> bool {
        (self.index..self.after()).contains(&other.index)
    }

    /// The node after this one in the order of [`Self::descendants`].
    pub(super) fn following(self) -> Option<Self> {
        (self.index + 1 < self.tree.entries.len()).then(|| Self::new(self.tree, self.index + 1))
    }

    /// `None` for a literal or a skip without `#[node]`, for text that is no token, and for a node
    /// around what recovery gave up on.
    pub fn kind(self) -> Option<K> {
        K::ALL.get(usize::from(self.entry().kind.0.checked_sub(1)?)).copied()
    }

    /// The bytes that it covers.
    pub fn span(self) -> Span {
        let next = self.tree.entries.get(self.after());
        Span {
            start: self.entry().start(),
            end: next.map_or(self.tree.text.as_ref().len(), |next| next.start()),
        }
    }

    /// The text that it covers.
    pub fn text(self) -> &'tree T {
        &self.tree.text[self.span().range()]
    }

    /// Whether it is a token, skipped text or bad text. A rule's node is none, even if it is empty.
    pub fn is_leaf(self) -> bool {
        self.entry().role() != Role::Branch
    }

    /// Whether it is a leaf that the parser never saw: whitespace, a comment, a byte order mark.
    pub fn is_skipped(self) -> bool {
        self.entry().role() == Role::Skip
    }

    /// Whether recovery made it: an empty leaf for a missing token, a leaf for text that was too much,
    /// or a node without a kind around what was dropped or given to `error`.
    ///
    /// ```
    /// # lr_runtime::grammar! { #[tree(Kind)] parser Pairs; pub Pairs { ("(" "a" "b" ")")* } }
    /// let (tree, _) = Pairs::pairs().parse_tree("(a) (a b) (a b ?)");
    /// let errors = tree.leaves().filter(|leaf| leaf.is_error());
    /// assert_eq!(errors.map(|leaf| leaf.span().range()).collect::<Vec<_>>(), [2..2, 15..16]);
    /// ```
    pub fn is_error(self) -> bool {
        let entry = self.entry();
        entry.role() == Role::Error || (entry.role() == Role::Branch && entry.kind == KindId::NONE)
    }

    /// `None` for the root. It takes at most logarithmic time.
    pub fn parent(self) -> Option<Self> {
        let index = self.tree.parents.of(&self.tree.entries, self.index)?;
        Some(Self::new(self.tree, index))
    }

    /// The nodes right below it, in the order of the text, with the leaves that are skipped.
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        let within = move |index| (index < self.after()).then(|| Self::new(self.tree, index));
        core::iter::successors(within(self.index + 1), move |child| within(child.after()))
    }

    /// This node and all below it, each before its children.
    pub fn descendants(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        (self.index..self.after()).map(move |index| Self::new(self.tree, index))
    }

    /// The leaves among its [descendants](Self::descendants).
    pub fn leaves(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        self.descendants().filter(|node| node.is_leaf())
    }

    /// Its [descendants](Self::descendants), each as it is entered and as it is left. That does what
    /// a recursive function would, at any depth.
    pub fn walk(self) -> impl Iterator<Item = Visit<'tree, K, T>> + Clone {
        Walk::new(self)
    }

    /// The first of its [`fields`](Self::fields) with this name.
    pub fn field(self, name: &str) -> Option<Self> {
        self.fields(name).next()
    }

    /// The children that its alternative names as in `name:X`. Of a list, those are the elements.
    pub fn fields(self, name: &str) -> impl Iterator<Item = Self> + Clone {
        self.children().filter(move |child| self.tree.fields.has(child.entry().fields(), name))
    }
}

impl<K, T: ?Sized> Clone for Node<'_, K, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, T: ?Sized> Copy for Node<'_, K, T> {}

impl<K, T: ?Sized> PartialEq for Node<'_, K, T> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree, other.tree) && self.index == other.index
    }
}

impl<K, T: ?Sized> Eq for Node<'_, K, T> {}

impl<K, T: ?Sized> Hash for Node<'_, K, T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.index.hash(state);
    }
}
