//! `lr stats` and `lr run` on real grammars, against Bison's counts and verdicts.

use crate::lr::{counts, lr_on};
use crate::support::{corpus_grammar, corpus_path};
use lr_core::automaton::Method;
use lr_core::limits::MAX_SPLITTING_STEPS;
use lr_core::table::Construction;

/// The statements of `inputs/postgresql.tsv`, one to a line, and their verdicts likewise.
pub fn postgresql_statements() -> (String, String) {
    let rows = std::fs::read_to_string(corpus_path("inputs/postgresql.tsv")).unwrap();
    let rows = rows.lines().map(|row| row.split_once('\t').unwrap());
    let (statements, verdicts): (String, String) =
        rows.map(|(verdict, tokens)| (format!("{tokens}\n"), format!("{verdict}\n"))).unzip();
    assert!(verdicts.lines().count() > 6_000);
    (statements, verdicts)
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS")]
fn stats_are_bisons() {
    let rows = std::fs::read_to_string(corpus_path("grammars/expected.tsv")).unwrap();
    assert!(rows.lines().count() > 20);
    for row in rows.lines().skip(1) {
        let cells: Vec<&str> = row.split('\t').collect();
        let file = corpus_path(&format!("grammars/{}.y", cells[0]));
        let found =
            counts(&lr_on(&format!("stats --format json --method {}", cells[1]), &file, ""));
        let expected = [2, 3, 4].map(|column| cells[column].parse::<u64>().unwrap());
        let is_smaller_ielr = cells[1] == "ielr" && found[0] < expected[0];
        assert!(found == expected || is_smaller_ielr, "{row}: {found:?}");
    }
}

/// Bison 3.8.2's counts, without its state after the end of the input.
#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS")]
fn a_grammar_with_thousands_of_conflicts_is_far_from_the_limit_of_ielr() {
    let grammar = corpus_grammar("ecere");
    for (method, expected) in [(Method::Lalr, [2007, 3048, 566]), (Method::Ielr, [2014, 3053, 624])]
    {
        let Construction { automaton, table, .. } =
            Construction::new(grammar.clone(), method).unwrap();
        let conflicts = table.conflict_counts();
        assert_eq!([table.rows.len(), conflicts.shift_reduce, conflicts.reduce_reduce], expected);
        assert!(automaton.splitting_steps < MAX_SPLITTING_STEPS / 5);
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS")]
fn run_gives_every_verdict_on_postgresql() {
    let (statements, verdicts) = postgresql_statements();
    let ran = lr_on("run", &corpus_path("grammars/postgresql.y"), statements);
    assert!(ran.out == verdicts, "{}", ran.err);
}
