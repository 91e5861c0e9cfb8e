//! Two mistakes give two errors and a value; 100,000 mistakes still end.
lr_runtime::grammar! {
    parser P;
    tokens { NAME = r"[a-z]+"; }
    pub Calls: Vec<&'input str> { (NAME "(" ")" ";")* }
}
#[test]
fn holds() {
    let (calls, errors) = P::calls().parse_recovering("f(; g(); h()); k();");
    assert_eq!(calls.unwrap(), ["f", "g", "h", "k"]);
    assert_eq!(errors.len(), 2);
    assert!(!P::calls().parse_recovering(&") ( ;".repeat(100_000)).1.is_empty());
}
