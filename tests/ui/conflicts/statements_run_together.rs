//! A call, or two statements? Both conflicts have one cause.
lr_runtime::grammar! {
    parser P;
    pub Block { Stmt* }
    Stmt {
        "let" "x" "=" Expr,
        Expr,
    }
    Expr { "x", "(" Expr ")", Expr "(" Expr ")" }
}
fn main() {}
