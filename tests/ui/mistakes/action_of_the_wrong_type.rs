//! rustc's own error points into the action.
lr_runtime::grammar! {
    parser P;
    pub Digit: u8 { "0" => 0, "1" => "one" }
}
fn main() {}
