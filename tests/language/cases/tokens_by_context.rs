//! Overlapping patterns, a keyword that is also a name, and `>>` that closes two brackets.
lr_runtime::grammar! {
    parser P;
    tokens { NAME = r"[a-z]+"; HEX = r"[0-9a-f]+"; soft "where" ">>"; }
    pub Line: u8 {
        "say" NAME => 1,
        "color" HEX => 2,
        "let" NAME "where" NAME ">>" NAME => 3,
        "type" Type => 4,
    }
    Type { NAME, NAME "<" Type ">" }
}
#[test]
fn holds() {
    let lines = ["say face", "color face", "let where where a >> b", "type a<b<c>>"];
    assert_eq!(lines.map(|s| P::line().parse(s).unwrap()), [1, 2, 3, 4]);
    assert!(P::line().parse("say color").is_err());
}
