//! What the lexer refuses goes through recovery like any other error.
lr_runtime::grammar! {
    parser P;
    tokens { NUM: u8 = s:r"[0-9]+" => s.parse()?; }
    pub All: Vec<Option<u8>> { (Item ";")* }
    Item: Option<u8> { n:NUM => Some(n), error => None }
}
#[test]
fn holds() {
    let (items, errors) = P::all().parse_recovering("1; ?; 2; 300; 4;");
    assert_eq!(items.unwrap(), [Some(1), None, Some(2), None, Some(4)]);
    assert_eq!(errors.iter().map(|e| e.span().start).collect::<Vec<_>>(), [3, 9]);
}
