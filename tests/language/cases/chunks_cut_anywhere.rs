//! Where the input is cut changes nothing: not in a token, a comment or a character.
lr_runtime::grammar! {
    parser P;
    tokens { WORD: String = s:r"\w+" => s.to_owned(); skip r"\s+"; skip r"/\*(?s:.)*?\*/"; }
    pub All: Vec<String> { Item* }
    Item: String { w:WORD @ at => format!("{w}@{}", at.start), "=" => "one".into(), "==" => "two".into() }
}

#[test]
fn holds() {
    for text in ["héllo == /* a * b */ 世界 = x", "good ? bad", "open /* never closed"] {
        let whole = P::all().parse(text).map_err(|error| (error.to_string(), error.span()));
        for size in 1..=text.len() {
            let mut parser = P::all().push();
            let fed = text
                .as_bytes()
                .chunks(size)
                .try_for_each(|chunk| parser.feed_chunk(Vec::from(chunk)));
            let cut = fed
                .and_then(|()| parser.finish())
                .map_err(|error| (error.to_string(), error.span()));
            assert_eq!(cut, whole, "in chunks of {size}");
        }
    }
}
