//! No amount of lookahead is enough, so no inlining is offered.
lr_runtime::grammar! {
    parser P;
    pub Expr {
        "(" Param ** "," ")" "=>" Expr,
        "(" Expr ++ "," ")",
        "x",
    }
    Param { "x" }
}
fn main() {}
