//! Not ambiguous: one token of lookahead is too few, and inlining `Prefix` cures it.
lr_runtime::grammar! {
    parser P;
    pub S { Prefix "x" "y", "a" "x" "z" }
    Prefix { "a" }
}
fn main() {}
