lr_runtime::grammar! {
    parser P;
    tokens { NAME = r"[c-z]+"; LATE = r"[ab]*a[ab]{20}"; }
    pub S { NAME LATE }
}
fn main() {}
