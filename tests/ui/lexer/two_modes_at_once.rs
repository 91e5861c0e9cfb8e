//! After `<` the lexer cannot know which mode it is in. The error names both.
lr_runtime::grammar! {
    parser P;
    mode Letters { WORD = r"[a-z ]+"; }
    mode Numbers { DIGITS = r"[0-9]+"; skip r" +"; }
    pub Tag { "<" WORD ">", "<" DIGITS ">" }
}
fn main() {}
