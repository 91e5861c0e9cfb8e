//! Files end with a line end. An error at the end shows the last line that has text.
lr_runtime::grammar! {
    parser P;
    tokens { NAME = r"[a-z]+"; }
    pub All { (NAME "=" NAME ";")* }
}
#[test]
fn holds() {
    let text = "a = b;\nlast = word\n\n";
    let shown = P::all().parse(text).unwrap_err().render("f", text).to_string();
    assert!(shown.contains("last = word"), "{shown}");
}
