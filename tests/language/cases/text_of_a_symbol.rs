//! `X as &str` is the text that `X` covers, with the skipped text inside it and none around it.
lr_runtime::grammar! {
    parser P;
    tokens { NAME = r"[a-z]+"; }
    pub Import: &'input str { "import" path:Path as &str ";" => path }
    Path { NAME ++ "." }
}

#[test]
fn holds() {
    assert_eq!(P::import().parse("import  a . b.c ;").unwrap(), "a . b.c");
}
