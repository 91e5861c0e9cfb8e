//! LR(2): a name ends the rule before it only if a colon follows.

lr_runtime::grammar! {
    parser P;
    tokens { NAME = r"[a-z]+"; }
    #[accepts("a : b c : d")]
    pub Rules: Vec<(&str, Vec<&str>)> { Rule* }
    Rule: (&str, Vec<&str>) { #[fork] name:NAME ":" body:NAME* => (name, body) }
}

#[test]
fn holds() {
    let rules = P::rules().parse("a : b c  d :  e : f").unwrap();
    assert_eq!(rules, [("a", vec!["b", "c"]), ("d", vec![]), ("e", vec!["f"])]);
    assert_eq!(P::rules().parse("a : b : : c").unwrap_err().span().start, 8);
}
