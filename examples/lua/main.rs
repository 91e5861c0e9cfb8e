//! Checks Lua files and reports every syntax error: `cargo run --example lua -- [--tree] FILE…`.
#![warn(clippy::pedantic, missing_docs)]

mod ast;
mod grammar;
mod lexical;

use grammar::Lua;
use std::path::Path;
use std::process::ExitCode;

/// Blocks are dropped by recursion. Lua itself stops at 200 levels, of up to nine symbols each.
const MAX_DEPTH: usize = 4_000;
const MAX_SHOWN: usize = 20;

fn main() -> ExitCode {
    let (flags, paths): (Vec<_>, Vec<_>) =
        std::env::args_os().skip(1).partition(|word| word == "--tree");
    if paths.is_empty() {
        eprintln!("usage: lua [--tree] FILE…");
        return ExitCode::from(2);
    }
    let failures = paths.iter().filter(|path| !check(Path::new(path), !flags.is_empty())).count();
    if failures == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn check(path: &Path, prints_tree: bool) -> bool {
    // Lua's strings and comments may be in any encoding.
    let mut text = match std::fs::read(path) {
        Ok(bytes) => String::from_utf8_lossy(&bytes).into_owned(),
        Err(error) => {
            eprintln!("error: cannot read {}: {error}", path.display());
            return false;
        }
    };
    lexical::blank_shebang(&mut text);
    let mut exprs = ast::Exprs::default();
    let (block, errors) = Lua::block(&mut exprs).max_depth(MAX_DEPTH).parse_recovering(&text);
    for error in errors.iter().take(MAX_SHOWN) {
        eprintln!("{}\n", error.render(path.display(), &text));
    }
    if errors.len() > MAX_SHOWN {
        eprintln!("error: and {} more in {}", errors.len() - MAX_SHOWN, path.display());
    }
    if let Some(block) = block.filter(|_| prints_tree) {
        for (stat, span) in block {
            println!("{stat:?} at {:?}", span.range());
        }
        for (id, (expr, span)) in exprs.iter() {
            println!("{id:?} = {expr:?} at {:?}", span.range());
        }
    }
    errors.is_empty()
}
