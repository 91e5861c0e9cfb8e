//! `#[prefer(shift)]` would end the conflict, and make `a < b` a syntax error.
lr_runtime::grammar! {
    parser P;
    tokens { NAME = r"[a-z]+"; }
    precedence { nonassoc "<" ">"; left "("; }
    #[accepts("a < b", "f<t>(x)")]
    pub Expr {
        NAME,
        Expr "<" Expr,
        Expr ">" Expr,
        Expr "(" Expr ** "," ")",
        NAME "<" Type ++ "," ">" "(" Expr ** "," ")",
    }
    Type { NAME, NAME "<" Type ++ "," ">" }
}
fn main() {}
