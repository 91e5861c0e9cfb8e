//! Sixteen conflicts with one cause are one error, whose help is the missing `precedence` block.
lr_runtime::grammar! {
    parser P;
    pub E {
        E "+" E,
        E "-" E,
        E "*" E,
        E "/" E,
        "n",
    }
}
fn main() {}
