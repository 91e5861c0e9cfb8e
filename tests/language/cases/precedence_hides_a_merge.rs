//! Under LALR, precedence silently rejects `b a a b`. The default method does as canonical LR(1) does.
lr_runtime::grammar! {
    parser P;
    precedence { left "a"; }
    pub S { "a" A "a", "b" A "b" }
    A { "a", "a" "a" }
}
#[test]
fn holds() {
    assert!(P::s().parse("b a a b").is_ok());
    assert!(P::s().parse("a a a").is_ok());
}
