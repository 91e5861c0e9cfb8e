//! With `#[prefer(shift)]` no `if` or `for` could ever end, so it is no cure.
lr_runtime::grammar! {
    parser P;
    tokens { NAME = r"[a-z]+"; }
    pub Body { Node* }
    Node {
        NAME,
        "{%" "if" NAME "%}" Body "{%" "endif" "%}",
        "{%" "for" NAME "%}" Body "{%" "endfor" "%}",
    }
}
fn main() {}
