//! The rules that hold a long run of options do not show.
lr_runtime::grammar! {
    parser P;
    pub Stmt {
        "if" "a"? "b"? "c"? "d"? "e"? "f"? "g"? "h"? "i"? "j"? Stmt ("else" Stmt)?,
        "go",
    }
}
fn main() {}
