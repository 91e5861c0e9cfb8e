lr_runtime::grammar! {
    parser P;
    #[ignore_case]
    tokens {
        IF = r"if";
        #[priority = 1]
        NUMBER = r"[0-9]+";
        DIGIT = r"[0-9]";
        NOTHING = r"[a&&b]";
        COMMENT = r"#[a-z]*";
        skip r"#.*";
        #[placeholder = "?"]
        NAME = r"[x-z]+";
    }
    pub S { "if" "IF" IF (NUMBER | DIGIT) NOTHING COMMENT NAME }
}
fn main() {}
