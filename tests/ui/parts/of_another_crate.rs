lr_runtime::grammar! {
    parser Lacking(scale: i64);
    use library::sums;
    pub Total: i64 { Sum }
}

fn main() {}
