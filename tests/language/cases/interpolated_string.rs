//! Inside quotes nothing is skipped and no token of the code exists; inside `${ }` it is code again.
lr_runtime::grammar! {
    parser P;
    tokens { NUM = r"[0-9]+"; skip r"\s+"; skip r"//[^\n]*"; }
    mode Quoted { CHARS = r#"[^"$]+"#; }

    #[accepts(r#"" // ${ "${1}" } ""#)]
    pub Expr: String { l:Expr "+" r:Atom => l + &r, Atom }
    Atom: String { n:NUM => n.to_owned(), "\"" parts:Part* "\"" => parts.concat() }
    Part: String { s:CHARS => s.to_owned(), "${" Expr "}" }
}
#[test]
fn holds() {
    let text = r#"" a // b ${ 1 + "c ${2} " } + d" + 3 // end"#;
    assert_eq!(P::expr().parse(text).unwrap(), " a // b 1c 2  + d3");
    assert_eq!(P::expr().parse(r#""+" + " " + "7""#).unwrap(), "+ 7");
    assert_eq!(P::expr().parse(r#""a ${ 1 + } b""#).unwrap_err().span().start, 10);
}
