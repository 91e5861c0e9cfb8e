use super::mend;
use proc_macro2::TokenStream;

fn assert_mends(cases: &[(&str, &str)], frame: &str) {
    let tokens = |text| frame.replace('…', text).parse::<TokenStream>().unwrap();
    let text = |tokens: TokenStream| tokens.to_string().replace(' ', "");
    for (written, expected) in cases {
        assert_eq!(text(mend(tokens(written))), text(tokens(expected)), "{written}");
    }
}

#[test]
fn an_action_ends_where_the_next_alternative_begins() {
    let cases = [
        ("a:A => a. b:B => b", "a:A => (a.), b:B => (b),"),
        ("a:A => a + 1 B C", "a:A => (a + 1), B C,"),
        ("a:A => a. \"(\" B", "a:A => (a.), \"(\" B,"),
        ("A => B => 1", "A => (), B => (1),"),
        ("A => x as u8 #[prec(X)] B", "A => (x as u8), #[prec(X)] B,"),
        ("A => |x: u8, y| x. b:B", "A => (|x: u8, y| x.), b:B,"),
        ("A => x || y. b:B", "A => (x || y.), b:B,"),
        ("A => f::<u8, u8>(), B => { 1 } C", "A => (f::<u8, u8>()), B => ({ 1 }), C,"),
    ];
    assert_mends(&cases, "parser P; R { … }");
}

#[test]
fn a_broken_alternative_keeps_its_names() {
    let cases = [
        ("A | B; C", "A B C,"),
        ("a: b:B c: => b", "b:B => (b),"),
        ("all:A ** => all", "all:(A) => (all),"),
        ("(a:A, B) C", "(a A B) C,"),
        ("=> 1", "() => (1),"),
    ];
    assert_mends(&cases, "parser P; R { … }");
}

#[test]
fn a_line_of_tokens_ends_where_the_next_begins() {
    let cases = [
        ("A = \"a\" B = \"b\" skip \" \"", "A = \"a\"; B = \"b\"; skip \" \";"),
        ("A: u8 = s:\"a\" => s. B: u8 = \"b\" =>", "A: u8 = s:\"a\" => (s.); B: u8 = \"b\" => ();"),
        ("A: () = \"a\" => s.count = 1", "A: () = \"a\" => (s.count = 1);"),
        ("Half A = \"a\" if", "Half; A = \"a\" if ();"),
        ("A = s:\"a\" if let Some(_) = s.get(1);", "A = s:\"a\" if let Some(_) = s.get(1);"),
        ("A: I<Item = u8> = \"a\" if x == y;", "A: I<Item = u8> = \"a\" if x == y;"),
        ("layout A #[label = \"b\"] B C;", "layout A #[label = \"b\"] B C;"),
    ];
    assert_mends(&cases, "parser P; tokens { … }");
}

#[test]
fn unfinished_items_leave_the_others_alone() {
    let cases = [
        ("parser P(a: u8, b) R { A }", "parser P(a: u8, b: Unknown,); R { A, }"),
        ("parser P; Half R<T>: Vec< { T }", "parser P; Half; R<T>: _ { T, }"),
        (
            "parser P; pub Half: u8 pub R: a:: { A }",
            "parser P; pub Half: u8; pub R: a::Unknown { A, }",
        ),
        ("parser P; R: A<{ 1 }> { A }", "parser P; R: A<{ 1 }> { A, }"),
        (
            "part p; use a::{b, c} precedence { left A right B }",
            "part p; use a::{b, c}; precedence { left A; right B; }",
        ),
    ];
    assert_mends(&cases, "…");
}
