//! A rule is named like its type, the prelude is shadowed, and all of it is inside a function.
#![allow(dead_code)]
#[test]
fn holds() {
    struct Result;
    struct Option;
    struct Vec;
    #[derive(Debug, PartialEq)]
    enum Tree {
        Leaf,
        Pair(Box<Tree>, Box<Tree>),
    }
    lr_runtime::grammar! {
        parser Shapes;
        pub Tree: Tree {
            "." => Tree::Leaf,
            "(" a:Tree b:Tree ")" => Tree::Pair(a.into(), b.into()),
        }
    }
    assert_eq!(
        Shapes::tree().parse("(. .)").unwrap(),
        Tree::Pair(Tree::Leaf.into(), Tree::Leaf.into())
    );
}
