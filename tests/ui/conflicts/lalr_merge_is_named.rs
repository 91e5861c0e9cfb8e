//! The conflict comes from the method, not from the grammar, and the message says which method works.
lr_runtime::grammar! {
    #[method(lalr)]
    parser P;
    pub S { "p" A "z", "p" B "y", "q" B "z", "q" A "y" }
    A { "k" }
    B { "k" }
}
fn main() {}
