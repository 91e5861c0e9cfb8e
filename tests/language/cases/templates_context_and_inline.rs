//! A rule with parameters, a borrowed context, and operators whose precedence survives inlining.
type Op = fn(i64, i64) -> i64;
lr_runtime::grammar! {
    parser P(seen: &mut Vec<i64>);
    tokens { NUM: i64 = s:r"[0-9]+" => s.parse()?; }
    precedence { left "+"; left "*"; }
    Bracketed<T>: Vec<T> { "[" T **? "," "]" }
    #[inline]
    Operator: Op { "+" => |a, b| a + b, "*" => |a, b| a * b }
    Expr: i64 { a:Expr f:Operator b:Expr => f(a, b), n:NUM => { seen.push(n); n } }
    pub Matrix: Vec<Vec<i64>> { Bracketed<Bracketed<Expr>> }
}
#[test]
fn holds() {
    let mut seen = Vec::new();
    assert_eq!(P::matrix(&mut seen).parse("[[1 + 2 * 3, 4,], []]").unwrap(), [vec![7, 4], vec![]]);
    assert_eq!(seen, [1, 2, 3, 4]);
}
