//! Formats JSON with comments, and keeps the comments: `cargo run --example format -- FILE`.
#![warn(clippy::pedantic, missing_docs)]

mod grammar;
mod printer;

use grammar::Jsonc;
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

/// Indentation grows with the square of the nesting. A level takes one to five symbols of this.
const MAX_DEPTH: usize = 2_000;
const MAX_SHOWN: usize = 20;

fn main() -> ExitCode {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [path] = &paths[..] else {
        eprintln!("usage: format FILE");
        return ExitCode::from(2);
    };
    let text = match std::fs::read_to_string(path) {
        Ok(text) => text,
        Err(error) => {
            eprintln!("error: cannot read {}: {error}", path.display());
            return ExitCode::from(2);
        }
    };
    let (tree, errors) = Jsonc::document().max_depth(MAX_DEPTH).parse_tree(&text);
    for error in errors.iter().take(MAX_SHOWN) {
        eprintln!("{}\n", error.render(path.display(), &text));
    }
    if !errors.is_empty() {
        return ExitCode::FAILURE;
    }
    if let Err(error) = std::io::stdout().write_all(printer::format(&tree).as_bytes()) {
        eprintln!("error: cannot write the result: {error}");
        return ExitCode::from(2);
    }
    ExitCode::SUCCESS
}
