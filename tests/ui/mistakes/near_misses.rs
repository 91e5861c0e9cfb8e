lr_runtime::grammar! {
    parser P;
    token { NUM = r"[0-9]+"; }
    pub A { NUM }
}
lr_runtime::grammar! {
    parser Q;
    pub A: u8 { "a" EOF => 1, n:B -> n }
    B: u8 { "b" => 1 }
}
lr_runtime::grammar! {
    parser R;
    tokens { skip r"\s+"; NEWLINE = r"\r?\n"; }
    pub Line { "a" NEWLINE }
}
fn main() {}
