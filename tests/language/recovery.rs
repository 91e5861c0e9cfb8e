//! `error` rules and repair. The tests on long inputs would not end if recovery were quadratic.

use lr_runtime::{Repair, grammar};
use std::rc::Rc;

grammar! {
    parser Rules(text: &'input str);
    tokens { NUM: u8 = s:r"[0-9]+" => s.parse()?; }
    pub Stmts: Vec<String> { Stmt* }
    Stmt: String {
        n:NUM ";" => n.to_string(),
        "if" s:Stmt "fi"? "!" => format!("if {s}"),
        "{" inner:Stmts "}" => format!("{inner:?}"),
        "fail" ";" => return Err("failed".into()),
        skipped:error ";" => format!("<{}>", &text[skipped.range()]),
    }
}

fn by_rules(text: &str) -> (Option<Vec<String>>, Vec<usize>) {
    let (stmts, errors) = Rules::stmts(text).parse_recovering(text);
    (stmts, errors.iter().map(|error| error.span().start).collect())
}

fn strings(all: &[&str]) -> Option<Vec<String>> {
    Some(all.iter().map(|&each| each.into()).collect())
}

#[test]
fn an_error_rule_gets_the_span_that_was_skipped_and_loses_nothing_complete() {
    assert_eq!(by_rules("1; 2 3 4; 5;"), (strings(&["1", "<2 3 4>", "5"]), vec![5]));
    assert_eq!(by_rules("{ 1; } ? ; 2;"), (strings(&["[\"1\"]", "<?>", "2"]), vec![7]));
    assert_eq!(by_rules("{ 1; ; }"), (strings(&["[\"1\", \"<>\"]"]), vec![5]));
}

#[test]
fn neighbouring_mistakes_are_each_reported() {
    assert_eq!(by_rules("?; 999; ?;"), (strings(&["<?>", "<999>", "<?>"]), vec![0, 3, 8]));
}

#[test]
fn repair_takes_over_where_no_error_rule_can_resume() {
    assert_eq!(by_rules("1; { 2"), (strings(&["1", "[\"2\"]"]), vec![6]));
}

#[test]
fn a_failing_action_ends_the_parse_and_parse_ignores_error_rules() {
    assert_eq!(by_rules("?; fail; ?;"), (None, vec![0, 3]));
    assert_eq!(
        Rules::stmts("").parse("1; ;").unwrap_err().expected(),
        ["NUM", "`if`", "`{`", "`fail`", "end of input"]
    );
}

grammar! {
    parser Sums(alive: &Rc<()>);
    tokens {
        #[placeholder = "0"]
        NUM: Tree = s:r"[0-9]+" => Tree(s.into(), alive.clone());
        NAME = r"[a-z]+";
    }
    precedence { left "+"; right "^"; }
    pub Expr: Tree {
        NUM,
        "(" e:Expr ")" => Tree(format!("({})", e.0.get(..20).unwrap_or(&e.0)), e.1),
        a:Expr "+" b:Expr => Tree(format!("{}+{}", a.0.get(..20).unwrap_or(&a.0), b.0), b.1),
        Expr "^" e:Expr => e,
        "$" name:NAME => Tree(name.into(), alive.clone()),
    }
}

/// Counts itself in the `Rc`, so that a test sees a value that is leaked.
struct Tree(String, Rc<()>);

fn repaired(text: &str) -> (Option<String>, Vec<String>) {
    let alive = Rc::new(());
    let (tree, errors) = Sums::expr(&alive).parse_recovering(text);
    let shown = tree.map(|tree| tree.0);
    assert_eq!(Rc::strong_count(&alive), 1);
    (
        shown,
        errors.iter().map(|error| error.to_string().split_once("; ").unwrap().1.into()).collect(),
    )
}

#[test]
fn the_cheapest_repair_is_made_and_told() {
    assert_eq!(repaired("(1 + 2"), (Some("(1+2)".into()), vec!["inserted `)`".into()]));
    assert_eq!(repaired("1 + + 2"), (Some("1+2".into()), vec!["deleted `+`".into()]));
    assert_eq!(repaired("(1 + ) + 2"), (Some("(1+0)+2".into()), vec!["inserted NUM".into()]));
    assert_eq!(repaired("").0.unwrap(), "0");
    let errors = Sums::expr(&Rc::new(())).parse_recovering("1 + ?").1;
    assert_eq!(errors[0].repairs(), [Repair::Inserted("NUM", 4), Repair::Deleted((4..5).into())]);
}

#[test]
fn a_placeholder_is_preferred_to_a_keyword_that_would_do_as_well() {
    grammar! {
        parser Values;
        tokens { #[placeholder = "0"] NUM: u8 = s:r"[0-9]+" => s.parse()?; }
        pub All: Vec<u8> { Value ++ "," }
        Value: u8 { "true" => 1, NUM }
    }
    assert_eq!(Values::all().parse_recovering("5, 999, 3").0.unwrap(), [5, 0, 3]);
}

#[test]
fn a_token_with_a_value_and_no_placeholder_is_never_inserted() {
    assert_eq!(repaired("1 + $").0.unwrap(), "1+0");
    grammar! { parser Named; tokens { NAME = r"[a-z]+"; } pub Name: &str { NAME } }
    let (name, errors) = Named::name().parse_recovering("");
    assert_eq!((name, errors.len()), (None, 1));
}

#[test]
fn mistakes_close_together_are_each_repaired_and_nothing_is_dropped() {
    grammar! { parser Calls; tokens { NAME = r"[a-z]+"; } pub All: Vec<&str> { (NAME "(" ")" ";")* } }
    for (bad, good) in [(3, 0), (4, 1), (6, 30)] {
        let text = "f(; ".repeat(bad) + &"g(); ".repeat(good);
        let (names, errors) = Calls::all().parse_recovering(&text);
        assert_eq!((names.unwrap().len(), errors.len()), (bad + good, bad));
    }
    let (tree, done) = repaired("(1 + + 2 + 3 + + 4 + 5");
    assert_eq!((tree.unwrap().as_str(), done.len()), ("(1+2+3+4+5)", 3));
}

#[test]
fn a_long_stretch_of_junk_is_one_error() {
    let (tree, done) = repaired(&format!("1 {}+ 2 + 3", "? ".repeat(50_000)));
    assert_eq!((tree.unwrap().as_str(), done.len()), ("1+2+3", 1));
}

#[test]
fn any_number_of_open_brackets_is_closed() {
    let (tree, done) = repaired(&"(1 + (".repeat(20_000));
    assert!(tree.is_some());
    assert!(done.len() == 1 && done[0].ends_with("more"), "{done:?}");
}

#[test]
fn errors_on_a_deep_stack_take_linear_time() {
    assert_eq!(repaired(&("1 ^ 1 ^ 1 ? ^ ".repeat(8_000) + "1")).1.len(), 8_000);
    assert_eq!(by_rules(&"if if if ? ".repeat(5_000)).1.len(), 5_000);
}

#[test]
fn repairs_have_a_budget_that_tokens_which_parse_refill() {
    // Only the digits repair an item, and each letter is a further way to go wrong.
    grammar! {
        parser Mazes;
        pub All { Item* }
        Item { "z" ";", "(" Maze<("1" "2" "3" "4" "5" "6" "7")> ")" ";", "[" Maze<Far> "]" ";" }
        Far { "1" "2" "3" "4" "5" "6" "7" "8" "9" }
        Maze<Exit> { Exit, "a" Maze<Exit> "w", "b" Maze<Exit> "x", "c" Maze<Exit> "y", "d" Maze<Exit> "z" }
    }
    let are_repaired = |text: &str| -> Vec<bool> {
        let errors = Mazes::all().parse_recovering(text).1;
        errors.iter().map(|error| matches!(error.repairs()[0], Repair::Inserted(..))).collect()
    };
    let calm = |items: usize| "z;".repeat(items);
    assert_eq!(are_repaired(&format!("[];{}", calm(30))), [false]);
    let near = format!("();{}", calm(30));
    let repaired = are_repaired(&(near.repeat(8) + &calm(2_000) + &near));
    assert_eq!((&repaired[..4], &repaired[7..]), (&[true; 4][..], &[false, true][..]));
}
