//! The examples, run as programs.

#[expect(dead_code, reason = "only its `Debug` form is read")]
#[path = "../../examples/template/ast.rs"]
mod ast;
mod c;
#[path = "../support/cuts.rs"]
mod cuts;
mod json;
#[path = "../../examples/json/grammar.rs"]
mod json_grammar;
mod lua;
mod python;
mod resp;
mod small;
mod streams;
#[path = "../support/mod.rs"]
mod support;

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Once;

fn program(example: &str) -> Command {
    static BUILD: Once = Once::new();
    BUILD.call_once(|| {
        let profile = if cfg!(debug_assertions) { "dev" } else { "release" };
        let arguments = ["build", "--quiet", "--workspace", "--examples", "--profile", profile];
        assert!(Command::new(env!("CARGO")).args(arguments).status().unwrap().success());
    });
    Command::new(std::env::current_exe().unwrap().with_file_name("../examples").join(example))
}

/// The exit code, standard output and standard error of `example`.
fn run(example: &str, arguments: impl IntoIterator<Item: AsRef<OsStr>>) -> (i32, String, String) {
    let output = program(example).args(arguments).output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().expect("the example does not crash"), stdout, stderr)
}

fn scratch_file(name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, contents).unwrap();
    path
}
