//! `lr stats` and `lr run` on real grammars, against Bison's counts and verdicts.

use crate::lr::{counts, lr_on};
use crate::support::corpus_path;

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

#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS")]
fn run_gives_every_verdict_on_postgresql() {
    let (statements, verdicts) = postgresql_statements();
    let ran = lr_on("run", &corpus_path("grammars/postgresql.y"), statements);
    assert!(ran.out == verdicts, "{}", ran.err);
}
