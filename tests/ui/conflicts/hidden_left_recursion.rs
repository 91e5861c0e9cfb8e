//! With the empty `Mods` preferred, the parser would pile them up without end.
lr_runtime::grammar! {
    parser P;
    pub Type { Mods Type "*", "int" }
    Mods { "const", #[prefer(reduce)] () }
}
fn main() {}
