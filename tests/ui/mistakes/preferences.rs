lr_runtime::grammar! {
    parser P;
    pub S { "if" E "{" "}", E ";" }
    E {
        #[prefer(shift, before())] "a",
        #[prefer(shift, before(S))] "b",
        #[prefer(shift, before("["))] "c",
        #[prefer(shift, before("{"))] #[prefer(reduce, before("{"))] "d",
        #[prefer(shift, after("{"))] "e",
    }
}
fn main() {}
