//! Checks the syntax of a preprocessed C11 file: `cargo run --example c -- [--tree] FILE`.
//! With `--tree` it prints the syntax tree, also of a file with mistakes.
#![warn(clippy::pedantic, missing_docs)]

mod grammar;
mod lexical;
mod scopes;

use grammar::C;
use scopes::Scopes;
use std::io::{BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

fn main() -> ExitCode {
    let (flags, paths): (Vec<_>, Vec<_>) = std::env::args_os()
        .skip(1)
        .map(PathBuf::from)
        .partition(|word| word.as_os_str() == "--tree");
    let [path] = &paths[..] else {
        eprintln!("usage: c [--tree] FILE");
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
    if !flags.is_empty() {
        let (tree, _) = C::translation_unit(&mut Scopes::default()).parse_tree(&text);
        // A closed pipe is no fault of the file's.
        let _ = writeln!(BufWriter::new(std::io::stdout()), "{tree:#}");
    }
    match C::translation_unit(&mut Scopes::default()).parse(&text) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{}", error.render(path.display(), &text));
            ExitCode::FAILURE
        }
    }
}
