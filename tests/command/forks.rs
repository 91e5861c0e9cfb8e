//! Every command under `--method glr`, and the directives of Bison's GLR.

use crate::lr::{EXPRESSIONS, assert_has, counts, joined, lr, lr_on, run, scratch, trace};
use crate::support::random::{Declarations, cases};
use crate::support::{earley, grammar, words};
use lr_core::automaton::Method;
use lr_core::cli::read;
use lr_core::collections::Id;
use lr_core::grammar::{AltId, Grammar};
use lr_core::report;
use serde_json::{Value, json};
use std::process::Command;

pub const STATEMENTS: &str = include_str!("grammars/statements.y");
const LR2: &str = "S -> A x y | B x z | A w y | B w z\nA -> a\nB -> a";
const SUMS: &str = "E -> E + E | E * E | n";

fn verdicts(grammar: &str, sentences: &str) -> String {
    lr_on("run --method glr", &scratch("g.y", grammar), sentences).out
}

/// `2 die` for each step that is no plain shift or reduction.
fn turns(trace: &Value) -> Vec<String> {
    let steps = trace["steps"].as_array().unwrap().iter();
    let turns =
        steps.map(|step| format!("{} {}", step["reading"], step["event"].as_str().unwrap()));
    turns.filter(|turn| !turn.ends_with("shift") && !turn.ends_with("reduce")).collect()
}

#[test]
fn run_takes_any_sentence_with_a_tree_and_stops_where_the_last_reading_dies() {
    assert_eq!(verdicts(LR2, "a x y\na x z\na x x\na x\na ?"), "ok\nok\n2\n2\n1\n");
    assert_eq!(verdicts("S -> A S b | x\nA -> ε", "x b b b\nx b x"), "ok\n2\n");
    assert_eq!(verdicts("S -> S | S S | a | ε | b c", "a a a\n\na b a"), "ok\nok\n2\n");
    for mut case in cases(40, Declarations::None) {
        let (grammar, start) = (&case.grammar, case.grammar.starts()[0]);
        let inputs: Vec<_> = (0..12).map(|_| case.random.input(grammar, start)).collect();
        let lines: String = inputs.iter().map(|tokens| words(grammar, tokens) + "\n").collect();
        let verdict = |tokens: &Vec<_>| match earley::recognise(grammar, start, tokens) {
            Ok(()) => "ok\n".to_owned(),
            Err(at) => format!("{at}\n"),
        };
        let expected: String = inputs.iter().map(verdict).collect();
        assert_eq!(verdicts(&case.text, &lines), expected, "{}\n{lines}", case.text);
    }
}

#[test]
fn a_long_fork_outlives_the_stacks_that_are_swept_away() {
    let grammar = "S -> A L y | B M z\nA -> a\nB -> a\nL -> L x | x\nM -> x M | x";
    let line = |end| format!("a {}{end}\n", "x ".repeat(15_000));
    assert_eq!(verdicts(grammar, &["y", "z", "a"].map(line).concat()), "ok\nok\n15001\n");
}

#[test]
fn a_trace_shows_where_readings_split_merge_and_die() {
    let json = trace("-m glr -f json", LR2, "a x z").json();
    assert_eq!(turns(&json), ["1 split", "1 die", "2 accept"]);
    assert_eq!(joined(&json["reductions"]), "B → a S → B x z");
    let json = trace("-f json", STATEMENTS, "t (n);").json();
    assert_eq!(turns(&json), ["1 split", "2 merge", "1 accept"]);
    assert_has(&joined(&json["derivation"]), "«'t' declarator ';'»");
    assert_eq!(json["tie"], Value::Null);
    for format in ["text", "markdown", "csv", "latex"] {
        let text = trace(&format!("-m glr --shift-end -f {format}"), LR2, "a x z").success();
        for part in ["Reading", "split into readings 1, 2", "the reading dies"] {
            assert_has(&text, part);
        }
    }
}

#[test]
fn a_trace_names_a_tie_and_what_all_readings_expect() {
    let json = trace("-m glr -f json", SUMS, "n + n + n").json();
    assert_eq!(json["tie"], json!({ "rules": [1, 1], "start": 0, "end": 5 }));
    assert_has(&trace("-m glr -f csv", SUMS, "n + n * n").err, "no `%dprec` decides");
    for sentence in ["a x a", "a x ?"] {
        let ran = trace("-m glr -f json", LR2, sentence);
        assert_eq!(turns(&ran.json()), ["1 split", "1 die", "2 die"]);
        assert_eq!((ran.status, joined(&ran.json()["error"]["expected"])), (1, "y z".into()));
    }
}

