lr_runtime::grammar! {
    parser P;
    %left "+";
    pub Sum: u8 { Sum "+" Digit => $1 + $3, Digit }
    Digit: u8 { "0" => 0 | "1" => 1 }
    Sign { "+" | "-" }
    Other { '*', %empty, "-" Sum %prec NEG, "x" { act() } }
    Yacc : Sum ";" | Sign ;
    Backus ::= Sum Sum ;
    Arrow -> Sum Sum
    Last: u8 { "z" => 1 }
}
fn main() {}
