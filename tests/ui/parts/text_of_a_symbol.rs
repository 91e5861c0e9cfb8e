lr_runtime::grammar! {
    parser Foreign;
    tokens from char { "a" = 'a'; }
    pub Start: &str { "a"+ as &str }
}

lr_runtime::grammar! {
    parser Types;
    pub Bytes: &[u8] { "a" as &[u8] }
    pub Borrowed: &str { "b" as &String }
    pub Owned: &str { "c" as &'static str }
}

lr_runtime::grammar! {
    parser Whole;
    pub Start: usize { text:"a"+ as &str => text.len() }
}

fn main() {
    let _ = Whole::start().push();
}
