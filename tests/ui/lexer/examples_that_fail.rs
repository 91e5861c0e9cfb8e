fn rest_of_line(_: &str, rest: &str) -> Option<usize> {
    rest.find('\n')
}
lr_runtime::grammar! {
    parser P;
    tokens { #[label = "a number"] NUM = r"[0-9]+"; NOTE = "#" with rest_of_line; }
    #[accepts("1 + 2", "1 + + 2")]
    #[accepts("1 +")]
    #[rejects("1 + 2")]
    #[accepts("1 # one")]
    pub Sum { NUM ++ "+" NOTE? }
}
fn main() {}
