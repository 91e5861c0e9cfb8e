//! Ambiguous operators, a split alternative, a cycle, a fork in the wrong place, and an example.
lr_runtime::grammar! {
    #[method(glr)]
    parser Operators;
    pub Sum { "n", Sum "+" Sum }
}
lr_runtime::grammar! {
    parser Split;
    pub Both { #[fork] "a"+ "b"? ("a" | "c")+ }
}
lr_runtime::grammar! {
    #[allow(ambiguity)]
    parser Cycle;
    pub Item { #[fork] "x", Same }
    Same { #[fork] Item }
}
lr_runtime::grammar! {
    parser Elsewhere;
    pub Both { #[fork] "1" "a"+ "a" "b", "2" "c"? "a"+ Tail }
    Tail { Empty "a" "b" }
    Empty { () }
}
lr_runtime::grammar! {
    #[method(glr)]
    #[allow(ambiguity)]
    parser Example;
    tokens { #[fork] "n"; }
    #[allow(ambiguity)]
    pub Sum { "n", Sum "+" Sum }
}
lr_runtime::grammar! {
    #[method(glr)]
    #[allow(ambiguity)]
    parser Examples;
    #[accepts("n + n", "n + n + n")]
    pub Sum { "n", Sum "+" Sum }
}
fn main() {}
