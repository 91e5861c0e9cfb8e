//! Trees and nodes as text.

use super::{Node, NodeKind, Tree, Visit};
use crate::chars::Units;
use core::fmt::{self, Debug, Display, Formatter};

/// Deeper nodes are indented no further, so that the output stays linear in the input.
const MAX_LEVELS: usize = 64;

/// Text or bytes as Rust writes them.
struct Quoted<'a, T: ?Sized>(&'a T);

impl<T: Units + ?Sized> Debug for Quoted<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if T::IS_TEXT {
            self.0.fmt(f)
        } else {
            write!(f, "b\"{}\"", self.0.as_ref().escape_ascii())
        }
    }
}

impl<K: NodeKind, T: Units + ?Sized> Display for Tree<'_, K, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.root(), f)
    }
}

impl<K: NodeKind, T: Units + ?Sized> Debug for Tree<'_, K, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.root().descendants()).finish()
    }
}

impl<K: NodeKind, T: Units + ?Sized> Display for Node<'_, K, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if f.alternate() { outline(*self, f) } else { kinds(*self, f) }
    }
}

impl<K: NodeKind, T: Units + ?Sized> Debug for Node<'_, K, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Some(kind) = self.kind() {
            write!(f, "{kind:?} ")?;
        }
        write!(f, "{:?}", self.span().range())?;
        if self.is_leaf() {
            write!(f, " {:?}", Quoted(self.text()))?;
        }
        f.write_str(if self.is_error() { " error" } else { "" })
    }
}

/// What has a kind, on one line.
fn kinds<K: NodeKind, T: Units + ?Sized>(
    top: Node<'_, K, T>,
    f: &mut Formatter<'_>,
) -> fmt::Result {
    let mut space = "";
    for visit in top.walk() {
        let (Visit::Enter(node) | Visit::Leave(node)) = visit;
        let Some(kind) = node.kind() else { continue };
        match (visit, node.is_leaf()) {
            (Visit::Enter(_), true) => write!(f, "{space}{kind:?}")?,
            (Visit::Enter(_), false) => write!(f, "{space}({kind:?}")?,
            (Visit::Leave(_), true) => {}
            (Visit::Leave(_), false) => f.write_str(")")?,
        }
        space = " ";
    }
    Ok(())
}

/// All but the skips without a kind. A line begins at each node, and after it.
fn outline<K: NodeKind, T: Units + ?Sized>(
    top: Node<'_, K, T>,
    f: &mut Formatter<'_>,
) -> fmt::Result {
    let (mut depth, mut follows_node) = (0, false);
    for visit in top.walk() {
        match visit {
            Visit::Enter(node) if node.is_skipped() && node.kind().is_none() => {}
            Visit::Enter(node) => {
                let begins_line = core::mem::take(&mut follows_node) || !node.is_leaf();
                match depth {
                    0 => {}
                    _ if begins_line => write!(f, "\n{:1$}", "", 2 * depth.min(MAX_LEVELS))?,
                    _ => f.write_str(" ")?,
                }
                depth += usize::from(!node.is_leaf());
                head(node, f)?;
            }
            Visit::Leave(node) if node.is_leaf() => {}
            Visit::Leave(_) => {
                (depth, follows_node) = (depth - 1, true);
                f.write_str(")")?;
            }
        }
    }
    Ok(())
}

/// A leaf, or what comes before the children of a node.
fn head<K: NodeKind, T: Units + ?Sized>(
    node: Node<'_, K, T>,
    f: &mut Formatter<'_>,
) -> fmt::Result {
    let (open, close) = if node.is_error() { ("(error ", ")") } else { ("", "") };
    match (node.kind(), node.is_leaf()) {
        (Some(kind), true) => write!(f, "{open}{kind:?} {:?}{close}", Quoted(node.text())),
        (None, true) => write!(f, "{open}{:?}{close}", Quoted(node.text())),
        (Some(kind), false) => write!(f, "({kind:?}"),
        (None, false) => f.write_str("(error"),
    }
}
