#![deny(deprecated)]
lr_runtime::grammar! {
    parser P;
    pub S { "s" }
    List<T> { T* }
    #[inline]
    Twice { S S }
}
fn main() {}
