//! The subcommands, one to a file. Each has its arguments, its help, and a `run`.

mod check;
mod check_operator;
mod classify;
mod convert;
mod generate;
mod graph;
mod items;
mod report;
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
    Convert(convert::Convert),
    Report(report::Report),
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
            Self::Convert(command) => command.run(out),
            Self::Report(command) => command.run(out),
            Self::Run(command) => command.run(out),
        }
    }
}
