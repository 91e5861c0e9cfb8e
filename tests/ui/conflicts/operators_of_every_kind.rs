//! The block keeps what was declared, and gives unary minus a name of its own.
lr_runtime::grammar! {
    parser P;
    precedence { left "||"; left "*"; }
    pub E {
        E "||" E,
        E "-" E,
        E "*" E,
        E "?" E ":" E,
        "-" E,
        E "(" E ** "," ")",
        "n",
    }
}
fn main() {}
