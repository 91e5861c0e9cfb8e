lr_runtime::grammar! {
    parser P;
    pub Sum: u8 = { Digit };
    Digit: u8 {
        "(" <n:Digit> ")" => n,
        "-" Digit => u8::wrapping_neg(<>),
        r"[0-9]" => 0,
        "?" =>? Ok(1),
        "@" @L => 2,
        ! => 3,
    }
}
fn main() {}
