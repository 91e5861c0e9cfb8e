//! The report in headless Chromium. Each test's script runs after the page's own, and uses the
//! page as a reader does.

use crate::forks::marked;
use crate::formats::HOSTILE;
use crate::lr::{DANGLING_ELSE, EXPRESSIONS, lr, lr_on, run, scratch, trace};
use crate::support::random::{Declarations, Random, cases};
use crate::support::{corpus_path, grammar, words};
use lr_core::automaton::Method;
use lr_core::grammar::Grammar;
use lr_core::report::Page;
use lr_core::table::Construction;
use std::process::Command;

fn browse(page: &str, script: &str) {
    let reader = include_str!("reader.js");
    let file = scratch(
        "page.html",
        format!("{page}<script>{reader}\ntest(async () => {{\n{script}\n}});</script>"),
    );
    let mut chromium = Command::new("chromium");
    chromium.args([
        "--headless",
        "--no-sandbox",
        "--disable-gpu",
        "--disable-background-networking",
        "--window-size=1280,900",
    ]);
    chromium.args(["--virtual-time-budget=60000", "--dump-dom"]);
    chromium.arg(format!("--user-data-dir={}", file.with_file_name("profile").display()));
    let dom = run(chromium.arg(file), "").success();
    let outcome = dom.split_once("<output>").and_then(|found| found.1.split_once("</output>"));
    assert_eq!(outcome.map(|found| found.0), Some("passed"));
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS, and Chromium")]
fn a_conflict_has_two_trees_side_by_side() {
    browse(&lr("report", DANGLING_ELSE).success(), include_str!("conflict.js"));
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS, and Chromium")]
fn states_are_linked_and_sentences_are_stepped() {
    browse(&lr("report --method slr", EXPRESSIONS).success(), include_str!("expressions.js"));
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS, and Chromium")]
fn names_stay_text() {
    let page = lr("report", format!("{HOSTILE} | S S | '<img src=x>'")).success();
    assert!(!page.contains("://") && page.matches("</script>").count() == 2);
    browse(&page, include_str!("names.js"));
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS, and Chromium")]
fn a_trap_has_a_card_with_its_example() {
    let page = lr("report", crate::check::CLOSURES.replace("'|'", "'<'")).success();
    browse(&page, "same(texts('#traps p')[0], 'Example: < N < e OR … is read as [< N < e] OR …');");
}

/// The page works out cells and lookaheads by itself.
#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS, and Chromium")]
fn cells_and_items_are_those_of_the_command() {
    let is_rich = |grammar: &Grammar| grammar.useful_alternatives().count() > 9;
    let rich = cases(400, Declarations::Random).filter(|case| is_rich(&case.grammar));
    for (case, method) in rich.zip(["lr0", "lalr", "ielr"]) {
        let text = case.text.replace("%shift", "").replace("%reduce", "");
        let [page, table, items] = ["report", "table --format json", "items --format json"]
            .map(|call| lr(&format!("{call} --method {method}"), &text).out);
        browse(
            &page,
            &format!("const table = {table}, listed = {items};\n{}", include_str!("cells.js")),
        );
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS, and Chromium")]
fn a_macros_grammar_has_several_starts_and_rules_of_one_name() {
    let mut draft =
        crate::support::grammar("%start S A\nS -> x B | A\nA -> a A %shift | a\nB -> '+'")
            .draft()
            .clone();
    draft.rules.iter_mut().skip(2).for_each(|rule| rule.name = "S".to_owned());
    let built = Construction::new(Grammar::new(draft).unwrap(), Method::Ielr).unwrap();
    let page = Page::new("Calc", &built, vec!["warning: <b>".to_owned()]).html().unwrap();
    browse(&page, include_str!("starts.js"));
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS, and Chromium")]
fn forks_stand_apart_from_conflicts_and_are_stepped_through() {
    let built = Construction::new(marked(), Method::Ielr).unwrap();
    browse(&Page::new("Marked", &built, Vec::new()).html().unwrap(), include_str!("forks.js"));
}

/// The page follows the readings by itself.
#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS, and Chromium")]
fn readings_are_those_of_the_command() {
    let text = "S -> N S b | P | E ; %dprec 1 | n + n ; %dprec 2 | c N N c\n\
        N -> ε | d\nP -> a P a | e P e | f\nE -> E + E | n";
    let (grammar, mut random) = (grammar(text), Random::new(1));
    let traced = |_| {
        let sentence = words(&grammar, &random.input(&grammar, grammar.starts()[0]));
        format!("[{sentence:?}, {}],", trace("-m glr -f json", text, &sentence).out)
    };
    let traces: String = (0..40).map(traced).collect();
    let script = format!("const traces = [{traces}];\n{}", include_str!("readings.js"));
    browse(&lr("report --method glr", text).success(), &script);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS, and Chromium")]
fn a_large_grammar_is_shown_in_parts() {
    browse(
        &lr_on("report", &corpus_path("grammars/postgresql.y"), "").success(),
        include_str!("large.js"),
    );
}
