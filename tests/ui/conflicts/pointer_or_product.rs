//! `i * i ;` is a declaration and a product. The two readings meet only at the start symbol.
lr_runtime::grammar! {
    parser P;
    pub Stmt { Decl ";", Expr ";" }
    Decl { "i" Target }
    Target { "i", "*" Target }
    Expr { "i", "i" "*" "i" }
}
fn main() {}
