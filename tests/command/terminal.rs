//! What holds for every command: help, exit statuses, pipes and files.

use crate::lr::{BINARY, DANGLING_ELSE, EXPRESSIONS, assert_has, lr, lr_on, run, scratch};
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, Stdio};

#[test]
fn every_command_has_an_example_and_is_in_the_manual() {
    let help = run(Command::new(&*BINARY).arg("--help"), "").success();
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let commands: Vec<_> = listed
        .map_while(|line| line.split_whitespace().next())
        .filter(|name| *name != "help")
        .collect();
    assert_eq!(commands.len(), 12);
    let manual = include_str!("../../docs/lr-command.md");
    for command in commands {
        let help = run(Command::new(&*BINARY).args([command, "--help"]), "").success();
        assert_has(help.split_once("Example").unwrap().1, &format!("lr {command} "));
        assert_has(manual, &format!("`{command}"));
        for flag in
            help.split_whitespace().filter(|word| word.starts_with("--") && *word != "--help")
        {
            assert_has(manual, flag);
        }
    }
}

#[test]
fn exit_statuses() {
    for (call, status) in [
        ("stats", 0),
        ("items", 0),
        ("graph", 0),
        ("report", 0),
        ("convert", 0),
        ("table", 1),
        ("check", 1),
        ("trace ii", 1),
    ] {
        assert_eq!(lr(call, DANGLING_ELSE).status, status, "{call}");
    }
    for (call, cause) in [
        ("table --method ll1", "possible values"),
        ("items --method operator", "needs an LR method"),
        ("items --state 7", "the last is 6"),
        ("table --functions", "needs `--method operator`"),
        ("run", "must be in a file"),
    ] {
        assert_has(&lr(call, DANGLING_ELSE).refusal(), cause);
    }
    assert_has(&lr_on("stats", Path::new("missing.y"), "").refusal(), "cannot read missing.y");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut generate = Command::new(&*BINARY);
    generate.arg("generate").arg(scratch("g.txt", EXPRESSIONS)).args(["--random", "1000000"]);
    let mut child = generate.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn colour_is_off_in_a_pipe_unless_forced() {
    assert!(!lr("stats", "S = a").refusal().contains('\x1b'));
    let mut forced = Command::new(&*BINARY);
    forced.args(["stats", "-"]).env("CLICOLOR_FORCE", "1").env_remove("NO_COLOR");
    assert!(run(&mut forced, "S = a").refusal().contains('\x1b'));
}

#[test]
fn run_answers_each_line_before_it_reads_the_next() {
    let mut command = Command::new(&*BINARY);
    command.arg("run").arg(scratch("g.txt", EXPRESSIONS)).args(["--format", "json"]);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (line, answer) in
        [("id", r#"{"accepted":true,"index":null}"#), ("id id", r#"{"accepted":false,"index":1}"#)]
    {
        writeln!(child.stdin.as_ref().unwrap(), "{line}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

#[test]
fn run_reads_sentences_that_windows_saved() {
    let (file, text) = (scratch("g.txt", EXPRESSIONS), "\u{feff}id\r\n\r\nid +\r\n");
    for bytes in [text.into(), text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>()]
    {
        assert_eq!(lr_on("run", &file, bytes).out, "ok\n0\n2\n");
    }
}

#[test]
fn output_goes_to_a_file_but_never_over_the_grammar() {
    let file = scratch("g.txt", EXPRESSIONS);
    let write_to =
        |path: &Path| run(Command::new(&*BINARY).arg("report").arg(&file).arg("-o").arg(path), "");
    assert_eq!(write_to(&file.with_extension("html")).success(), "");
    assert_has(&std::fs::read_to_string(file.with_extension("html")).unwrap(), "<!doctype html>");
    assert_has(&write_to(&file).refusal(), "is the grammar itself");
    assert_has(&write_to(&file.join("below.html")).refusal(), "cannot write");
}
