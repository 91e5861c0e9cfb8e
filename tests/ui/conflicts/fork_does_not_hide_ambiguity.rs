//! No lookahead tells these apart, and the build can prove it.
lr_runtime::grammar! {
    parser P;
    tokens { NAME = r"[a-z]+"; }
    pub Stmt { Expr ";", Type Target ";" }
    Type { #[fork] NAME }
    Target { NAME, "*" Target }
    Expr { Atom, Expr "*" Atom }
    Atom { NAME }
}
fn main() {}
