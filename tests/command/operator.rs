//! Operator precedence: the worked examples, and its parser against Earley's.

use crate::lr::{EXPRESSIONS, assert_has, joined, lr, lr_on, scratch, trace};
use crate::support::random::{Declarations, cases};
use crate::support::{earley, words};
use lr_core::cli::operator::{Comparison, Functions, Parser, Relation, Relations};
use lr_core::grammar::Symbol;
use serde_json::json;

const LISTS: &str = "S -> a | ↑ | ( T )\nT -> T , S | S";

#[test]
fn leading_and_trailing() {
    let sets = lr("sets --format json", LISTS).json();
    assert_eq!(["S", "T"].map(|rule| joined(&sets["leading"][rule])), ["a ↑ (", "a ↑ ( ,"]);
    assert_eq!(["S", "T"].map(|rule| joined(&sets["trailing"][rule])), ["a ↑ )", "a ↑ ) ,"]);
    assert_has(&trace("--method operator", LISTS, "( a , a )").success(), "( ≐ )");
}

#[test]
fn declared_precedence_settles_the_table() {
    let grammar =
        "%left + -\n%left * /\n%right ↑\nE -> E + E | E - E | E * E | E / E | E ↑ E | ( E ) | id";
    let expected = "\
,+,-,*,/,↑,(,),id,$
+,⋗,⋗,⋖,⋖,⋖,⋖,⋗,⋖,⋗
-,⋗,⋗,⋖,⋖,⋖,⋖,⋗,⋖,⋗
*,⋗,⋗,⋗,⋗,⋖,⋖,⋗,⋖,⋗
/,⋗,⋗,⋗,⋗,⋖,⋖,⋗,⋖,⋗
↑,⋗,⋗,⋗,⋗,⋖,⋖,⋗,⋖,⋗
(,⋖,⋖,⋖,⋖,⋖,⋖,≐,⋖,
),⋗,⋗,⋗,⋗,⋗,,⋗,,⋗
id,⋗,⋗,⋗,⋗,⋗,,⋗,,⋗
$,⋖,⋖,⋖,⋖,⋖,⋖,,⋖,acc
";
    assert_eq!(lr("table --method operator --format csv", grammar).success(), expected);
}

#[test]
fn a_cell_with_two_relations_is_a_conflict() {
    let ran = lr("table --method operator", "E -> E + E | id");
    assert_eq!(ran.status, 1);
    assert_has(&ran.out, "+ ⋖ + and + ⋗ +");
    let ran = lr("check --method operator --format json", "E -> E + E | id");
    assert_eq!((ran.status, &ran.json()["conflicts"][0]["token"]), (1, &json!("+")));
    assert_eq!(lr("check --method operator", EXPRESSIONS).status, 0);
    let file = scratch("g.txt", "%nonassoc <\nE -> E < E | id");
    assert_eq!(lr_on("run --method operator", &file, "id < id\nid < id < id").out, "ok\n3\n");
}

#[test]
fn precedence_functions() {
    let table =
        lr("table --method operator --format json", "%left +\n%left *\nE -> E + E | E * E | id")
            .json();
    assert_eq!(table["f"], json!({ "+": 2, "*": 4, "id": 4, "$": 0 }));
    assert_eq!(table["g"], json!({ "+": 1, "*": 3, "id": 5, "$": 0 }));
}

#[test]
fn a_cycle_leaves_no_functions() {
    let grammar = "S -> x A d | a b | c b | c d\nA -> a";
    let ran = lr("table --method operator --format json", grammar);
    assert_eq!((ran.status, &ran.json()["f"]), (0, &json!(null)));
    assert_eq!(ran.json()["cycle"], "f(a) > g(d) = f(c) = g(b) = f(a)");
    assert_has(&trace("--method operator --functions", grammar, "a b").refusal(), "f(a) > g(d)");
}

#[test]
fn the_alternative_at_fault_is_named() {
    let message = lr("table --method operator", "E -> id\n | E A E\nA -> +").refusal();
    assert_has(&message, "`E → E A E` has the rules `E` and `A` side by side");
    assert_has(&message, "<stdin>:2:4");
    assert_has(&lr("table --method operator", "S -> a S | ε").refusal(), "`S → ε` is empty");
}

#[test]
fn a_handle_must_match_an_alternative() {
    assert_has(
        &trace("--method operator", EXPRESSIONS, "id + * id").out,
        "the handle `* F` matches no alternative",
    );
    assert_has(
        &trace("--method operator", EXPRESSIONS, "id id").out,
        "`id` has no relation to `id`",
    );
    assert_has(
        &trace("--method operator --functions", EXPRESSIONS, "id id").out,
        "the handle `id F` matches no",
    );
}

#[test]
fn without_conflicts_both_parsers_take_exactly_the_sentences() {
    let (mut accepted, mut with_functions) = (0, 0);
    for mut case in cases(4_000, Declarations::None) {
        let (grammar, start) = (&case.grammar, case.grammar.starts()[0]);
        let Ok(relations) = Relations::new(grammar) else { continue };
        let functions = Functions::new(grammar, &relations).ok();
        if let Some(functions) = &functions {
            with_functions += 1;
            for (left, right) in grammar
                .tokens()
                .ids()
                .flat_map(|left| grammar.tokens().ids().map(move |right| (left, right)))
            {
                let order = [Relation::Yields, Relation::Equals, Relation::Takes];
                let by_numbers =
                    order[(functions.f(left).cmp(&functions.g(right)) as isize + 1) as usize];
                assert!(
                    relations.between(left, right).all(|each| each == by_numbers),
                    "{}",
                    case.text
                );
            }
        }
        let comparisons = [
            Some(Comparison::Relations(&relations)),
            functions.as_ref().map(Comparison::Functions),
        ];
        for comparison in comparisons.into_iter().flatten().cycle().take(12) {
            let tokens = case.random.input(grammar, start);
            let context = format!("`{}` in\n{}", words(grammar, &tokens), case.text);
            let Ok(derivation) = Parser::new(grammar, comparison).parse(&tokens).outcome else {
                let is_sentence = earley::recognise(grammar, start, &tokens).is_ok();
                assert!(!is_sentence || !relations.conflicts().is_empty(), "{context}");
                continue;
            };
            let mut form = vec![Symbol::Rule(start)];
            for alt in derivation {
                let at = form.iter().rposition(|symbol| matches!(symbol, Symbol::Rule(_))).unwrap();
                assert_eq!(form[at], Symbol::Rule(grammar[alt].rule), "{context}");
                form.splice(at..=at, grammar[alt].symbols.iter().copied());
            }
            assert_eq!(form, Vec::from_iter(tokens.into_iter().map(Symbol::Token)), "{context}");
            accepted += 1;
        }
    }
    assert!(accepted > 2_000 && with_functions > 200, "{accepted} {with_functions}");
}
