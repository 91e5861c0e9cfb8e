//! `#[tree]`.

mod errors;
mod features;
mod random;
mod shapes;
#[path = "../../support/trees/mod.rs"]
mod support;

use lr_runtime::{Node, NodeKind, Tree, Visit};

/// The tree with all its text: a node in brackets after its kind, `<…>` around an error, and a `·` for
/// an empty leaf.
fn show<K: NodeKind>(tree: &Tree<'_, K>) -> String {
    support::check(tree, tree.text());
    let piece = |visit| match visit {
        Visit::Enter::<K>(node) => match (node.is_error(), node.is_leaf()) {
            (true, true) => format!("<{}>", node.text()),
            (true, false) => "<".into(),
            (false, true) if node.span().is_empty() => "·".into(),
            (false, true) => node.text().into(),
            (false, false) => format!("{:?}[", node.kind().unwrap()),
        },
        Visit::Leave(node) if node.is_leaf() => String::new(),
        Visit::Leave(node) => if node.is_error() { ">" } else { "]" }.into(),
    };
    tree.root().walk().map(piece).collect()
}

fn fields<'t, K: NodeKind>(node: Node<'t, K>, name: &str) -> Vec<&'t str> {
    node.fields(name).map(Node::text).collect()
}
