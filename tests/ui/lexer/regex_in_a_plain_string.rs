#![deny(deprecated)]

lr_runtime::grammar! {
    parser Lists;
    tokens {
        skip "\\s+";
        NUM = "[0-9]+";
        LETTER = "[a-z]";
        INDEX = "[]";
        RANGE = "[..]";
    }
    pub List { NUM, LETTER, INDEX, RANGE, "[0-9]" }
}

fn main() {}
