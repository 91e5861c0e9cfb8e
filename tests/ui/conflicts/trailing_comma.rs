//! A list that grows at its beginning must know at each comma whether it goes on.
lr_runtime::grammar! {
    parser P;
    pub Call { "(" Args ","? ")" }
    Args {
        "x",
        "x" "," Args,
    }
}
fn main() {}
