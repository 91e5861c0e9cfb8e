lr_runtime::grammar! {
    parser Text;
    tokens { WORD = br"\w+"; }
    pub All { WORD b"\xff" }
}
lr_runtime::grammar! {
    #[input(bytes)]
    parser Bytes;
    tokens { ONE = br"[\x80-\xff]a"; OTHER = br"\xfe[a-z]"; WORD = r"[a-z]+\b"; }
    pub All { ONE, OTHER, WORD, b'x' }
}
lr_runtime::grammar! {
    #[input(bytes)]
    parser Tied;
    tokens { ONE = br"[\x80-\xff]a"; OTHER = br"\xfe[a-z]"; }
    pub All { ONE, OTHER }
}
lr_runtime::grammar! {
    #[input(bytes)]
    parser Tried;
    #[accepts(b"\xff\xfe\xfe")]
    pub All { b"\xff" b"\xfe" b"\0" }
}
lr_runtime::grammar! {
    #[input(bytes)]
    parser Foreign;
    tokens from u8 { ZERO = 0; }
    pub All { ZERO }
}
lr_runtime::grammar! {
    #[input(utf16)]
    parser Wide;
    pub All { "a" }
}
fn main() {}
