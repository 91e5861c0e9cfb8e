//! One attribute binds `else` to the nearest `if`, without a warning.
lr_runtime::grammar! {
    parser P;
    pub Stmt: String {
        #[prefer(shift)] "if" t:Stmt => format!("if({t})"),
        "if" t:Stmt "else" e:Stmt => format!("if({t},{e})"),
        "go" => "go".into(),
    }
}
#[test]
fn holds() {
    assert_eq!(P::stmt().parse("if if go else go").unwrap(), "if(if(go,go))");
}
