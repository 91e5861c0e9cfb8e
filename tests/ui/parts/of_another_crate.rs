lr_runtime::grammar! {
    parser Lacking(scale: i64);
    use library::sums;
    pub Total: i64 { Sum }
}

lr_runtime::grammar! {
    parser Unscaled;
    use library::sums;
    pub Total: i64 { Sum }
    Extra: i64 { "x" => 0 }
}

fn main() {}
