//! Blocks by indentation, as in Python: blank lines, comments and brackets do not count.
lr_runtime::grammar! {
    parser P;
    tokens {
        NAME = r"[a-z]+";
        skip r"[ \t]+";
        skip r"#[^\r\n]*";
        layout NEWLINE INDENT DEDENT outside "(" ")";
    }

    #[accepts("a:\n\tb\n")]
    #[rejects("a\n b\n")]
    pub File: String { all:Stmt* => all.join(" ") }
    Stmt: String {
        words:Word+ NEWLINE => words.join("+"),
        name:NAME ":" NEWLINE INDENT body:Stmt+ DEDENT => format!("{name}[{}]", body.join(" ")),
    }
    Word: &str { NAME, "(" NAME* ")" => "()" }
}
#[test]
fn holds() {
    let text = "\na:\n  b:\n    c (d\ne)\n\n # note\n  f\ng:\n h";
    assert_eq!(P::file().parse(text).unwrap(), "a[b[c+()] f] g[h]");
    assert_eq!(P::file().parse(&text.replace('\n', "\r\n")).unwrap(), "a[b[c+()] f] g[h]");
    assert_eq!(P::file().parse("  \n# only a comment").unwrap(), "");
    let text = "a:\n    b\n  c\n";
    let shown = P::file().parse(text).unwrap_err().render("f", text);
    assert!(shown.contains("indent") && shown.contains("f:3:"), "{shown}");
}
