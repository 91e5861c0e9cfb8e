//! Generics, parameters, error types, names and visibility.

use lr_runtime::{ErrorKind, grammar};
use std::fmt::Write;
use std::str::FromStr;

grammar! {
    parser Generic<'a, T: FromStr, F, const BASE: usize>(combine: F, zero: &'a T)
    where
        T: Clone,
        F: Fn(T, T) -> T;
    type Error = T::Err;
    tokens { ITEM: T = s:r"\w+" => s.parse()?; }
    pub Fold: (T, usize) { () => (zero.clone(), BASE), (all, n):Fold item:ITEM => (combine(all, item), n + 1) }
}

#[test]
fn a_parser_can_be_generic() {
    let sum = Generic::<u32, _, 100>::fold(|a, b| a + b, &0);
    assert_eq!(sum.parse("1 2 3").unwrap(), (6, 103));
    assert_eq!(sum.parse("1 x").unwrap_err().action_error(), "x".parse::<u32>().err().as_ref());
}

struct Scope<'a>(Vec<&'a str>);

grammar! {
    parser Parameters(scale: usize, owned: String, mut count: usize, out: &mut dyn Write, scope: &mut Scope<'input>);
    tokens { NAME = r"[a-z]+"; }
    pub Names: usize { Name* => *count * scale }
    Name {
        name:NAME => {
            *count += 1;
            owned.push('.');
            scope.0.push(name);
            write!(out, "{name}{owned}")?;
        }
    }
}

#[test]
fn parameters_are_copied_lent_or_reborrowed() {
    let (mut out, mut scope) = (String::new(), Scope(Vec::new()));
    assert_eq!(
        Parameters::names(10, "!".into(), 0, &mut out, &mut scope).parse("a b").unwrap(),
        20
    );
    assert_eq!((out.as_str(), scope.0), ("a!.b!..", vec!["a", "b"]));
}

#[derive(Debug, PartialEq)]
enum Private<'a> {
    Reserved(&'a str),
}

grammar! {
    pub parser Public;
    type Error = Private<'input>;
    tokens { NAME = r"[a-z]+"; }
    pub Type: &str { name:NAME => if name == "fn" { return Err(Private::Reserved(name)) } else { name } }
    pub HTTPHeader2 { Type ":" }
    pub(crate) Crate { "::" }
}

#[test]
fn an_error_type_may_be_private_and_borrow_the_input() {
    let error = Public::http_header2().parse(" fn:").unwrap_err();
    assert_eq!(
        (error.kind(), error.span().range()),
        (&ErrorKind::Action(Private::Reserved("fn")), 1..3)
    );
}

#[test]
fn functions_are_named_in_snake_case_even_after_keywords() {
    assert_eq!(Public::r#type().parse("x").unwrap(), "x");
    assert!(Public::crate_().parse("::").is_ok());
}

#[test]
fn one_parser_serves_texts_of_any_lifetime() {
    let parser = Public::r#type();
    for word in ["a", "b"] {
        let text = format!(" {word} ");
        assert_eq!(parser.parse(&text).unwrap(), word);
    }
}

#[test]
fn actions_see_the_names_of_their_place_and_no_others() {
    #[allow(non_upper_case_globals)]
    const value: u8 = 1;
    fn args() -> u8 {
        2
    }
    type Byte = u8;
    grammar! {
        parser Local;
        pub Sum: u8 { Other }
        Other: Byte { "x" => value + args() + std::cmp::max::<u8>(3, 4), "y" => { 5 } "z" => todo!() }
    }
    assert_eq!(["x", "y"].map(|text| Local::sum().parse(text).unwrap()), [7, 5]);
}

#[test]
fn the_default_error_can_cross_threads_and_be_boxed() {
    grammar! { parser Unit; pub X { "x" } }
    let parse = || -> Result<(), lr_runtime::BoxedError> { Ok(Unit::x().parse("y")?) };
    assert_eq!(
        std::thread::spawn(parse).join().unwrap().unwrap_err().to_string(),
        "expected `x`, found `y`"
    );
}

grammar! {
    #[method(lalr)]
    #[conflicts(shift_reduce = 1, reduce_reduce = 1)]
    #[allow(unreachable_alternatives)]
    parser LikeYacc;
    pub Expr: String { a:Expr "-" b:Expr => format!("({a}-{b})"), "n" => "n".into(), First, Second }
    First: String { "k" "!" => "first".into() }
    Second: String { "j" "!" => "second".into() }
    pub Twice: u8 { "t" => 1, Again }
    Again: u8 { "t" => 2 }
}

#[test]
fn accepted_conflicts_are_resolved_as_yacc_does() {
    assert_eq!(LikeYacc::expr().parse("n - n - k!").unwrap(), "(n-(n-first))");
    assert_eq!(LikeYacc::twice().parse("t").unwrap(), 1);
}

#[test]
fn references_imply_their_bounds_as_in_a_function() {
    use std::cell::OnceCell;
    grammar! {
        parser Arena<'a>(cell: &'a OnceCell<Vec<&'input str>>);
        tokens { WORD = r"[a-z]+"; }
        pub Words: &'a [&str] { words:WORD* => cell.get_or_init(|| words) }
    }
    grammar! {
        parser Absent<'a, T>(_kind: T);
        pub Nothing: (u8, Option<&'a T>) { "x" => (1, None) }
    }
    assert_eq!(Arena::words(&OnceCell::new()).parse("a b").unwrap(), ["a", "b"]);
    assert_eq!(Absent::nothing('c').parse("x").unwrap(), (1, None));
}

#[test]
fn actions_end_where_the_arms_of_a_match_would() {
    grammar! {
        parser Arms(n: u8);
        pub Value: u8 {
            "a" => match n { 0 => 1, _ => 2 }
            "b" => if n < 1 { 3 } else { 4 }
            "c" => { let m = n + 1; m * m } * 5,
            "d" => return Err("d".into()),
        }
    }
    assert_eq!(
        ["a", "b", "c", "d"].map(|text| Arms::value(0).parse(text).ok()),
        [Some(1), Some(3), Some(5), None]
    );
}

#[test]
fn rules_of_one_type_have_parsers_of_one_type() {
    type Byte = u8;
    grammar! {
        parser Several;
        pub One: u8 { "x" => 1 }
        pub Alias: Byte { "x" => 3 }
        pub Two: u8 { "x" => 2 }
    }
    let both: [lr_runtime::Parser<'_, Several, u8>; 2] = [Several::one(), Several::two()];
    assert_eq!(both.map(|parser| parser.parse("x").unwrap()), [1, 2]);
    assert_eq!(Several::alias().parse("x").unwrap(), 3);
}

#[test]
#[deny(deprecated, unused_variables)]
fn a_rule_allows_lints_for_itself() {
    grammar! {
        parser Quiet;
        #[allow(unused_variables, unused_preferences)]
        pub Count: u8 { #[prefer(shift)] "x" @ at => 1 }
        #[allow(unused_rules)]
        Spare { "x" }
        #[allow(unused)]
        Twice<X> { X X }
    }
    assert_eq!(Quiet::count().parse("x").unwrap(), 1);
}

#[test]
fn an_item_within_an_action_has_its_own_self() {
    grammar! {
        parser Local;
        pub Seven: u8 { "x" => { struct Digit(u8); impl Digit { const SEVEN: Self = Self(7); } Digit::SEVEN.0 } }
    }
    assert_eq!(Local::seven().parse("x").unwrap(), 7);
}

#[test]
fn a_lifetime_may_have_any_name() {
    grammar! {
        parser Named<'text, 'error>(text: &'text str, error: &'error str);
        pub Length: usize { "x" => text.len() + error.len() }
    }
    assert_eq!(Named::length("a", "bc").parse("x").unwrap(), 3);
}
