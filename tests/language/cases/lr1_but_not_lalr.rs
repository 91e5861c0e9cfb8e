//! Merging equal cores would make a conflict here. The default method takes it.
lr_runtime::grammar! {
    parser P;
    pub S: u8 { "p" A "z", "p" B "y" "z", "q" B "z", "q" A "y" "z" }
    A: u8 { "k" => 1 }
    B: u8 { "k" => 2 }
}
#[test]
fn holds() {
    let got = ["p k z", "p k y z", "q k z", "q k y z"].map(|s| P::s().parse(s).unwrap());
    assert_eq!(got, [1, 2, 2, 1]);
}
