struct Keyword {
    k: &'static str,
}
lr_runtime::grammar! {
    parser P;
    pub Word: &str { k:"let" => k }
    pub Field: Option<Keyword> { k:"var" => Some(Keyword { k }) }
    pub Owned: String { k:"const" => k.to_string() }
}
fn main() {}
