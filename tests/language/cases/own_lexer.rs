//! Tokens from elsewhere, neither `Clone` nor `Debug`, with a variant that the grammar does not use.
enum Tok {
    Word(String),
    Comma,
    Stray,
}
lr_runtime::grammar! {
    parser Words;
    tokens from Tok { "," = Tok::Comma; WORD: String = Tok::Word(w) => w; }
    pub Joined: String { WORD, a:Joined "," b:WORD => a + &b }
}
#[test]
fn holds() {
    let word = |w: &str| Tok::Word(w.into());
    assert_eq!(Words::joined().parse_tokens([word("a"), Tok::Comma, word("b")]).unwrap(), "ab");
    let stray = Words::joined().parse_tokens([(word("a"), 0..1), (Tok::Stray, 5..7)]).unwrap_err();
    assert_eq!((stray.span().start, stray.span().end), (5, 7));
}
