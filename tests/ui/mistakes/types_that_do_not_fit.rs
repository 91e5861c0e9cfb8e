lr_runtime::grammar! {
    parser P;
    tokens { NUM: u8 = s:r"[0-9]+" => s.parse()?; NAME = r"[a-z]+"; }
    pub Passed: u16 { "(" NUM ")" }
    pub Chosen: u8 { n:(NUM | NAME) => n }
    pub Mixed: u8 { n:(NUM | "none") => n }
    pub Twice: u8 { n:NUM n:NUM => n }
    pub Unknown: Numbr { NUM "!" => todo!() }
}
fn main() {}
