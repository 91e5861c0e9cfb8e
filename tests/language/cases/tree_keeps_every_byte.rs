//! A grammar with no types and no actions gives a tree with names, fields and comments.
lr_runtime::grammar! {
    #[tree(Kind)]
    parser P;
    tokens { NUM = r"[0-9]+"; NAME = r"[a-z]+"; skip r"\s+"; #[node(Comment)] skip r"#[^\n]*"; }
    precedence { left "+"; }

    pub File { Stmt* }
    Stmt { "let" name:NAME "=" value:Expr ";" }
    Expr { #[node(Sum)] Expr "+" Expr, Atom }
    Atom { NUM, NAME, "(" Expr ")" }
}
#[test]
fn holds() {
    let text = "# head\nlet x = 1; let y = (2) + # why\n x;\n";
    let (tree, errors) = P::file().parse_tree(text);
    assert!(errors.is_empty());
    assert_eq!(tree.leaves().map(|leaf| leaf.text()).collect::<String>(), text);
    assert_eq!(
        tree.to_string(),
        "(File Comment (Stmt NAME (Atom NUM)) (Stmt NAME (Sum (Atom (Atom NUM)) Comment (Atom NAME))))"
    );

    let last =
        tree.root().children().filter(|node| node.kind() == Some(Kind::Stmt)).last().unwrap();
    assert_eq!(last.field("name").unwrap().text(), "y");
    assert_eq!(last.field("value").unwrap().text(), "(2) + # why\n x");
    let leaf = tree.leaf_at(text.find('2').unwrap()).unwrap();
    assert_eq!((leaf.kind(), leaf.parent().unwrap().kind()), (Some(Kind::NUM), Some(Kind::Atom)));
}
