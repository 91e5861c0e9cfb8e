//! The true counts, and the conflicts themselves.
lr_runtime::grammar! {
    #[conflicts(shift_reduce = 1)]
    parser P;
    pub E { E "+" E, "-" E, "n" }
}
fn main() {}
