//! `match` is a keyword only in a statement that turns out to be a match.

lr_runtime::grammar! {
    parser P;
    tokens { NAME = r"[a-z]+"; #[fork] soft "match"; }
    pub Stmt: &str { NAME "=" Expr => "assignment", Expr => "expression", "match" Expr ":" => "match" }
    Expr { NAME, Expr "(" Expr ")", "(" Expr ")" }
}

#[test]
fn holds() {
    let read = ["match = x", "match (x)", "match", "match (x):", "match match:"]
        .map(|s| P::stmt().parse(s).unwrap());
    assert_eq!(read, ["assignment", "expression", "expression", "match", "match"]);
}
