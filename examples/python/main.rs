//! Checks the syntax of a Python 3.11 file in UTF-8: `cargo run --example python -- FILE`.
#![warn(clippy::pedantic, missing_docs)]

mod grammar;
mod lexical;
mod tabs;

use std::io::ErrorKind;
use std::path::PathBuf;
use std::process::ExitCode;

fn main() -> ExitCode {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [path] = &paths[..] else {
        eprintln!("usage: python FILE");
        return ExitCode::from(2);
    };
    let text = match std::fs::read_to_string(path) {
        Ok(text) => text,
        Err(error) => {
            eprintln!("error: cannot read {}: {error}", path.display());
            // A file that is not UTF-8 is there, but is no program.
            return ExitCode::from(if error.kind() == ErrorKind::InvalidData { 1 } else { 2 });
        }
    };
    match tabs::check(&text) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{}", error.render(path.display(), &text));
            ExitCode::FAILURE
        }
    }
}
