//! Neither plays a part in the grammar.
#![deny(deprecated)]
lr_runtime::grammar! {
    parser P;
    tokens { NUM = r"[0-9]+"; }
    pub S { "a" }
    Spare { "b" }
}
fn main() {}
