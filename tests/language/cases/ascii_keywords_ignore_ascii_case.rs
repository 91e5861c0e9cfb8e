//! No SQL engine takes a long s or a Kelvin sign for a letter of a keyword.
lr_runtime::grammar! {
    parser P;
    #[ignore_case]
    tokens {}
    pub Word { "select", "like" }
}
#[test]
fn holds() {
    assert!(P::word().parse("SeLeCt").is_ok());
    assert!(P::word().parse("\u{17f}elect").is_err());
    assert!(P::word().parse("li\u{212a}e").is_err());
}
