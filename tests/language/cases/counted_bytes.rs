//! A protocol whose payload is counted, and is not UTF-8.
fn counted(head: &[u8], rest: &[u8]) -> Option<usize> {
    let count: usize = std::str::from_utf8(head[1..].trim_ascii_end()).ok()?.parse().ok()?;
    rest.get(count..)?.starts_with(b"\r\n").then_some(count + 2)
}

lr_runtime::grammar! {
    #[input(bytes)]
    parser P;
    tokens { skip none; BULK = br"\$[0-9]+\r\n" with counted; LINE = br"\+[^\r\n]*\r\n"; }
    #[accepts(b"+\xfe\r\n\xff")]
    pub Replies: Vec<&[u8]> { (BULK | LINE)* b"\xff" }
}

#[test]
fn holds() {
    let replies = P::replies().parse(b"+\xc3\r\n$4\r\n\xff\r\n\0\r\n\xff").unwrap();
    assert_eq!(replies, [&b"+\xc3\r\n"[..], b"$4\r\n\xff\r\n\0\r\n"]);
    assert_eq!(P::replies().parse(b"+ok\r\n$9\r\nshort\r\n\xff").unwrap_err().span().start, 5);
}
