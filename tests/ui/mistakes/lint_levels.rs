#![deny(deprecated, unfulfilled_lint_expectations)]
lr_runtime::grammar! {
    #[deny(unused_rules, unused_variables)]
    parser P;
    pub A { "a" @ at => () }
    Spare { "b" }
}
lr_runtime::grammar! {
    #[expect(unused_tokens)]
    parser Q;
    #[expect(unused_mut)]
    #[deprecated = "use B"]
    pub A { "a" => () }
}
fn main() {
    let _ = Q::a();
}
