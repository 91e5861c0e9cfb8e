//! A string with a bad escape, or an unknown word, is one mistake: the lexer must not resume inside it.
lr_runtime::grammar! {
    parser P;
    tokens { TEXT = r#""([^"\\\n]|\\["\\n])*""#; }
    pub List { "[" Item ** "," "]" }
    Item { TEXT, "true", "false" }
}
#[test]
fn holds() {
    for (text, broken) in
        [(r#"["C:\dir", "a", "b", "c"]"#, r#""C:\dir""#), ("[true, undefined, false]", "undefined")]
    {
        let (_, errors) = P::list().parse_recovering(text);
        assert_eq!(errors.len(), 1, "{text}: {errors:?}");
        assert_eq!(&text[errors[0].span().start..errors[0].span().end], broken);
    }
}
