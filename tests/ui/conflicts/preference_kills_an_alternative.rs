//! With the reduction preferred, `a b d` can never be parsed.
#![deny(deprecated)]
lr_runtime::grammar! {
    parser P;
    pub S { A "b" "c", "a" "b" "d" }
    A { #[prefer(reduce)] "a" }
}
fn main() {
    assert!(P::s().parse("a b c").is_ok());
}
