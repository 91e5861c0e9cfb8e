//! The ambiguous phrase has no words, so the headline names the rule.
lr_runtime::grammar! {
    parser P;
    pub Item { Modifier "fn" }
    Modifier { Visibility, Safety }
    Visibility { "pub", () }
    Safety { "unsafe", () }
}
fn main() {}
