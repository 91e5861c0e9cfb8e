//! The precedence is there, but does not reach through `Op`.
lr_runtime::grammar! {
    parser P;
    precedence { left "+"; left "*"; }
    pub E { E Op E, "n" }
    Op { "+", "*" }
}
fn main() {}
