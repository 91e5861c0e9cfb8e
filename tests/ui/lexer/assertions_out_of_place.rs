lr_runtime::grammar! {
    parser P;
    tokens {
        BEHIND = r"(?<=a)b";
        ANCHOR = r"a^b";
        MIDDLE = r"((?!x).)+";
        ENDLESS = r"a(?= *:)";
        NESTED = r"a(?=b(?!c))";
        ALL = r"a\z";
        NOTHING = r"^(?=a)";
        OPEN = r"a(?=b)|(?!c)d(e";
    }
    pub S { BEHIND ANCHOR MIDDLE ENDLESS NESTED ALL NOTHING OPEN }
}
fn main() {}
