//! Whatever is typed, there is a tree that spells it, and a mistake leaves its neighbours whole.
lr_runtime::grammar! {
    #[tree(Kind)]
    parser P;
    tokens { NUM = r"[0-9]+"; NAME = r"\p{L}+"; }
    pub File { Stmt* }
    Stmt { "let" NAME "=" Expr ";" }
    Expr { NUM, NAME, NAME "(" Expr ** "," ")" }
}
#[test]
fn holds() {
    let text = "\u{feff}let é = f(1, g(2)); let b = 3;\r\n";
    for (at, letter) in text.char_indices() {
        let (head, tail) = (&text[..at], &text[at + letter.len_utf8()..]);
        for broken in [head.to_owned(), format!("{head}{tail}"), format!("{head}?){tail}")] {
            let (tree, errors) = P::file().parse_tree(&broken);
            assert_eq!(tree.leaves().map(|leaf| leaf.text()).collect::<String>(), broken);
            assert_eq!(errors.is_empty(), P::file().parse(&broken).is_ok(), "{broken}");
        }
    }
    let (tree, errors) = P::file().parse_tree("let a = 1; let b = ; let c = 3;");
    let stmts: Vec<_> =
        tree.root().children().filter(|node| node.kind() == Some(Kind::Stmt)).collect();
    assert_eq!((errors.len(), stmts.len(), stmts[2].text()), (1, 3, "let c = 3;"));
    assert!(stmts[1].descendants().any(|node| node.is_error()));
}
