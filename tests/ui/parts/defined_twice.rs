lr_runtime::grammar! {
    part sums;
    type Error = u8;
    tokens { NUM = r"[0-9]+"; layout END IN OUT; }
    mode Quoted { CHARS = r"[^']+"; }
    precedence { left "+"; }
    Sum { NUM, Sum "+" Sum }
}

lr_runtime::grammar! {
    parser Again;
    use sums;
    type Error = u16;
    tokens { layout END IN OUT; }
    mode Quoted { TEXT = r"[^`]+"; }
    precedence { right "+"; }
    pub Sum { NUM }
    NUM { "one" }
}

lr_runtime::grammar! { part digits; tokens { DIGIT = r"[0-9]"; } }

lr_runtime::grammar! {
    parser Foreign;
    use digits;
    tokens from char { "+" = '+'; }
    pub Sum { DIGIT "+" DIGIT }
}

fn main() {}
