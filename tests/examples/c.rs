//! `c`, on one small program for each trap of the language, and against gcc and csmith.

#[path = "../support/c/mod.rs"]
mod parser;

use crate::{run, scratch_file};
use parser::first_error;
use std::path::Path;
use std::process::Command;

/// Each paragraph of the two files is a program that follows `typedef int T;`. In an invalid one,
/// `§` marks where the error is.
fn programs() -> impl Iterator<Item = (String, Option<usize>)> {
    let files = [(include_str!("c/valid.txt"), true), (include_str!("c/invalid.txt"), false)];
    files.into_iter().flat_map(|(file, is_valid)| {
        file.split("\n\n").map(move |paragraph| {
            let text = format!("typedef int T;\n{paragraph}\n");
            assert_eq!(text.contains('§'), !is_valid, "{text}");
            (text.replace('§', ""), text.find('§'))
        })
    })
}

#[test]
fn accepts_the_valid_programs_and_finds_the_error_in_the_others() {
    for (text, error) in programs() {
        assert_eq!(first_error(&text), error, "{text}");
        assert_eq!(first_error(&text.replace('\n', "\r\n")).is_some(), error.is_some(), "{text}");
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS, and gcc")]
fn gcc_gives_the_same_verdicts() {
    for (text, error) in programs() {
        let flags = ["-std=c11", "-pedantic-errors", "-fsyntax-only"];
        let file = scratch_file("verdict.c", &text);
        let output = Command::new("gcc").args(flags).arg(file).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.success(), error.is_none(), "{text}{message}");
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS, and Debian's csmith and gcc")]
fn accepts_programs_of_csmith() {
    let count = std::env::var("LR_CSMITH_PROGRAMS").map_or(5, |count| count.parse().unwrap());
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("csmith");
    for seed in 1..=count {
        let text = parser::csmith(seed, &folder);
        assert_eq!(first_error(&text), None, "seed {seed}");
        let without_typedefs = text.replace("typedef", "extern");
        assert!(first_error(&without_typedefs).is_some(), "seed {seed}");
    }
}

/// Recursion would overflow the stack here, and copying scopes would take minutes.
#[test]
fn takes_deep_nesting_among_many_typedef_names() {
    const DEPTH: usize = 30_000;
    let typedefs: String = (0..DEPTH).map(|nth| format!("typedef int T{nth};")).collect();
    let nest =
        |open: &str, core: &str, close: &str| open.repeat(DEPTH) + core + &close.repeat(DEPTH);
    let blocks = nest("{ T0 T0; { typedef int T0;", "", "}}");
    let declarator = nest("(*", "f(int T1)", ")(int T2)");
    let operand = nest("(", "T1", ")");
    let text = format!("{typedefs} int {declarator} {{ {blocks} T2 x = {operand}; }} T0 y; T1 z;");
    assert_eq!(first_error(&text), None);
}

#[test]
fn exits_with_the_verdict() {
    let latin1 = scratch_file("latin1.c", b"/* \xe9 */ char *s = \"\xe9\"; // \xff");
    assert_eq!(run("c", [&latin1]), (0, String::new(), String::new()));
    let (code, _, message) = run("c", [scratch_file("bad.c", "typedef int T;\nint a = T;\n")]);
    assert!(code == 1 && message.contains("bad.c:2:9"), "{message}");
    assert_eq!(run("c", [scratch_file("latin1-name.c", b"int caf\xe9;")]).0, 1);
    assert_eq!(run("c", [scratch_file("empty.c", "")]).0, 1);
    assert_eq!(run("c", ["no such file.c"]).0, 2);
    assert_eq!(run("c", [&latin1, &latin1]).0, 2);
    assert_eq!(run("c", [""; 0]).0, 2);
}

#[test]
fn the_tree_tells_type_names_from_other_names() {
    let text = "typedef int T; /* c */ void f(int a) { T * b; a * b; { int T; T * b } }";
    let file = scratch_file("tree.c", text);
    let (code, tree, message) = run("c", ["--tree".as_ref(), file.as_os_str()]);
    assert!(code == 1 && message.contains("tree.c:1:69"), "{message}");
    let words: Vec<_> = tree.split([' ', '\n', '(', ')']).collect();
    let kinds = words.windows(2).filter(|pair| pair[1] == "\"T\"").map(|pair| pair[0]);
    assert_eq!(kinds.collect::<Vec<_>>(), ["NAME", "TYPEDEF_NAME", "TYPEDEF_NAME", "NAME"]);
    assert!(tree.contains("Comment \"/* c */\"") && tree.contains("(error \"\")"), "{tree}");
}
