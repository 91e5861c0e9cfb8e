lr_runtime::grammar! {
    parser Words(words: &mut Vec<&str>);
    tokens { WORD = r"[a-z]+"; }
    pub One { word:WORD => words.push(word) }
}

fn main() {}
