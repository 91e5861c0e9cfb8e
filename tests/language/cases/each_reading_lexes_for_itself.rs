//! `>>` is a shift in one reading and two closing brackets in the other, while both are alive.

lr_runtime::grammar! {
    parser P;
    tokens { NAME = r"[a-z]+"; soft ">>"; }
    pub Expr: String { Shift, l:Expr "<" r:Shift => format!("({l} < {r})") }
    Shift: String { Atom, l:Shift ">>" r:Atom => format!("({l} >> {r})") }
    Atom: String {
        #[fork] name:NAME => name.to_owned(),
        name:NAME "<" of:Type ">" "(" ")" => format!("call {name} of {of}"),
    }
    Type: String { name:NAME => name.to_owned(), name:NAME "<" of:Type ">" => format!("{name}[{of}]") }
}

#[test]
fn holds() {
    let read = ["f<a<b>>()", "f<a<b>>c", "f<a<b<c>>>()", "f<a<b>>g<c>()"]
        .map(|s| P::expr().parse(s).unwrap());
    assert_eq!(
        read,
        [
            "call f of a[b]",
            "((f < a) < (b >> c))",
            "call f of a[b[c]]",
            "((f < a) < (b >> call g of c))"
        ]
    );
}
