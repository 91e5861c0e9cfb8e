//! Three conflicts, of which one looks like a duplicate alternative, are one error.
lr_runtime::grammar! {
    parser P;
    pub Command { "word"* "word"* }
}
fn main() {}
