//! The two lines must show which list took the blank, and the help must fit: no `;` belongs here.
lr_runtime::grammar! {
    parser P;
    tokens { skip none; WS: () = r"[ \t]"; WORD = r"[a-z]+"; }
    pub Header { WORD ":" WS* WORD? WS* }
}
fn main() {}
