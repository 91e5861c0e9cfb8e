//! Each mistake gets its own error, and none draws another.
lr_runtime::grammar! {
    parser P;
    tokens {
        NUM: u8 = r"[0-9]+";
        NAME = r"[a-z";
        NAME = r"[a-z]+";
        WORD = s:r"\w+" => s.len();
    }
    pub List: Vec<u8> { "[" Item ** "," "]", "(" items:Item* ")" }
    Item: u8 { NUM, "nil", NUM "+" NUM, n:Nmu => n, "<" Missing ">" => 0 }
    Item: u8 { "x" => 1 }
    NUM { "n" }
    pub Flag: bool { "yes" => 1 }
}
fn _uses() {
    let _: Vec<u8> = P::list().parse("[]").unwrap();
}
fn main() {}
