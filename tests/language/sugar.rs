//! Options, repetitions, groups, templates, inline rules, bindings and spans.

use lr_runtime::{Span, grammar};

grammar! {
    parser Lists;
    tokens { N: u8 = s:r"[0-9]+" => s.parse()?; W = r"[x-z]+"; }
    pub Star: Vec<u8> { N* }
    pub Plus: Vec<u8> { N+ }
    pub Separated: Vec<u8> { N ** "," }
    pub NonEmpty: Vec<u8> { N ++ "," }
    pub Trailing: Vec<u8> { N **? "," }
    pub NonEmptyTrailing: Vec<u8> { N ++? ("," | ";") }
    pub Pairs: Vec<(&str, Option<u8>)> { (W ("=" N)?) ** "," }
    pub Choice: u8 { (N | "(" N ")" | "[" N "]") ";"? }
    pub Unread { (N | W | "!" | "=" N W)* "." }
    pub Flags: (Option<()>, Vec<()>) { a:"a"? b:"b"* => (a, b) }
    pub Patterns: u8 { (a, b):(N N) mut c:N _:W => { c *= 10; a + b + c } }
}

#[test]
fn lists_take_exactly_their_forms() {
    let texts = ["", "1", "1 2", "1, 2", "1, 2,", ","];
    let verdicts = |parse: &dyn Fn(&str) -> bool| texts.map(|text| u8::from(parse(text)));
    assert_eq!(verdicts(&|text| Lists::star().parse(text).is_ok()), [1, 1, 1, 0, 0, 0]);
    assert_eq!(verdicts(&|text| Lists::plus().parse(text).is_ok()), [0, 1, 1, 0, 0, 0]);
    assert_eq!(verdicts(&|text| Lists::separated().parse(text).is_ok()), [1, 1, 0, 1, 0, 0]);
    assert_eq!(verdicts(&|text| Lists::non_empty().parse(text).is_ok()), [0, 1, 0, 1, 0, 0]);
    assert_eq!(verdicts(&|text| Lists::trailing().parse(text).is_ok()), [1, 1, 0, 1, 1, 0]);
    assert_eq!(
        verdicts(&|text| Lists::non_empty_trailing().parse(text).is_ok()),
        [0, 1, 0, 1, 1, 0]
    );
}

#[test]
fn sugar_has_the_documented_values() {
    assert_eq!(Lists::non_empty_trailing().parse("1; 2, 3;").unwrap(), [1, 2, 3]);
    assert_eq!(Lists::pairs().parse("x = 1, y").unwrap(), [("x", Some(1)), ("y", None)]);
    assert_eq!(["1", "(2);", "[3]"].map(|text| Lists::choice().parse(text).unwrap()), [1, 2, 3]);
    assert_eq!(Lists::flags().parse("a b b").unwrap(), (Some(()), vec![(), ()]));
    assert_eq!(Lists::patterns().parse("1 2 3 x").unwrap(), 33);
}

#[test]
fn a_list_costs_no_stack() {
    assert_eq!(Lists::star().max_depth(2).parse(&"1 ".repeat(10_000)).unwrap().len(), 10_000);
}

#[test]
fn an_action_runs_even_if_nothing_reads_its_value() {
    assert!(Lists::unread().parse("x ! 1 .").is_ok());
    assert_eq!(Lists::unread().parse("x 256 .").unwrap_err().span().range(), 2..5);
}

macro_rules! many_options {
    ($($name:ident $text:literal)*) => {
        const WORDS: &[&str] = &[$($text),*];
        grammar! {
            parser Many;
            tokens { N: u8 = s:r"[0-9]+" => s.parse()?; }
            pub Options: (Vec<Option<u8>>, Span, Span) {
                @ all "(" $($name:($text N)?)* "!"? @ mark => (vec![$($name),*], all, mark),
                // Written out, this shares a prefix with the above and makes no conflict.
                @ all "(" "a" N "z9" N "?" => (Vec::new(), all, all),
            }
        }
    };
}

many_options! {
    a "a" b "b" c "c" d "d" e "e" f "f" g "g" h "h" i "i" j "j" k "k" l "l" m "m" n "n" o "o"
    p "p" q "q" r "r" s "s" t "t" u "u" v "v" w "w" x "x" y "y" z "z" z6 "z6" z7 "z7" z8 "z8" z9 "z9"
}

