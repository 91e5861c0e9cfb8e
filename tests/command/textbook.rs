//! The worked examples of the LR methods, with the answers that students check theirs against.

use crate::lr::{DANGLING_ELSE, EXPRESSIONS, assert_has, counts, joined, lr, trace};
use serde_json::{Value, json};

const TWO_CS: &str = "S -> C C\nC -> c C | d";
const SUMS: &str = "E -> E + ( E ) | int";

#[test]
fn state_counts_and_weakest_methods() {
    for (grammar, merged, ielr, canonical, weakest) in [
        (TWO_CS, 7, 7, 10, Some("lr0")),
        (EXPRESSIONS, 12, 12, 22, Some("slr")),
        ("E -> E + T | T\nT -> id | ( E )", 9, 9, 16, Some("lr0")),
        (SUMS, 7, 7, 12, Some("lr0")),
        ("S -> L = R | R\nL -> * R | id\nR -> L", 10, 10, 14, Some("lalr")),
        ("S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c", 13, 14, 14, Some("ielr")),
        (DANGLING_ELSE, 7, 7, 12, None),
    ] {
        let ran = lr("classify --format json", grammar);
        let states =
            Value::from_iter((0..5).map(|nth| ran.json()["methods"][nth]["states"].clone()));
        assert_eq!(states, json!([merged, merged, merged, ielr, canonical]), "{grammar}");
        assert_eq!(ran.json()["weakest"].as_str(), weakest, "{grammar}");
        assert_eq!(ran.json()["ambiguous"], weakest.is_none(), "{grammar}");
        assert_eq!(ran.status, i32::from(weakest.is_none()));
    }
}

#[test]
fn lalr_names_the_canonical_states_that_it_merges() {
    let states = lr("items --method lalr --format json", TWO_CS).json()["states"].take();
    let merges = Value::from_iter((0..7).map(|nth| states[nth]["merges"].clone()));
    assert_eq!(merges, json!([[0], [1], [2], [3, 6], [4, 7], [5], [8, 9]]));
    let text = lr("items --method lalr", TWO_CS).success();
    assert_has(&text, "State 3 (merges canonical states 3, 6)");
    assert_has(&text, "+ C → · c C   { c d }\n  + C → · d     { c d }");
}

#[test]
fn both_items_of_a_left_recursive_rule_get_its_operator() {
    let items =
        lr("items --method lr1 --state 0 --format json", SUMS).json()["states"][0]["items"].take();
    assert_eq!([1, 2].map(|nth| joined(&items[nth]["lookahead"])), ["+ $", "+ $"]);
}

#[test]
fn sets() {
    let sets = lr("sets --format json", EXPRESSIONS).json();
    assert_eq!(
        ["E", "T", "F"].map(|rule| joined(&sets["follow"][rule])),
        ["+ ) $", "+ * ) $", "+ * ) $"]
    );
    let grammar = "E -> T E'\nE' -> + T E' | ε\nT -> id";
    let sets = lr("sets --format json", grammar).json();
    assert_eq!(
        [&sets["nullable"], &sets["first"]["E'"], &sets["follow"]["T"]].map(joined),
        ["E'", "+", "+ $"]
    );
    assert_has(&lr("sets", grammar).success(), "{ + ε }");
}

#[test]
fn the_slr_table_of_expressions() {
    let expected = "\
State,+,*,(,),id,$,E,T,F
0,,,s4,,s5,,1,2,3
1,s6,,,,,acc,,,
2,r2,s7,,r2,,r2,,,
3,r4,r4,,r4,,r4,,,
4,,,s4,,s5,,8,2,3
5,r6,r6,,r6,,r6,,,
6,,,s4,,s5,,,9,3
7,,,s4,,s5,,,,10
8,s6,,,s11,,,,,
9,r1,s7,,r1,,r1,,,
10,r3,r3,,r3,,r3,,,
11,r5,r5,,r5,,r5,,,
";
    assert_eq!(lr("table --method slr --format csv", EXPRESSIONS).success(), expected);
}

fn cells(options: &str, grammar: &str, sentence: &str) -> String {
    let steps =
        trace(&format!("--format json {options}"), grammar, sentence).json()["steps"].take();
    let cell = |step: &Value| step[if step["cell"].is_null() { "action" } else { "cell" }].clone();
    joined(&steps.as_array().unwrap().iter().map(cell).collect())
}

