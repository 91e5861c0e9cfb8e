//! An expression that `macro_rules!` passes in stays one operand, as it does in a function.
macro_rules! scaled {
    ($step:expr) => {
        lr_runtime::grammar! {
            parser P;
            tokens { TWICE: i32 = "token" => $step * 2; }
            pub Value: i32 {
                "block" => { $step * 2 }
                "bare" => $step * 2,
                "minus" => -$step,
                TWICE,
            }
        }
    };
}
scaled!(3 + 4);
#[test]
fn holds() {
    let values = ["block", "bare", "minus", "token"].map(|text| P::value().parse(text).unwrap());
    assert_eq!(values, [14, 14, -7, 14]);
}
