lr_runtime::grammar! {
    parser P;
    tokens {
        OPEN = r"a(b";
        EMPTY = r"[0-9]*";
        BACK = r"(a)\1";
        EDGE = r"\bif\b";
        LONG = r"(x{1000}){1000}";
        skip r" ?";
    }
    pub S { OPEN EMPTY BACK EDGE LONG "" }
}
fn main() {}
