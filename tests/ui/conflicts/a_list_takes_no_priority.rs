lr_runtime::grammar! {
    parser P;
    pub File { Stmt* }
    Stmt { "{" "}", Expr ";", ";" }
    Expr { "{" "}", "x", "(" Expr ")" }
}
fn main() {}
