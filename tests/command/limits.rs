//! Long grammars work in every command, and what is past a limit is refused.

use crate::lr::{assert_has, lr, lr_on, scratch, trace};
use crate::support::grammar;
use lr_core::automaton::Method;
use lr_core::cli::read::MAX_FILE_BYTES;
use lr_core::report::{MAX_PAGE_BYTES, Page, PageTooLarge};
use lr_core::table::Construction;

fn every_command_takes(grammar: &str, sentence: &str) {
    let file = scratch("g.txt", grammar);
    for call in [
        "stats",
        "check",
        "sets",
        "items",
        "items --method lalr --format json",
        "table",
        "table --format csv",
        "table --method operator",
        "graph",
        "graph --nfa --method lr1",
        "classify",
        "generate",
        "generate --random 2",
        "convert",
        "report",
    ] {
        assert!(!lr_on(call, &file, "").success().is_empty() || call == "check", "{call}");
    }
    for method in ["ielr", "operator"] {
        assert_eq!(lr_on(&format!("run --method {method}"), &file, sentence).success(), "ok\n");
        assert_has(&trace(&format!("--method {method}"), grammar, sentence).success(), "Tree");
    }
}

fn chain(count: usize, link: impl Fn(usize) -> String, last: &str) -> String {
    (0..count).map(|nth| format!("r{nth} -> {}\n", link(nth + 1))).collect::<String>()
        + &format!("r{count} -> {last}")
}

#[test]
fn a_chain_of_ten_thousand_unit_rules() {
    every_command_takes(&chain(10_000, |next| format!("r{next}"), "x"), "x");
}

#[test]
#[ignore = "slow"]
fn slow_a_chain_of_ten_thousand_nested_rules() {
    every_command_takes(&chain(10_000, |next| format!("x r{next}"), "x"), &"x ".repeat(10_001));
}

#[test]
fn an_alternative_of_a_thousand_symbols() {
    let symbols: String = (0..1_000).map(|nth| format!(" t{nth}")).collect();
    every_command_takes(&format!("s ->{symbols}"), &symbols);
}

#[test]
fn actions_and_types_nest_to_any_depth() {
    let nested = |open: &str, close: &str| open.repeat(200_000) + &close.repeat(200_000);
    lr("stats", format!("%token {} A\n%%\ns: A {}", nested("<", ">"), nested("{", "}"))).success();
}

#[test]
fn a_file_past_its_limit() {
    assert_has(&lr("stats", vec![b' '; MAX_FILE_BYTES + 1]).refusal(), "16 MiB");
    assert_has(
        &lr_on("run", &scratch("g.txt", "S -> a"), vec![b'a'; MAX_FILE_BYTES + 1]).refusal(),
        "16 MiB",
    );
}

#[test]
fn trees_that_double_with_each_rule() {
    let doubling = |count, last| chain(count, |next| format!("r{next} r{next}"), last);
    assert_has(&lr("generate", doubling(80, "x")).refusal(), "1000000 nodes");
    assert_has(&lr("generate --random 1", doubling(80, "x")).refusal(), "1000000 nodes");
    assert_has(&trace("", &doubling(80, "ε"), "").refusal(), "1000000 nodes");
    assert_has(&trace("", &doubling(17, "ε"), "").refusal(), "200000 steps");
}

#[test]
fn tables_that_grow_with_the_square_of_the_tokens() {
    let operators: String = (0..1_700).map(|nth| format!(" | e o{nth} e")).collect();
    let grammar = format!("e -> x{operators}");
    assert_has(&lr("table --method operator", &grammar).refusal(), "5000000 relations");
    assert_has(&lr("graph --nfa --method lr1", &grammar).refusal(), "2000000 edges");
}

#[test]
fn a_parser_that_would_reduce_for_ever() {
    let ran = trace("", "%left a\n%left HIGH\nS -> A S b | a\nA -> %prec HIGH", "a");
    assert_eq!(ran.status, 1);
    assert_has(&ran.out, "for ever");
}

#[test]
fn subsets_and_lookaheads_past_their_limits() {
    let operators: String = (0..300).map(|nth| format!(" | e o{nth} e")).collect();
    assert_has(
        &lr("graph --nfa --subsets", format!("e -> x{operators}")).refusal(),
        "20000000 steps",
    );
    let tokens: String = (0..4_500).map(|nth| format!(" | t{nth}")).collect();
    let grammar = format!("s -> s t | t\nt -> x{tokens}");
    assert_has(&lr("items --format json", grammar).refusal(), "`--kernel` or `--state`");
}

#[test]
fn a_page_past_its_limit() {
    let built = Construction::new(grammar("S -> a"), Method::Lalr).unwrap();
    let page = Page::new("", &built, vec!["😀".repeat(MAX_PAGE_BYTES / 4)]);
    assert_eq!(page.html().err(), Some(PageTooLarge));
}

#[test]
fn conflicts_that_are_too_many_for_ielr() {
    let alternatives = "| s A s | {} A s | {} s A {} | s A A | {} s s | {} ".repeat(60);
    let grammar = format!("%token A\n%%\ns: A {alternatives};");
    assert_has(&lr("stats", &grammar).refusal(), "50000000 steps; use the method `lalr`");
    lr("stats --method lalr", &grammar).success();
    let splits_without_end =
        format!("D -> 0DE | T | xD | {0} | {0}D | DDDDDiDJDD | b", "D".repeat(24));
    assert_has(&lr("stats", splits_without_end).refusal(), "50000000 steps");
}

#[test]
fn operators_cost_ielr_no_search_even_through_another_rule() {
    let levels: String = (0..150).map(|nth| format!("%left o{nth}\n")).collect();
    let operators: String = (1..150).map(|nth| format!(" | e o{nth} e")).collect();
    lr("stats", format!("{levels}e -> x | binary\nbinary -> e o0 e{operators}")).success();
}

#[test]
fn operators_that_precedence_treats_alike_cost_ielr_one_search() {
    let each = |part: fn(usize) -> String| (0..150).map(part).collect::<String>();
    let levels = each(|nth| format!("%left o{nth}\n"));
    let (outer, inner) =
        (each(|nth| format!(" | a e o{nth} z")), each(|nth| format!(" | x o{nth} e")));
    lr("stats", format!("{levels}%left x\ns -> e{outer}\ne -> x{inner}")).success();
}
