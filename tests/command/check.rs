//! `lr check`: its text, its JSON and its exit status.

use crate::lr::{DANGLING_ELSE, EXPRESSIONS, assert_has, joined, lr};

const SUM: &str = "%token N\n%%\ne : e '+' e\n  | N\n  ;\n";

#[test]
fn a_grammar_without_conflicts_passes() {
    assert_eq!(lr("check", EXPRESSIONS).success(), "no conflicts\n");
}

#[test]
fn a_conflict_is_shown_at_its_line_with_a_cure_in_the_notation_of_the_file() {
    let ran = lr("check", SUM);
    assert_eq!(ran.status, 1);
    for part in ["error: ambiguous grammar: `N + N + N`", "<stdin>:3:5", "[N + N] + N", "%left '+'"]
    {
        assert_has(&ran.out, part);
    }
    assert_has(&lr("check --method lr0", EXPRESSIONS).out, "`--method ielr`");
}

#[test]
fn json_has_a_sentence_for_each_conflict() {
    let json = lr("check --format json", DANGLING_ELSE).json();
    let [conflict] = &json["conflicts"].as_array().unwrap()[..] else { panic!("{json}") };
    assert_eq!((&conflict["token"], &conflict["kind"]), (&"e".into(), &"shift/reduce".into()));
    assert_eq!(
        (joined(&conflict["example"]), &conflict["position"]),
        ("i i a e a".into(), &3.into())
    );
    assert!(conflict["ambiguous"] == true && conflict["state"].is_u64());
    assert_eq!(json["diagnostics"][0]["severity"], "error");
    let json = lr("check --format json", "S -> P x y | a x z\nP -> a").json();
    assert_eq!(json["conflicts"][0]["ambiguous"], false);
}

#[test]
fn expect_accepts_exactly_so_many() {
    let expecting = |count| format!("%expect {count}\n{SUM}");
    assert_has(&lr("check", expecting(1)).success(), "conflicts as expected: 1 shift/reduce");
    assert_eq!(lr("check --format json", expecting(1)).json()["conflicts"][0]["token"], "'+'");
    let ran = lr("check", expecting(2));
    assert_eq!(ran.status, 1);
    assert_has(&ran.out, "write `%expect 1`");
}

#[test]
fn warnings_can_be_allowed() {
    let grammar = "S -> a b\nSpare -> b";
    assert_has(&lr("check", grammar).success(), "warning[unused_rules]: the rule `Spare`");
    assert_eq!(lr("check --allow unused_rules", grammar).success(), "no conflicts\n");
    assert_has(&lr("check --allow rules", grammar).refusal(), "the lints are unused_rules");
}

pub const CLOSURES: &str =
    "%token N OR\n%left OR\n%left '|'\n%%\ne : e OR e | e '|' e | N\n  | '|' N '|' e\n  ;\n";

#[test]
fn a_borrowed_precedence_is_a_note_until_it_is_written() {
    let text = lr("check", CLOSURES).success();
    for part in [
        "note: the alternative `'|' N '|' e`",
        "is read as `[| N | e] OR …`",
        "`%prec '|'`",
        "no conflicts",
    ] {
        assert_has(&text, part);
    }
    let json = lr("check --format json", CLOSURES).json();
    assert_eq!(
        (&json["notes"][0]["line"], &json["diagnostics"]),
        (&6.into(), &serde_json::json!([]))
    );
    let written = CLOSURES.replace("N '|' e", "N '|' e %prec '|'");
    assert_eq!(lr("check", written).success(), "no conflicts\n");

    let between = "%token N AND IN\n%left AND\n%left '='\n%left IN\n%%\ne : e AND e | e '=' e | e IN n AND e | N ;\nn : N ;";
    let text = lr("check", between).success();
    assert_has(&text, "is read as `e IN n AND [e = …]`");
    assert_has(&text, "write `%prec IN`");
    let pattern =
        "%token N OR\n%left OR\n%right '='\n%%\ne : e OR e | e '=' e | '[' N ']' '=' e | N ;";
    assert_eq!(lr("check", pattern).success(), "no conflicts\n");
    let field = "%token N\n%right '='\n%left '+'\n%left '.'\n%%\ne : e '=' e | e '+' e | e '.' N '=' e | N ;";
    assert_eq!(lr("check", field).success(), "no conflicts\n");
    let assignment =
        "%token N LET\n%right '='\n%left '+'\n%%\ne : e '=' e | e '+' e | LET N '=' e | N ;";
    assert_eq!(lr("check", assignment).success(), "no conflicts\n");
}
