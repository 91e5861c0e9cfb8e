//! One part serves two parsers, and names a rule that each of them defines.
mod exprs {
    lr_runtime::grammar! {
        pub part arithmetic;
        tokens { NUM: i64 = s:r"[0-9]+" => s.parse()?; }
        precedence { left "+"; left "*"; }
        Expr: i64 { NUM, Extra, a:Expr "+" b:Expr => a + b, a:Expr "*" b:Expr => a * b }
    }
}
lr_runtime::grammar! {
    parser Script;
    use exprs::arithmetic;
    pub Lines: Vec<i64> { (Expr ";")* }
    Extra: i64 { "(" e:Expr ")" => e }
}
lr_runtime::grammar! {
    parser Cell;
    use exprs::arithmetic;
    pub Formula: i64 { "=" e:Expr => e }
    Extra: i64 { "answer" => 42 }
}

#[test]
fn holds() {
    assert_eq!(Script::lines().parse("1 + 2 * 3; (1 + 2) * 3;").unwrap(), [7, 9]);
    assert_eq!(Cell::formula().parse("= answer + 1").unwrap(), 43);
    assert!(Cell::formula().parse("= (1)").is_err());
}