#[test]
fn thirty_options_in_a_row_keep_their_values_and_spans() {
    let masks =
        (0..200u32).map(|seed| seed.wrapping_mul(0x9E37_79B9) & seed.wrapping_mul(0x85EB_CA6B));
    for mask in masks.chain((0..31).map(|bit| 1 << bit)).chain([u32::MAX]) {
        let expected: Vec<Option<u8>> =
            (0..30).map(|nth| (mask >> nth & 1 == 1).then_some(nth)).collect();
        let mut text = String::from("(");
        text.extend(
            WORDS
                .iter()
                .zip(&expected)
                .filter_map(|(word, value)| Some(format!(" {word} {}", (*value)?))),
        );
        let mark = if mask >> 30 & 1 == 1 {
            text.len() + 1..text.len() + 2
        } else {
            text.len()..text.len()
        };
        text += if mark.is_empty() { "" } else { " !" };
        assert_eq!(
            Many::options().parse(&text).unwrap(),
            (expected, (0..text.len()).into(), mark.into()),
            "{text}"
        );
    }
    assert_eq!(Many::options().parse("( a 1 z9 2 ?").unwrap().0, []);
}

grammar! {
    parser Templates(log: &mut Vec<&'static str>);
    tokens { N: u8 = s:r"[0-9]+" => s.parse()?; W = r"[a-z]+"; }
    Pair<A, B>: (A, B) { "<" a:A "," b:B ">" => (a, b) }
    OrDefault<T>: T { T, "_" => T::default() }
    Nested<T>: Vec<T> { item:T => vec![item], "[" Nested<T> "]" }
    pub Mixed: (u8, (&str, Vec<u8>)) { Pair<OrDefault<N>, Pair<OrDefault<W>, Nested<N>>> }

    #[inline]
    First { "1st" => log.push("first") }
    #[inline]
    Second: Span { @ all "2nd" N? => { log.push("second"); all } }
    pub Ordered: Span { First at:Second ";" => { log.push("whole"); at } }
}

#[test]
fn templates_nest_recurse_and_know_their_types() {
    assert_eq!(
        Templates::mixed(&mut Vec::new()).parse("<_, <x, [[7]]>>").unwrap(),
        (0, ("x", vec![7]))
    );
}

#[test]
fn inline_rules_keep_their_order_and_their_spans() {
    let mut log = Vec::new();
    assert_eq!(Templates::ordered(&mut log).parse("1st 2nd 5 ;").unwrap().range(), 4..9);
    assert_eq!(log, ["first", "second", "whole"]);
}

grammar! {
    parser Conditional;
    tokens { #[cfg(not(test))] OFF = r"("; }
    pub Word: u8 {
        #[cfg(test)] "on" => 1,
        #[cfg(not(test))] OFF => not_defined(),
        Platform,
    }
    #[cfg(any())]
    Platform: u8 { "x" => 2 }
    #[cfg(not(any()))]
    Platform: u8 { "x" => 3 }
}

#[test]
fn cfg_picks_rules_alternatives_and_tokens() {
    assert_eq!(["on", "x"].map(|text| Conditional::word().parse(text).unwrap()), [1, 3]);
}

#[test]
fn list_operators_survive_the_body_of_a_macro() {
    macro_rules! lists {
        ($ty:ty, $separator:literal) => {
            grammar! {
                parser Inner;
                tokens { N: $ty = s:r"[0-9]+" => s.parse()?; ARROW = "->"; }
                pub All: Vec<Vec<$ty>> { ARROW (N ++ "+") **? $separator }
            }
        };
    }
    lists!(u8, ",");
    assert_eq!(Inner::all().parse("-> 1 + 2, 3,").unwrap(), [vec![1, 2], vec![3]]);
}

#[test]
fn a_parameter_is_a_type_only_where_a_type_stands() {
    struct Holder<T> {
        item: T,
    }
    grammar! {
        parser Named;
        tokens { W = r"[a-z]+"; }
        Each<Item>: Box<dyn Iterator<Item = Item> + 'input> { all:Item* => Box::new(all.into_iter()) }
        Held<item>: Holder<item> { x:item => Holder { item: x } }
        pub Count: usize { held:Held<Each<W>> => held.item.count() }
    }
    assert_eq!(Named::count().parse("a b").unwrap(), 2);
}

/// More actions than one function holds.
#[test]
fn hundreds_of_actions_each_run() {
    macro_rules! sums {
        ($($a:literal)*) => {
            grammar! {
                parser Wide;
                Plus<Left>: u32 { $(left:Left $a => 100 * left + $a.parse::<u32>()?,)* }
                Number<Mark>: u32 { $(Mark $a => $a.parse()?,)* }
                pub Pair: u32 { $(Plus<Number<$a>>,)* }
            }
        };
    }
    sums!("1" "2" "3" "4" "5" "6" "7" "8" "9" "10" "11" "12" "13" "14");
    for (a, b) in (1..15).flat_map(|a| (1..15).map(move |b| (a, b))) {
        assert_eq!(Wide::pair().parse(&format!("{a} {b} {a}")).unwrap(), 100 * b + a);
    }
}

#[test]
fn inlined_operators_keep_their_precedence_beside_many_options() {
    grammar! {
        parser Marked;
        tokens { N: i32 = s:r"[0-9]+" => s.parse()?; }
        precedence { left "+" "-"; left "*"; }
        pub Expr: i32 { a:Expr f:Operator Mark? Note* Pause? Gap? b:Expr => f(a, b), N }
        #[inline]
        Operator: fn(i32, i32) -> i32 { "+" => |a, b| a + b, "-" => |a, b| a - b, "*" => |a, b| a * b }
        Mark { "!" }
        Note { "#" }
        Pause { "," }
        Gap { "_" }
    }
    assert_eq!(Marked::expr().parse("9 - ! 2 * # # _ 3 - , 1").unwrap(), 2);
}

#[test]
fn a_group_with_many_options_does_not_end_early() {
    grammar! {
        parser Early;
        pub Line: u8 { ("a"? "b"? "c"? "d"? "e"? "f"? "g"? "h"?) "x" => 1, "h" "x" "y" => 2 }
    }
    assert_eq!(["h x", "h x y"].map(|text| Early::line().parse(text).unwrap()), [1, 2]);
}

grammar! {
    parser Nested;
    tokens { N: u8 = s:r"[0-9]+" => s.parse()?; }
    pub Rows: Vec<Vec<u8>> { N+ ++ "," }
    pub Ended: Vec<Vec<u8>> { N+ ++? "," }
    pub Optional: Vec<Vec<u8>> { N+ **? "," }
    pub Marked: Vec<Vec<Vec<u8>>> { ("<" N*) ++ "," ++ ";" }
    pub Spaced: Vec<u8> { N + + "," }
    pub Twice: Vec<Vec<u8>> { N* ++ "," }
}

#[test]
fn a_repetition_can_be_the_element_of_a_separated_list() {
    let rows = [vec![1, 2], vec![3]];
    assert_eq!(Nested::rows().parse("1 2, 3").unwrap(), rows);
    assert_eq!(Nested::ended().parse("1 2, 3,").unwrap(), rows);
    assert_eq!(Nested::optional().parse("1 2, 3,").unwrap(), rows);
    assert_eq!(Nested::marked().parse("<1 2, <3").unwrap(), [rows]);
    assert_eq!(Nested::spaced().parse("1, 2").unwrap(), [1, 2]);
    assert_eq!(Nested::twice().parse("1,").unwrap(), [vec![1], vec![]]);
}

#[derive(Debug, PartialEq)]
struct Unit {
    k: (),
    size: usize,
}

trait Length {
    fn len(&self) -> usize {
        7
    }
}

impl Length for () {}

grammar! {
    parser Units;
    pub Whole: () { k:"a" => k }
    pub Wrapped: Option<((), u8)> { k:"a" => Some((k, 1)) }
    pub Boxed: Box<dyn std::fmt::Debug> { k:"a" => Box::new(k) }
    pub Fields: Unit { k:"a" => Unit { k, size: k.len() } }
    pub Shadowed: (usize, bool) { k:"a" => (Some("abc").map_or(0, |k| k.len()), k.eq(&())) }
    pub Both: Result<((), ()), u8> { k:"a" l:"b" => Ok((k, l.to_owned())) }
}

#[test]
fn the_value_of_a_literal_can_be_used_as_what_it_is() {
    Units::whole().parse("a").unwrap();
    assert_eq!(Units::wrapped().parse("a").unwrap(), Some(((), 1)));
    assert_eq!(format!("{:?}", Units::boxed().parse("a").unwrap()), "()");
    assert_eq!(Units::fields().parse("a").unwrap(), Unit { k: (), size: 7 });
    assert_eq!(Units::shadowed().parse("a").unwrap(), (3, true));
    assert_eq!(Units::both().parse("a b").unwrap(), Ok(((), ())));
}
