lr_runtime::grammar! {
    parser P;
    precedence { left "and"; left "="; left "between"; }
    pub E {
        "x",
        E "and" E,
        E "=" E,
        E "between" E "and" E,
    }
}
fn main() {}
