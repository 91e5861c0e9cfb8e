//! The error is on the alternative that can go.
lr_runtime::grammar! {
    parser P;
    pub Value {
        "null",
        "-"? "number",
        "number",
    }
}
fn main() {}
