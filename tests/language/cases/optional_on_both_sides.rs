//! Repetition and options add no conflict of their own.
lr_runtime::grammar! {
    parser P;
    pub Counts: (usize, usize) { l:"a"* "m" r:"a"* => (l.len(), r.len()) }
    pub Item: u8 { "pub"? "const" "N" => 1, "pub"? "const"? "fn" => 2 }
}
#[test]
fn holds() {
    assert_eq!(P::counts().parse("a m").unwrap(), (1, 0));
    assert_eq!(P::counts().parse("m a a").unwrap(), (0, 2));
    let got = ["const N", "pub const fn", "fn"].map(|s| P::item().parse(s).unwrap());
    assert_eq!(got, [1, 2, 2]);
}
