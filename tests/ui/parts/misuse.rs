lr_runtime::grammar! {
    #[method(lalr)]
    part configured(depth: usize);
    A { "a" }
}

lr_runtime::grammar! {
    parser Imports;
    use std::collections::HashMap;
    use super::*;
    use configured as other;
    pub Start { "a" }
}

mod empty {}
lr_runtime::grammar! { parser Lost; use empty::missing; pub Start { "a" } }

fn main() {}
