lr_runtime::grammar! {
    parser P;
    tokens { NUM = r"[0-9]+" NAME = r"[a-z]+"; }
    precedence { lft "+"; left "*" right "^"; }
    pub A: u8 { "a" => 1 "b" => 2 }
    B { "a"; "b" }
    C { "a" (x:A "b")* }
    D { => (), ["a"], "a" => }
    E {}
    F: Vec<u8 { "f" }
}
lr_runtime::grammar! { pub Expr { "x" } }
lr_runtime::grammar! {}
fn main() {}