#[test]
fn slr_parses_an_expression() {
    for sentence in ["id * id + id", "id*id+id", "id * id + id $"] {
        assert_eq!(
            cells("--method slr", EXPRESSIONS, sentence),
            "s5 r6 r4 s7 s5 r6 r3 r2 s6 s5 r6 r4 r1 accept"
        );
    }
}

#[test]
fn shift_end_numbers_its_state_where_it_is_found() {
    assert_eq!(counts(&lr("stats --shift-end --format json", TWO_CS)), [8, 0, 0]);
    assert_eq!(cells("--shift-end", TWO_CS, "d d"), "s4 r3 s4 r3 r1 s5 accept");
    assert_has(&lr("items --shift-end --state 5", TWO_CS).success(), "S' → S $ ·");
    assert_has(&lr("table --shift-end --format csv", TWO_CS).success(), "1,,,s5,,\n2,s3,s4,,,6\n");
}

#[test]
fn handles() {
    for (grammar, sentence, reductions) in [
        ("S -> a A B e\nA -> A b c | b\nB -> d", "a b b c d e", "A→b A→Abc B→d S→aABe"),
        ("S→aABe\nA→Abc|b\nB→d", "abbcde", "A→b A→Abc B→d S→aABe"),
        ("E -> 2 E 2 | 3 E 3 | 4", "3 2 4 2 3", "E→4 E→2E2 E→3E3"),
        (
            "S -> ( L ) | a\nL -> L , S | S",
            "( a , ( a , a ) )",
            "S→a L→S S→a L→S S→a L→L,S S→(L) L→L,S S→(L)",
        ),
    ] {
        let found = trace("--format json", grammar, sentence).json()["reductions"].take();
        let found =
            found.as_array().unwrap().iter().map(|each| each.as_str().unwrap().replace(' ', ""));
        assert_eq!(joined(&found.collect()), reductions);
    }
}

#[test]
fn a_trace_ends_with_the_derivation_and_the_tree() {
    let text = trace("", "S -> a A B e\nA -> A b c | b\nB -> ε", "a b b c e").success();
    let expected = "
Rightmost derivation, with each «handle»
    S
  ⇒ «a A B e»
  ⇒ a A «ε» e
  ⇒ a «A b c» e
  ⇒ a «b» b c e

Tree
  S
  ├─ a
  ├─ A
  │  ├─ A
  │  │  └─ b
  │  ├─ b
  │  └─ c
  ├─ B ─ ε
  └─ e
";
    assert!(text.ends_with(expected), "{text}");
}

#[test]
fn a_bad_sentence_stops_with_what_was_expected() {
    for (sentence, index, message, expected) in [
        ("id + )", 2, "`)` (token 3) cannot stand here", "( id"),
        ("( id", 2, "the input ends too early", "+ * )"),
        ("id )", 1, "`)` (token 2) cannot stand here", "+ * $"),
        ("id+name", 2, "`name` (token 3) is no token of the grammar", "( id"),
        ("id $ id", 1, "`$` (token 2) cannot stand here", "+ * $"),
        ("- id", 0, "`-` (token 1) is no token of the grammar", "( id"),
    ] {
        let ran = trace("--method slr --format json", EXPRESSIONS, sentence);
        let error = &ran.json()["error"];
        assert_eq!(
            (ran.status, &error["index"], &error["message"]),
            (1, &json!(index), &json!(message))
        );
        assert_eq!(joined(&error["expected"]), expected);
    }
}

#[test]
fn a_conflicting_cell_shows_all_its_actions() {
    for format in ["text", "markdown", "csv", "latex"] {
        let ran = lr(&format!("table --format {format}"), DANGLING_ELSE);
        assert_eq!(ran.status, 1);
        assert_has(&ran.out, "s5/r2");
    }
    let table = lr("table --format json", "S -> A | B | C\nA -> x\nB -> x\nC -> x").json();
    assert_eq!(table["action"][5]["$"], json!(["r4", "r5", "r6"]));
}

#[test]
fn another_rule_can_be_the_start() {
    assert_eq!(trace("--start T", EXPRESSIONS, "id * id").status, 0);
    assert_eq!(trace("--start T", EXPRESSIONS, "id + id").status, 1);
    assert_has(&lr("sets --start X", EXPRESSIONS).refusal(), "there is no rule `X`");
}
