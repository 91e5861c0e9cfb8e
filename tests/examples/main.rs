//! The examples, run as programs.

mod c;
mod format;
mod json;
mod lua;
mod python;
mod small;
#[path = "../support/mod.rs"]
mod support;

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Once;

/// The exit code, standard output and standard error of `example`.
fn run(example: &str, arguments: impl IntoIterator<Item: AsRef<OsStr>>) -> (i32, String, String) {
    static BUILD: Once = Once::new();
    BUILD.call_once(|| {
        let profile = if cfg!(debug_assertions) { "dev" } else { "release" };
        let arguments = ["build", "--quiet", "--workspace", "--examples", "--profile", profile];
        assert!(Command::new(env!("CARGO")).args(arguments).status().unwrap().success());
    });
    let program = std::env::current_exe().unwrap().with_file_name("../examples").join(example);
    let output = Command::new(program).args(arguments).output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().expect("the example does not crash"), stdout, stderr)
}

fn scratch_file(name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, contents).unwrap();
    path
}
