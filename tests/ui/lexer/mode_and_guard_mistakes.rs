lr_runtime::grammar! {
    parser Modes;
    tokens { mode Inner { X = "x"; } }
    mode Empty { skip " "; }
    mode Twice { A = "a"; }
    mode Twice { B = "b"; }
    pub S { A }
}
lr_runtime::grammar! {
    parser Foreign;
    mode Quoted { CHARS = r"[a-z]+"; }
    tokens from u8 { A = 1; }
    pub S { A CHARS }
}
lr_runtime::grammar! {
    parser Order;
    tokens { A = "a" if true with f; B = "b" if; skip s:" "; }
    mode Late { C: u8 = "c" => 1 if true; D = "d" @ at if at.start == 0; }
    mode { E = "e"; }
    pub S { A B }
}
lr_runtime::grammar! {
    parser Tie(names: &mut Vec<String>);
    tokens {
        TYPE = s:r"[a-z]+" if names.is_empty() || s == "t";
        SHORT = "[" with |rest| rest.find("]");
        CONSTANT = s:r"[a-z]+" if s.len();
        LONG = "<" with |_, rest| rest.len();
    }
    pub S { TYPE, CONSTANT, LONG, SHORT }
}
lr_runtime::grammar! {
    parser Writes(names: &mut Vec<String>);
    tokens { TYPE = s:r"[a-z]+" if { names.push(s.into()); true }; }
    pub S { TYPE }
}
fn main() {}
