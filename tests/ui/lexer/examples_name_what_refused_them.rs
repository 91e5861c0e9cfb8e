lr_runtime::grammar! {
    parser Decisions;
    precedence {
        nonassoc "<";
        left "+";
    }
    #[accepts("n < n < n")]
    pub E { E "<" E, E "+" E, "n" }
    #[accepts("a x y")]
    pub S { Prefix "x" "y", "a" "x" "z", Prefix }
    Prefix { #[prefer(shift)] "a" }
    #[accepts("a + n ?")]
    pub T { Left "+" "n" "?", "a" "+" "n", Left }
    Left { #[prec("<")] "a" }
}
lr_runtime::grammar! {
    parser Words;
    tokens {
        NAME = r"[a-z]+";
        skip r"\s+";
        soft "match";
    }
    #[accepts("match = x\n", "let = x\n", "a = b \n", "let a<b<c>>\n")]
    pub Line { (NAME "=" NAME | "match" NAME | "let" Type | NAME ">>" NAME) "\n" }
    Type { NAME ("<" Type ">")? }
}
fn main() {}
