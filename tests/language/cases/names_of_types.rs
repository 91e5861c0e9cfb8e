//! A token's guard sees what earlier actions have put into a parameter, as C needs.
use std::collections::HashSet;

lr_runtime::grammar! {
    parser P(types: &mut HashSet<String>);
    tokens { TYPE = s:r"[a-z]+" if types.contains(s); NAME = r"[a-z]+"; }

    pub Program: Vec<&str> { Stmt* }
    Stmt: &str {
        "typedef" name:NAME ";" => { types.insert(name.to_owned()); "typedef" }
        TYPE "*" NAME ";" => "pointer",
        NAME "*" NAME ";" => "product",
        "new" TYPE ";" => "new",
    }
}
#[test]
fn holds() {
    let read =
        P::program(&mut HashSet::new()).parse("t * a; typedef t; t * a; u * t; new t;").unwrap();
    assert_eq!(read, ["product", "typedef", "pointer", "product", "new"]);
    let error = P::program(&mut HashSet::new()).parse("typedef t; new u;").unwrap_err();
    assert_eq!((error.span().start, error.expected()), (15, &["TYPE"][..]));
}
