//! One error for the cycle, and none for the conflicts that it makes.
lr_runtime::grammar! {
    parser P;
    pub File { Line* }
    Line { "label"? "op"? }
}
fn main() {}
