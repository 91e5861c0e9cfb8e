//! `( n )` is also a tuple of one element.
lr_runtime::grammar! {
    parser P;
    pub E {
        "(" E ")",
        "(" E ++? "," ")",
        "n",
    }
}
fn main() {}
