lr_runtime::grammar! {
    parser P;
    Digit: u8 { "0" => 0 }
}
fn _uses() {
    let _ = P::digit().parse("0");
}
fn main() {}
