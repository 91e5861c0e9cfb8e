//! A count that is too high would hide the next conflict.
lr_runtime::grammar! {
    #[conflicts(shift_reduce = 2)]
    parser P;
    pub E { E "+" E, "n" }
}
fn main() {}
