//! Checks the syntax of a Python 3.11 file in UTF-8: `cargo run --example python -- [--tree] FILE`.
//! With `--tree` it prints the syntax tree, also of a file with mistakes.
#![warn(clippy::pedantic, missing_docs)]

mod grammar;
mod lexical;
mod tabs;

use grammar::Python;
use std::io::{BufWriter, ErrorKind, Write};
use std::path::PathBuf;
use std::process::ExitCode;

fn main() -> ExitCode {
    let (flags, paths): (Vec<_>, Vec<_>) = std::env::args_os()
        .skip(1)
        .map(PathBuf::from)
        .partition(|word| word.as_os_str() == "--tree");
    let [path] = &paths[..] else {
        eprintln!("usage: python [--tree] FILE");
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
    if !flags.is_empty() {
        let (tree, _) = Python::module().parse_tree(&text);
        // A closed pipe is no fault of the file's.
        let _ = writeln!(BufWriter::new(std::io::stdout()), "{tree:#}");
    }
    match tabs::check(&text) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{}", error.render(path.display(), &text));
            ExitCode::FAILURE
        }
    }
}
