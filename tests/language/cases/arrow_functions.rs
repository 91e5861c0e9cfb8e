//! The deciding token is any distance away. Values are not `Clone`, and only the right actions run.

pub struct Text(String);

lr_runtime::grammar! {
    parser P(read: &mut Vec<String>);
    tokens { NAME = r"[a-z]+"; }

    pub Expr: Text { Primary, names:Params "=>" body:Expr => Text(format!("fn {}: {}", names.join(" "), body.0)) }
    Params: Vec<&str> { name:NAME => vec![name], "(" NAME ** "," ")" }
    Primary: Text {
        #[fork] name:NAME => { read.push(name.to_owned()); Text(name.to_owned()) }
        "(" all:Expr ++ "," ")" => Text(format!("[{}]", all.into_iter().map(|t| t.0).collect::<Vec<_>>().join(" "))),
    }
}

#[test]
fn holds() {
    let mut read = Vec::new();
    assert_eq!(
        P::expr(&mut read).parse("(a, b) => (c, (d) => e)").unwrap().0,
        "fn a b: [c fn d: e]"
    );
    assert_eq!(read, ["c", "e"]);

    let error = P::expr(&mut read).parse("(a, (b)) => c").err().unwrap();
    assert_eq!((error.span().start, error.expected()), (9, &["end of input"][..]));
    let mut expected = P::expr(&mut read).parse("(a, b)  c").err().unwrap().expected().to_vec();
    expected.sort_unstable();
    assert_eq!(expected, ["`=>`", "end of input"]);
}
