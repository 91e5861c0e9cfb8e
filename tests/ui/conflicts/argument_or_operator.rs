lr_runtime::grammar! {
    parser P;
    precedence { left "-"; right NEG; left APP "x" "("; }
    pub E {
        "x",
        "(" E ")",
        #[prec(APP)] E E,
        #[prec(NEG)] "-" E,
        E "-" E,
    }
}
fn main() {}
