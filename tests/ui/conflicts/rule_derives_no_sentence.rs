//! The error is on the rule that never ends, not on those that use it.
lr_runtime::grammar! {
    parser P;
    pub File { Items }
    Items { Item Items }
    Item { "x" }
}
fn main() {}
