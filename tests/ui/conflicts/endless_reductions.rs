//! `Items` derives itself, so its parser could reduce for ever. No preference makes that acceptable.
lr_runtime::grammar! {
    parser P;
    pub Items { #[prefer(shift)] Maybe, Maybe Items }
    Maybe { "a", #[prefer(reduce)] () }
}
fn main() {}
