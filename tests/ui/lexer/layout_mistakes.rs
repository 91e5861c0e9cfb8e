lr_runtime::grammar! {
    parser Two;
    tokens { layout NEWLINE INDENT outside "(" ")"; }
    pub S { "(" ")" NEWLINE }
}
lr_runtime::grammar! {
    parser Pairs;
    tokens { layout NEWLINE INDENT DEDENT outside "|" "|" "<" ">" "("; layout A B C; }
    mode Inner { layout A B C; X = "x"; }
    pub S { "|" "(" X NEWLINE INDENT DEDENT }
}
lr_runtime::grammar! {
    parser Own;
    tokens { END = r"\r?\n"; layout NEWLINE INDENT DEDENT outside "(" ")"; }
    pub S { "(" ")" END NEWLINE INDENT DEDENT }
}
lr_runtime::grammar! {
    parser Missing;
    tokens { layout NEWLINE INDENT DEDENT outside "<" ">"; }
    layout A B C;
    pub S { NEWLINE INDENT DEDENT }
}
lr_runtime::grammar! {
    parser Examples;
    tokens { layout NEWLINE INDENT DEDENT; }
    #[accepts("a\n  a\n a", "a\n a\n  a")]
    pub S { "a" NEWLINE (INDENT ("a" NEWLINE)+ DEDENT)? }
}
lr_runtime::grammar! {
    parser Foreign;
    tokens from u8 { layout NEWLINE INDENT DEDENT; A = 1; }
    pub S { A NEWLINE }
}
fn main() {}
