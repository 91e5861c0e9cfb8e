//! Programs with the verdicts of `ast.parse`, from `oracle.py`. The tests and the benchmarks share
//! them.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Command, Stdio};

pub struct Program {
    pub origin: String,
    pub text: String,
    pub is_valid: bool,
}

/// What `oracle.py KIND COUNT` writes for `input`, as it comes.
pub fn programs(kind: &str, count: usize, input: &str) -> impl Iterator<Item = Program> + use<> {
    let mut python = Command::new("python3")
        .args(["-c", include_str!("oracle.py"), kind, &count.to_string()])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("python3 is installed");
    python.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let mut output = BufReader::new(python.stdout.take().unwrap());
    std::iter::from_fn(move || {
        let mut head = String::new();
        output.read_line(&mut head).unwrap();
        let [verdict, length, origin] = head.trim_end().splitn(3, ' ').collect::<Vec<_>>()[..]
        else {
            assert!(python.wait().unwrap().success() && head.is_empty(), "oracle.py failed");
            return None;
        };
        let mut text = vec![0; length.parse().unwrap()];
        output.read_exact(&mut text).unwrap();
        let text = String::from_utf8(text).unwrap();
        Some(Program { origin: origin.into(), text, is_valid: verdict == "valid" })
    })
}
