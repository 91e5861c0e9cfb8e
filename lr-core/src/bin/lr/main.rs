//! The `lr` command. A subcommand takes an [`input::Input`], asks lr-core, and writes to
//! [`terminal::Output`]. All I/O of lr-core is here.

mod commands;
mod destination;
mod input;
mod outcome;
mod render;
mod terminal;
mod view;

use clap::Parser;
use outcome::Failure;
use std::io::{ErrorKind, Write};
use std::process::ExitCode;

/// Look inside LR and operator-precedence parsers, and bring yacc and LALRPOP grammars to Rust
#[derive(Parser)]
#[command(name = "lr", version, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: commands::Command,
}

const AFTER_HELP: &str = "\
FILE is a file of yacc, Bison, grmtools or LALRPOP, or textbook notation such as `E -> E + T | T`.

Example:
  echo 'E -> E + n | n' | lr table - --method slr

Exit status: 0; 1 for findings (conflicts, a rejected sentence); 2 for a file or a call that cannot be used.";

fn main() -> ExitCode {
    let mut out = terminal::Output::standard();
    let outcome = Arguments::parse().command.run(&mut out);
    let flushed = out.flush();
    match outcome.and_then(|status| Ok(flushed.map(|()| status)?)) {
        Ok(status) => ExitCode::from(status as u8),
        Err(Failure::Write(error)) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(failure) => {
            terminal::tell(&failure.to_string());
            ExitCode::from(2)
        }
    }
}
