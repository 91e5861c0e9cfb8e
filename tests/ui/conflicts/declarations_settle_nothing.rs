//! The grammar has no conflict for them to settle.
#![deny(deprecated)]
lr_runtime::grammar! {
    parser P;
    precedence { left "+"; right NEG; }
    pub Sum {
        Sum "+" "n",
        #[prec(NEG)] "-" "n",
        #[prefer(shift)] "n",
    }
}
fn main() {}
