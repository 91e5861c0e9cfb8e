//! The subcommands, one to a file. Each has its arguments, its help, and a `run`.

mod check;
mod classify;
mod generate;
mod graph;
mod items;
mod run;
mod sets;
mod stats;
mod table;
mod trace;

use crate::outcome::Outcome;
use crate::terminal::Output;

#[derive(clap::Subcommand)]
pub enum Command {
    Check(check::Check),
    Stats(stats::Stats),
    Sets(sets::Sets),
    Items(items::Items),
    Table(table::Table),
    Trace(trace::Trace),
    Graph(graph::Graph),
    Classify(classify::Classify),
    Generate(generate::Generate),
    Run(run::Run),
}

impl Command {
    pub fn run(&self, out: &mut Output) -> Outcome {
        match self {
            Self::Check(command) => command.run(out),
            Self::Stats(command) => command.run(out),
            Self::Sets(command) => command.run(out),
            Self::Items(command) => command.run(out),
            Self::Table(command) => command.run(out),
            Self::Trace(command) => command.run(out),
            Self::Graph(command) => command.run(out),
            Self::Classify(command) => command.run(out),
            Self::Generate(command) => command.run(out),
            Self::Run(command) => command.run(out),
        }
    }
}
