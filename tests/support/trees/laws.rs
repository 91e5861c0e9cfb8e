//! What holds for the tree of any text.

use lr_runtime::{Node, NodeKind, Tree, Visit};

pub fn check<K: NodeKind>(tree: &Tree<'_, K>, text: &str) {
    spelling(tree, text);
    for node in tree.root().descendants().skip(1).filter(|node| !node.is_error()) {
        // Skipped text belongs to the highest node that it can.
        let full = || node.children().filter(|child| !child.span().is_empty());
        let ends = [full().next(), full().last()];
        assert!(!ends.into_iter().flatten().any(Node::is_skipped), "{node:?} in {text:?}");
    }
}

/// The leaves spell `text`, the spans nest, and all ways to get to a node agree.
pub fn spelling<K: NodeKind>(tree: &Tree<'_, K>, text: &str) {
    assert_eq!(tree.leaves().map(Node::text).collect::<String>(), text);
    assert_eq!((tree.root().span().range(), tree.root().parent()), (0..text.len(), None));
    for node in tree.root().descendants() {
        let mut at = node.span().start;
        for child in node.children() {
            assert_eq!((child.span().start, child.parent()), (at, Some(node)), "{text:?}");
            at = child.span().end;
        }
        if node.is_leaf() {
            assert_eq!(node.children().count(), 0);
            assert!(node.span().range().all(|at| tree.leaf_at(at) == Some(node)), "{text:?}");
            assert!(!(node.is_skipped() && node.span().is_empty()), "{text:?}");
        } else {
            assert_eq!(at, node.span().end, "{node:?} in {text:?}");
        }
    }
    let entered = tree.root().walk().filter_map(|visit| match visit {
        Visit::Enter(node) => Some(node),
        Visit::Leave(_) => None,
    });
    assert!(entered.eq(tree.root().descendants()));
}
