#[path = "other_file/statements.rs"]
mod statements;

lr_runtime::grammar! {
    parser Lacking;
    use statements::conditionals;
    pub Program { If }
}

lr_runtime::grammar! {
    parser Dangling;
    use statements::conditionals;
    pub Statement { "x", If, "if" Statement "else" Statement }
}

lr_runtime::grammar! { parser One; use statements::broken; pub Start { Broken } }
lr_runtime::grammar! { parser Two; use statements::broken; pub Start { Broken } }

fn main() {}
