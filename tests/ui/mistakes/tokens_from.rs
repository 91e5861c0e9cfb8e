enum Tok { Plus, Num(u8) }
lr_runtime::grammar! {
    parser P;
    tokens from Tok {
        "+" = Tok::Plus;
        PLUS = Tok::Plus;
        "*" = Tok::Star;
        NUM: u8 = Tok::Num(_);
        skip r"\s+";
    }
    pub Sum { NUM ("+" | "-" | "*" | PLUS) NUM }
}
lr_runtime::grammar! {
    parser Q;
    tokens from Tok { "+" = Tok::Plus; }
    #[accepts("+")]
    pub Sign { "+" }
}
fn _uses() {
    let _ = Q::sign().parse_tokens(["+"]);
}
fn main() {}
