//! Checks the syntax of a preprocessed C11 file: `cargo run --example c -- FILE`.
#![warn(clippy::pedantic, missing_docs)]

mod grammar;
mod lexical;
mod scopes;

use grammar::C;
use scopes::Scopes;
use std::path::PathBuf;
use std::process::ExitCode;

fn main() -> ExitCode {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [path] = &paths[..] else {
        eprintln!("usage: c FILE");
        return ExitCode::from(2);
    };
    let bytes = match std::fs::read(path) {
        Ok(bytes) => bytes,
        Err(error) => {
            eprintln!("error: cannot read {}: {error}", path.display());
            return ExitCode::from(2);
        }
    };
    // Strings and comments may be in any encoding.
    let text = String::from_utf8_lossy(&bytes);
    match C::translation_unit(&mut Scopes::default()).parse(&text) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{}", error.render(path.display(), &text));
            ExitCode::FAILURE
        }
    }
}
