//! The subcommands, one to a file. Each has its arguments, its help, and a `run`.

mod run;
mod stats;

use crate::outcome::Outcome;
use crate::terminal::Output;

#[derive(clap::Subcommand)]
pub enum Command {
    Stats(stats::Stats),
    Run(run::Run),
}

impl Command {
    pub fn run(&self, out: &mut Output) -> Outcome {
        match self {
            Self::Stats(command) => command.run(out),
            Self::Run(command) => command.run(out),
        }
    }
}
