//! The Python example beside tree-sitter-python and CPython, on a sample of `python3`'s library.
//!
//! The work differs: ours builds no tree, and the others do. `ast.parse` also decodes literals,
//! parses the insides of f-strings and turns its tree into Python objects.

use crate::measure::{race, time};
use crate::python_example::first_error;
use crate::python_oracle::programs;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::time::Duration;

const FILES: usize = 400;

pub fn run() {
    let mut files = Vec::new();
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&tree_sitter_python::LANGUAGE.into()).unwrap();
    for file in programs("files", FILES, "") {
        assert!(file.is_valid && first_error(&file.text).is_none(), "{}", file.origin);
        // tree-sitter-python finds errors in some valid files, and its recovery is not what is measured.
        if !parser.parse(&file.text, None).unwrap().root_node().has_error() {
            files.push(file.text);
        }
    }
    let (count, bytes) = (files.len(), files.iter().map(String::len).sum::<usize>());

    let input: String = files.iter().flat_map(|text| [text, "\0"]).collect();
    let mut python = Command::new("python3")
        .args(["-c", include_str!("python.py"), &input.len().to_string()])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut requests = python.stdin.take().unwrap();
    let mut answers = BufReader::new(python.stdout.take().unwrap()).lines();
    requests.write_all(input.as_bytes()).unwrap();
    let cpython = move || {
        writeln!(requests).unwrap();
        Duration::from_nanos(answers.next().unwrap().unwrap().parse().unwrap())
    };

    let ours = |text: &String| time(|| first_error(text)).1;
    let mut theirs = |text: &String| time(|| parser.parse(text, None)).1;
    race(
        &format!(
            "Python, the {count} of {FILES} library files that all accept, {} kB",
            bytes / 1000
        ),
        (bytes, "MB/s"),
        10,
        vec![
            ("lr-runtime, no tree", Box::new(|| files.iter().map(ours).sum())),
            ("tree-sitter-python, to a tree", Box::new(|| files.iter().map(&mut theirs).sum())),
            ("CPython's ast.parse, to a tree", Box::new(cpython)),
        ],
    );
    assert!(python.wait().unwrap().success());
}
