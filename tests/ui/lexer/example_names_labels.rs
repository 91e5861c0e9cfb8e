lr_runtime::grammar! {
    parser P;
    tokens { NUM = r"[0-9]+"; }
    #[accepts("(1 + )")]
    #[label = "an expression"]
    pub Expr { NUM, "(" Expr "+" Expr ")" }
}
fn main() {}
