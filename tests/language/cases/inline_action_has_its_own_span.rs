//! Inlining a rule does not move the error of its action.
lr_runtime::grammar! {
    parser P;
    tokens { NAME = r"[a-z]+"; NUM: &'input str = r"[0-9]+"; }
    pub Set: u8 { "set" NAME "=" b:Byte ";" => b }
    #[inline]
    Byte: u8 { n:NUM => n.parse()? }
}
#[test]
fn holds() {
    let text = "set x = 999;";
    let span = P::set().parse(text).unwrap_err().span();
    assert_eq!(&text[span.start..span.end], "999");
}
