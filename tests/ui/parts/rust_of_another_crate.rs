lr_runtime::grammar! {
    parser Unscaled;
    use library::sums;
    pub Total: i64 { Sum }
    Extra: i64 { "x" => 0 }
}

fn main() {}
