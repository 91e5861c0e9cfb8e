//! One error, on the alternative, with a sentence that has two trees and the attribute that settles it.
lr_runtime::grammar! {
    parser P;
    pub Stmt {
        "if" "c" Stmt,
        "if" "c" Stmt "else" Stmt,
        "go",
    }
}
fn main() {}
