//! Lossless syntax trees, for a grammar with `#[tree]`.
//!
//! The ordinary drivers run a [`recorder`] as their machine, on tables that keep apart what makes
//! different nodes. It writes a [`log`] of tokens and reductions, which [`assemble`] reads from its
//! end into one array. The [`syntax`] says what each reduction makes, and [`gaps`] what lies between
//! tokens. Nothing here recurses.

mod assemble;
mod entry;
mod gaps;
mod log;
mod node;
mod parents;
mod parse;
mod print;
mod recorder;
#[allow(missing_docs)]
mod syntax;
mod walk;

pub use node::Node;
pub use syntax::{Syntax, Trees};
pub use walk::Visit;

use crate::chars::Units;
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;
use core::hash::Hash;
use entry::{Entry, Fields};
use parents::Parents;

/// Implemented by the enum that `#[tree(Kind)]` declares.
///
/// ```
/// use lr_runtime::NodeKind;
/// lr_runtime::grammar! { #[tree(Kind)] parser Words; tokens { WORD = r"\w+"; } pub Line { WORD* } }
///
/// assert_eq!(Kind::ALL.len(), 2);
/// assert_eq!(Kind::ALL[Kind::WORD as usize], Kind::WORD);
/// ```
pub trait NodeKind: Copy + Eq + Ord + Hash + fmt::Debug + Send + Sync + 'static {
    /// All kinds, each at the index that `as usize` gives for it.
    const ALL: &'static [Self];
}

/// The syntax tree of a text, from [`parse_tree`](crate::Parser::parse_tree). Its leaves, in order,
/// spell that text, and each node covers exactly its children. For `#[input(bytes)]`, `T` is `[u8]`.
///
/// `Display` is an S-expression of what has a kind: a node as `(Kind …)`, and a leaf as `Kind`.
/// With `{:#}` it has a line for each node, the text of the tokens, and the errors.
///
/// ```
/// lr_runtime::grammar! {
///     #[tree(Kind)]
///     parser Lists;
///     tokens { NUM = r"[0-9]+"; }
///     pub List { "[" (NUM | List) ** "," "]" }
/// }
///
/// let (tree, _) = Lists::list().parse_tree("[1, []]");
/// assert_eq!(tree.to_string(), "(List NUM (List))");
/// assert_eq!(format!("{tree:#}"), r#"(List "[" NUM "1" ","
///   (List "[" "]")
///   "]")"#);
/// let leaves: Vec<_> = tree.leaves().map(|leaf| leaf.text()).collect();
/// assert_eq!(leaves, ["[", "1", ",", " ", "[", "]", "]"]);
/// ```
pub struct Tree<'input, K, T: ?Sized = str> {
    text: &'input T,
    /// Each node, and then its descendants. One ends where the next that is not among those starts.
    entries: Box<[Entry]>,
    parents: Parents,
    fields: Fields,
    kind: core::marker::PhantomData<K>,
}

impl<'input, K: NodeKind, T: Units + ?Sized> Tree<'input, K, T> {
    fn new(text: &'input T, entries: Vec<Entry>, fields: Fields) -> Self {
        let parents = Parents::new(&entries);
        Self { text, entries: entries.into(), parents, fields, kind: core::marker::PhantomData }
    }

    /// The text that was parsed.
    pub fn text(&self) -> &'input T {
        self.text
    }

    /// The node that covers all the text. Its kind is that of the start rule.
    pub fn root(&self) -> Node<'_, K, T> {
        Node::new(self, 0)
    }

    /// All leaves, in the order of the text.
    pub fn leaves(&self) -> impl DoubleEndedIterator<Item = Node<'_, K, T>> + Clone {
        self.root().leaves()
    }

    /// The leaf that has the byte at `offset`, so never an empty one. `None` from the end of the text
    /// on. It takes logarithmic time.
    ///
    /// ```
    /// # lr_runtime::grammar! { #[tree(Kind)] parser Words; tokens { WORD = r"\w+"; } pub Line { WORD* } }
    /// let (tree, _) = Words::line().parse_tree("one two");
    /// assert_eq!(tree.leaf_at(5).unwrap().text(), "two");
    /// assert!(tree.leaf_at(7).is_none());
    /// ```
    pub fn leaf_at(&self, offset: usize) -> Option<Node<'_, K, T>> {
        let after = self.entries.partition_point(|entry| entry.start() <= offset);
        (offset < self.text.as_ref().len()).then(|| Node::new(self, after - 1))
    }
}

impl<K, T: ?Sized> Clone for Tree<'_, K, T> {
    fn clone(&self) -> Self {
        let Self { entries, parents, fields, .. } = self;
        Self { entries: entries.clone(), parents: parents.clone(), fields: fields.clone(), ..*self }
    }
}
