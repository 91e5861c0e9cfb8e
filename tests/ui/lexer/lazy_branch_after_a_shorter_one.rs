lr_runtime::grammar! {
    parser P;
    tokens {
        DEAD = r#""[^"]*"|"""(?s:.)*?""""#;
        ALIVE = r"'''(?s:.)*?'''|'[^']*'|'[a-z]*'";
    }
    pub A { DEAD, ALIVE }
}
fn main() {}
