lr_runtime::grammar! {
    parser P;
    pub S { A }
    #[inline] A { B B B B B B B B B B }
    #[inline] B { C C C C C C C C C C }
    #[inline] C { D D D D D D D D D D }
    #[inline] D { E E E E E E E E E E }
    #[inline] E { F F F F F F F F F F }
    #[inline] F { G G G G G G G G G G }
    #[inline] G { H H H H H H H H H H }
    H { "h" }
}
fn main() {}
