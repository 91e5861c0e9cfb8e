lr_runtime::grammar! {
    pub part conditionals;
    If { "if" Statement }
}

lr_runtime::grammar! {
    pub part broken;
    Broken { "a" | "b" }
    Mistyped: u8 { "c" => "text" }
}
