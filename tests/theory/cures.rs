//! Grammars of `tests/ui/conflicts` with their help followed to the letter. Each must build without
//! a warning. Those that the manual shows are its doctests.
#![deny(deprecated)]

use lr_runtime::grammar;

#[test]
fn operators_of_every_kind() {
    grammar! {
        parser P;
        precedence { right "?" ":"; left "||"; left "-"; left "*"; right NEG; left "("; }
        pub E: String {
            a:E "||" b:E => format!("({a}||{b})"),
            a:E "-" b:E => format!("({a}-{b})"),
            a:E "*" b:E => format!("({a}*{b})"),
            a:E "?" b:E ":" c:E => format!("({a}?{b}:{c})"),
            #[prec(NEG)] "-" a:E => format!("(-{a})"),
            f:E "(" all:E ** "," ")" => format!("{f}{all:?}"),
            "n" => "n".into(),
        }
    }
    let parsed = P::e().parse("n ? n : n || -n() * n - n ? n : n").unwrap();
    assert_eq!(parsed, "(n?n:((n||(((-n[])*n)-n))?n:n))");
}

#[test]
fn operators_in_a_rule() {
    grammar! {
        parser P;
        precedence { left "+"; left "*"; }
        pub E: u32 { a:E adds:Op b:E => if adds { a + b } else { a * b }, "n" => 2 }
        #[inline] Op: bool { "+" => true, "*" => false }
    }
    assert_eq!(P::e().parse("n * n + n").unwrap(), 6);
}

#[test]
fn trailing_comma() {
    grammar! {
        parser P;
        pub Call { "(" Args ","? ")" }
        Args { "x", Args "," "x" }
    }
    assert!(P::call().parse("(x, x,)").is_ok());
}

#[test]
fn tuple_or_parentheses() {
    grammar! {
        parser P;
        pub E { "(" E ")", "(" E "," E **? "," ")", "n" }
    }
    assert!(P::e().parse("((n), (n,),)").is_ok());
}

#[test]
fn two_empty_rules() {
    grammar! {
        parser P;
        pub Item { Modifier "fn" }
        Modifier { Visibility, Safety }
        Visibility { "pub" }
        Safety { "unsafe", () }
    }
    assert!(P::item().parse("fn").is_ok());
}

#[test]
fn lists_run_together() {
    grammar! {
        parser P;
        pub Command { "word"* ";" "word"* }
    }
    assert!(P::command().parse("; word word").is_ok());
}

#[test]
fn statements_run_together() {
    grammar! {
        parser P;
        pub Block: usize { all:Stmt* => all.len() }
        Stmt { #[prefer(shift)] "let" "x" "=" Expr, #[prefer(shift)] Expr }
        Expr { "x", "(" Expr ")", Expr "(" Expr ")" }
    }
    assert_eq!(P::block().parse("let x = x (x) x (x)").unwrap(), 2);
}

#[test]
fn preference_kills_an_alternative() {
    grammar! {
        #[allow(unreachable_alternatives)]
        parser P;
        pub S { A "b" "c", "a" "b" "d" }
        A { #[prefer(reduce)] "a" }
    }
    assert!(P::s().parse("a b c").is_ok() && P::s().parse("a b d").is_err());
}

#[test]
fn operators_that_lack_a_token() {
    grammar! {
        parser P;
        precedence { left "is"; left APP "(" "x"; }
        pub E: String {
            #[prec(APP)] f:E a:E => format!("({f} {a})"),
            #[prec("is")] a:E "is" "not"? b:E => format!("({a}={b})"),
            "(" E ")",
            "x" => "x".into(),
        }
    }
    assert_eq!(P::e().parse("x x (x) is not x is x x").unwrap(), "((((x x) x)=x)=(x x))");
}

#[test]
fn cure_respects_the_examples() {
    grammar! {
        parser P;
        tokens { NAME = r"[a-z]+"; }
        precedence { nonassoc "<" ">"; left "("; }
        pub Expr: &'static str {
            #[fork] NAME => "name",
            Expr "<" Expr => "less",
            Expr ">" Expr => "greater",
            Expr "(" Expr ** "," ")" => "call",
            NAME "<" Type ++ "," ">" "(" Expr ** "," ")" => "generic",
        }
        Type { NAME, NAME "<" Type ++ "," ">" }
    }
    assert_eq!(
        ["a < b", "f<t>(x)"].map(|text| P::expr().parse(text).unwrap()),
        ["less", "generic"]
    );
}

#[test]
fn two_readings_look_different() {
    grammar! {
        parser P;
        tokens { skip none; WS: () = r"[ \t]"; WORD = r"[a-z]+"; }
        pub Header { WORD ":" WS* (WORD WS*)? }
    }
    assert!(["a:", "a:  ", "a: b "].iter().all(|text| P::header().parse(text).is_ok()));
}

#[test]
fn argument_or_operator() {
    grammar! {
        parser P;
        precedence { left "-"; left "*"; right NEG; left "x" "("; }
        pub E: String {
            Atom,
            f:E a:Atom => format!("({f} {a})"),
            #[prec(NEG)] "-" a:E => format!("(-{a})"),
            a:E "-" b:E => format!("({a}-{b})"),
            a:E "*" b:E => format!("({a}*{b})"),
        }
        Atom: String { "x" => "x".into(), "(" E ")" }
    }
    assert_eq!(P::e().parse("x x - x * x (-x)").unwrap(), "((x x)-(x*(x (-x))))");
}

#[test]
fn between_borrows_a_precedence() {
    grammar! {
        parser P;
        precedence { left "and"; left "="; left "between"; }
        pub E: String {
            "x" => "x".into(),
            a:E "and" b:E => format!("({a}&{b})"),
            a:E "=" b:E => format!("({a}={b})"),
            #[prec("between")] #[prefer(reduce)] a:E "between" b:E "and" c:E => format!("({b}<{a}<{c})"),
        }
    }
    assert_eq!(P::e().parse("x between x and x = x and x").unwrap(), "(((x<x<x)=x)&x)");
}
