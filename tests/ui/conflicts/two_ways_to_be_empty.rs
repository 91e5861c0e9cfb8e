//! `Args?` is optional twice over.
lr_runtime::grammar! {
    parser P;
    pub Call { "f" "(" Args? ")" }
    Args { "x" ** "," }
}
fn main() {}