#[test]
fn without_a_fork_the_steps_are_those_of_ielr() {
    let [glr, ielr] = ["glr", "ielr"].map(|method| {
        trace(&format!("-m {method} --shift-end -f json"), EXPRESSIONS, "(id + id) * id").json()
    });
    let steps = |trace: &Value| {
        let keys = ["states", "symbols", "input", "cell", "action", "handle"];
        let steps = trace["steps"].as_array().unwrap().iter();
        steps.map(|step| keys.map(|key| step[key].clone())).collect::<Vec<_>>()
    };
    assert_eq!((steps(&glr), &glr["tree"]), (steps(&ielr), &ielr["tree"]));
}

#[test]
fn a_trace_or_a_tree_that_is_too_large_is_refused() {
    assert_has(&trace("-m glr", SUMS, &["n"; 120].join("+")).refusal(), "limit of 200000 steps");
    let link = |nth| format!("r{nth} -> r{0} r{0} %dprec 2 | ε %dprec 1\n", nth + 1);
    let doubling = (0..40).map(link).collect::<String>() + "r40 -> ε";
    assert_has(&trace("-m glr", &doubling, "").refusal(), "limit of 200000 steps");
}

#[test]
fn forks_are_counted_and_shown_apart_from_conflicts() {
    let stats = lr("stats -m glr -f json", LR2);
    assert_eq!((&counts(&stats)[1..], &stats.json()["forks"]), (&[0, 0][..], &2.into()));
    assert!(!lr("stats", LR2).success().contains("forks"));
    let table = lr("table -m glr -f json", "S -> S | a | a T\nT -> ε");
    assert_eq!((table.status, &table.json()["forks"]), (0, &2.into()));
    assert_eq!([1, 2].map(|nth| joined(&table.json()["action"][nth]["$"])), ["acc r1", "r2 r4"]);
    assert_has(&lr("items -m glr", LR2).success(), "fork on x: r5/r6");
}

#[test]
fn generate_judges_by_all_readings() {
    let ran = lr("generate -m glr", format!("%left y\n{LR2}"));
    assert_eq!((ran.out.lines().count(), ran.err.as_str()), (4, ""));
}

#[test]
fn check_refuses_only_ambiguities_and_cycles() {
    assert_eq!(lr("check -m glr", LR2).success(), "no conflicts, 2 forks\n");
    assert_eq!(lr("check", STATEMENTS).success(), "no conflicts, 2 forks\n");
    let json = lr("check -m glr -f json", LR2).json();
    assert_eq!(
        (&json["conflicts"], joined(&json["forks"][0]["example"])),
        (&json!([]), "a x y".into())
    );
    let tied = STATEMENTS.replace("%dprec 2", "%dprec 1");
    for (text, part) in [(&tied[..], "`%dprec 2`"), ("S -> S | S S | a", "nothing but another `S`")]
    {
        let ran = lr("check -m glr", text);
        assert_eq!(ran.status, 1);
        assert_has(&ran.out, part);
        assert_has(&ran.out, " forks\n");
    }
    assert_eq!(lr("check --allow ambiguity", &tied).status, 0);
}

#[test]
fn the_file_asks_for_glr_unless_the_call_names_a_method() {
    let lalr = "%glr-parser %define lr.type lalr";
    for directive in [lalr, "%nondeterministic-parser", "%skeleton \"glr2.cc\""] {
        let text = format!("{directive}\n%%\ns: 'a' %dprec 1");
        let ran = lr("stats -f json", &text);
        assert_eq!((&ran.json()["method"], ran.err.as_str()), (&"glr".into(), ""));
        assert_eq!(lr("stats -f json -m slr", &text).json()["method"], "slr");
    }
}

#[test]
fn merge_is_refused_with_a_cure() {
    for command in ["check", "convert"] {
        let message =
            lr(command, "%glr-parser\n%%\ns: 'a' %merge <both> | 'a' %merge <both>").refusal();
        for part in ["<stdin>:3:8", "actions run once", "`%dprec`"] {
            assert_has(&message, part);
        }
    }
}

