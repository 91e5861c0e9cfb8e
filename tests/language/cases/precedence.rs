//! Associativity, a named level, and `nonassoc`, whose error must survive table packing.
lr_runtime::grammar! {
    parser Calc;
    tokens { NUM: i64 = s:r"[0-9]+" => s.parse()?; }
    precedence { nonassoc "<"; left "-"; right NEG; right "^"; }
    pub Expr: i64 {
        a:Expr "<" b:Expr => i64::from(a < b),
        a:Expr "-" b:Expr => a - b,
        a:Expr "^" b:Expr => a.pow(b as u32),
        #[prec(NEG)] "-" a:Expr => -a,
        NUM,
    }
}
#[test]
fn holds() {
    assert_eq!(Calc::expr().parse("9 - 3 - 2").unwrap(), 4);
    assert_eq!(Calc::expr().parse("2 ^ 3 ^ 2").unwrap(), 512);
    assert_eq!(Calc::expr().parse("-2 ^ 2").unwrap(), -4);
    assert_eq!(Calc::expr().parse("1 < 2 < 3").unwrap_err().span().start, 6);
    assert_eq!(Calc::expr().parse("1 - 99999999999999999999").unwrap_err().span().start, 4);
}
