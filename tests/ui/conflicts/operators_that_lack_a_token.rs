lr_runtime::grammar! {
    parser Application;
    precedence { left "+"; left APP; }
    pub E { #[prec(APP)] E E, E "+" E, "(" E ")", "x" }
}
lr_runtime::grammar! {
    parser Negated;
    precedence { left "is"; }
    pub E { E "is" "not"? E, "x" }
}
fn main() {}
