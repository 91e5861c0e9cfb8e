//! Ordinary attributes and an elided lifetime work as they do on a function.
#![forbid(dead_code)]
use std::borrow::Cow;
lr_runtime::grammar! {
    #[deny(unused_variables)]
    parser P;
    tokens { NAME: &'input str = r"[a-z]+"; }
    #[cfg_attr(all(), allow(unused_mut, clippy::let_and_return))]
    pub Name: Cow<str> { n:NAME => { let mut name = Cow::Borrowed(n); name } }
    #[expect(unused_variables)]
    pub Other: u8 { n:NAME => 1 }
}
#[test]
fn holds() {
    assert_eq!(P::name().parse("abc").unwrap(), "abc");
    assert_eq!(P::other().parse("abc").unwrap(), 1);
}
