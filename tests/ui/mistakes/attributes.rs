lr_runtime::grammar! {
    #[method(lalr1)]
    #[conflicts(2)]
    #[allow(unused_rule)]
    parser P;
    #[inlin]
    #[prec(NEG)]
    pub A { #[prefer(left)] "a", #[label = "b"] "b" }
    #[accepts("b")]
    #[label("a bee")]
    B { "b" }
}
lr_runtime::grammar! {
    parser Q;
    precedence { left "+"; right "+" NEGATE; left Op; }
    pub A { A Op A, #[prec(NEGAT)] "-" A, "n" }
    Op { "+" }
}
fn main() {}
