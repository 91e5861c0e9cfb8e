//! Checks a JSON file and prints its tree: `cargo run --example json -- FILE`.
#![warn(clippy::pedantic, missing_docs)]

mod grammar;

use grammar::Json;
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

/// Printing and dropping a tree recurse. A level of nesting takes one to five symbols of this.
const MAX_DEPTH: usize = 5_000;

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [path] = arguments.as_slice() else {
        eprintln!("usage: json FILE");
        return ExitCode::from(2);
    };
    match print_tree(Path::new(path)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

fn print_tree(path: &Path) -> Result<(), String> {
    let name = path.display();
    let bytes =
        std::fs::read(path).map_err(|error| format!("error: cannot read {name}: {error}"))?;
    let text = str::from_utf8(&bytes).map_err(|error| {
        let before = String::from_utf8_lossy(&bytes[..error.valid_up_to()]);
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        format!("error: the file is not valid UTF-8\n --> {name}:{line}:{column}")
    })?;
    let value =
        Json::value().max_depth(MAX_DEPTH).parse(text).map_err(|error| error.render(name, text))?;
    // A closed pipe is no fault of the file's.
    let _ = writeln!(std::io::BufWriter::new(std::io::stdout()), "{value:?}");
    Ok(())
}
