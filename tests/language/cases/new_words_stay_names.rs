//! The words that new sections use are still free as names.
lr_runtime::grammar! {
    parser P;
    tokens { outside = r"[0-9]+"; }
    pub mode { layout part }
    layout { "a" }
    part { outside }
}
#[test]
fn holds() {
    assert!(P::mode().parse("a 1").is_ok());
}
