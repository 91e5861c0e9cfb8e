//! The rule `item` and the literal "item" are different symbols.
lr_runtime::grammar! {
    parser Menu;
    pub menu: u32 { item, n:menu k:item => n + k }
    item: u32 { "item" => 1 }
}
#[test]
fn holds() {
    assert_eq!(Menu::menu().parse("item item item").unwrap(), 3);
}
