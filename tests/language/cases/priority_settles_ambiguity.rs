//! What can be a declaration is one; what cannot is still an expression.

lr_runtime::grammar! {
    parser P;
    tokens { NAME = r"[a-z]+"; }
    pub Stmt: &str { Expr ";" => "expression", #[priority = 1] Type Target ";" => "declaration" }
    Type { #[fork] NAME }
    Target { NAME, "*" Target }
    Expr { Atom, Expr "*" Atom, Expr "+" Atom }
    Atom { NAME }
}

#[test]
fn holds() {
    let read =
        ["a * b;", "a * * b;", "a * b + c;", "a * b * c;"].map(|s| P::stmt().parse(s).unwrap());
    assert_eq!(read, ["declaration", "declaration", "expression", "expression"]);
}