#[test]
fn textbook_notation_has_dprec_too() {
    for text in [
        "S -> A b %dprec 2 | B b %dprec 12 %prec b\nA -> a\nB -> a",
        "S→Ab%dprec 2|Bb %prec b %dprec 12\nA→a\nB→a",
    ] {
        let json = trace("-m glr -f json", text, "a b").json();
        assert_eq!(joined(&json["reductions"]), "B → a S → B b", "{text}");
    }
    for (text, cause) in
        [("S -> a %dprec", "from 1 to"), ("S -> %dprec 1 a", "ends its alternative")]
    {
        assert_has(&lr("stats", text).refusal(), cause);
    }
}

#[test]
fn convert_writes_priorities_and_allows_only_an_ambiguity_that_is_there() {
    let ran = lr("convert", STATEMENTS);
    assert_has(&ran.out, "#[method(glr)]\n    pub parser");
    assert_has(&ran.out, "#[priority = 1] call \";\",\n        #[priority = 2] \"t\" declarator");
    assert_eq!(ran.err, "");
    let ran = lr("convert", "%glr-parser %expect 4\n%%\ne: e '+' e | e '*' e | 'n'");
    assert_has(&ran.out, "#[method(glr)]\n    #[allow(ambiguity)]\n    pub parser");
    assert_has(&ran.err, "an error at run time");
    assert_has(&lr("convert -m glr", "S -> S | S S | a").err, "`grammar!` will refuse this");
    assert!(!lr("convert -m ielr", STATEMENTS).success().contains("#[priority"));
}

/// As the macro makes it: `A` may fork, the `e` is left a conflict, and priorities can be negative.
pub fn marked() -> Grammar {
    let mut draft =
        grammar("S -> A x | B x | A x y | i S | i S e S\nA -> a\nB -> a").draft().clone();
    draft
        .alternatives
        .iter_mut()
        .zip([-5, 0, 7])
        .for_each(|(alt, priority)| alt.priority = priority);
    draft.alternatives[AltId::new(5)].is_fork = true;
    Grammar::new(draft).unwrap()
}

#[test]
fn the_yacc_form_keeps_the_order_of_priorities() {
    let file = read::file(&report::yacc(&marked(), Method::Ielr), None).unwrap();
    let priorities: Vec<_> =
        file.grammar.draft().alternatives.iter().map(|alt| alt.priority).collect();
    assert_eq!((file.method(), priorities), (Some(Method::Glr), vec![1, 2, 3, 2, 2, 0, 0]));
    let mut idle = grammar("S -> a | b").draft().clone();
    idle.alternatives.iter_mut().for_each(|alt| (alt.is_fork, alt.priority) = (true, 1));
    let text = report::yacc(&Grammar::new(idle).unwrap(), Method::Ielr);
    assert!(!text.contains("%glr-parser") && !text.contains("%dprec"), "{text}");
}

/// Answers each line as `lr run` does.
const DRIVER: &str = r#"%{
#include <stdio.h>
static char line[999];
static int at;
static int yylex(void) { at++; return line[at - 1] == '\n' ? 0 : line[at - 1]; }
static void yyerror(const char *message) { printf("%d\n", at - 1); }
%}
GRAMMAR
%%
int main(void) { for (; fgets(line, sizeof line, stdin); at = 0) if (!yyparse()) puts("ok"); }
"#;

#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS, Bison and gcc")]
fn bisons_glr_parser_gives_the_same_verdicts() {
    let file = scratch("g.y", DRIVER.replace("GRAMMAR", STATEMENTS));
    let folder = file.parent().unwrap();
    std::fs::write(folder.join("marked.y"), report::yacc(&marked(), Method::Ielr)).unwrap();
    for call in
        [&["bison", "-Werror=other", "marked.y"][..], &["bison", "g.y"], &["gcc", "g.tab.c"]]
    {
        run(Command::new(call[0]).args(&call[1..]).current_dir(folder), "").success();
    }
    let sentences = lr_on("generate --random 150 --max-length 16", &file, "").success();
    let sentences = sentences.replace(['\'', ' '], "");
    let broken = |(nth, line): (usize, &str)| {
        let (before, after) = line.split_at(nth % (line.len() + 1));
        format!("{line}\n{before}{}{after}\n", &"tn()[],;"[nth % 8..][..1])
    };
    let lines: String = sentences.lines().enumerate().map(broken).collect();
    let expected = run(&mut Command::new(folder.join("a.out")), &lines).success();
    assert!((150..290).contains(&expected.matches("ok").count()), "{expected}");
    let spaced: String = lines.chars().flat_map(|c| [c, ' ']).collect();
    assert_eq!(lr_on("run", &file, spaced.trim_end_matches(' ')).out, expected);
}
