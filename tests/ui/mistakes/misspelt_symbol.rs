//! One typo gives one error, at the typo, and none where the parser is used.
lr_runtime::grammar! {
    parser P;
    pub List: u8 { "[" Valeu "]" }
    pub Value: u8 { "x" => 1 }
}
fn main() {
    let _ = P::list().parse("[x]");
}
