lr_runtime::grammar! {
    parser P;
    pub S { Grow<"a">, List, List<"a", "b">, "!" Loop, "x"<"y"> }
    Grow<T> { T, "(" Grow<List<T>> ")" }
    List<T> { "[" T* "]" }
    #[inline]
    Loop { "(" Loop? ")" }
    Unused<T> { T Lsit<T> }
    pub Open<T> { T }
}
lr_runtime::grammar! {
    parser Doubling;
    pub S { Twice<"a"> }
    Twice<T> { T, "(" Twice<(T T)> ")" }
}
fn main() {}
