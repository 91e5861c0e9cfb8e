//! `1..2` is a range and `6.abs` a call, but `3.` is a number; a directive begins a line.
lr_runtime::grammar! {
    parser P;
    tokens {
        INT = r"[0-9]+";
        FLOAT = r"[0-9]+\.[0-9]+";
        WHOLE = r"[0-9]+\.(?![.a-z])";
        DIRECTIVE = r"^#[a-z]+";
        NAME = r"[a-z]+";
    }
    pub All: String { kinds:Kind* => kinds.concat() }
    Kind: &str {
        INT => "i", FLOAT => "f", WHOLE => "w", DIRECTIVE => "d", NAME => "n",
        ".." => "~", "." => ".", "#" => "#",
    }
}
#[test]
fn holds() {
    assert_eq!(P::all().parse("1..2 3. 4.5 6.abs 7.").unwrap(), "i~iwfi.nw");
    assert_eq!(P::all().parse("#if a #b\r\n#else\n #end").unwrap(), "dn#nd#n");
}
