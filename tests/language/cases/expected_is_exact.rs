//! `W` is followed by "a" in one place and "c" in another, and may go on with "x".
lr_runtime::grammar! {
    parser P;
    pub S { W "a", "b" W "c" }
    W { "w", "w" "x" }
}
fn expected(text: &str) -> String {
    let mut names = P::s().parse(text).unwrap_err().expected().to_vec();
    names.sort();
    names.join(" ")
}
#[test]
fn holds() {
    assert_eq!(expected("w"), "`a` `x`");
    assert_eq!(expected("w c"), "`a` `x`");
    assert_eq!(expected("b w a"), "`c` `x`");
    assert_eq!(expected("w a a"), "end of input");
}
