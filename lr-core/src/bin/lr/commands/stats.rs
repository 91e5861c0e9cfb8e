//! `lr stats`.

use crate::input::{Format, GrammarArgs};
use crate::outcome::{Outcome, Status};
use crate::terminal::Output;
use serde_json::json;
use std::io::Write;

/// Count the rules, states and conflicts
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lr stats awk.y --method lalr --format json")]
pub struct Stats {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// How to print the counts
    #[arg(short, long, value_enum, default_value_t)]
    format: Format,
}

impl Stats {
    pub fn run(&self, out: &mut Output) -> Outcome {
        let built = self.grammar.read()?.construct()?;
        let grammar = &built.grammar;
        let conflicts = built.table.conflict_counts();
        let counts = json!({
            "method": built.automaton.method.name(),
            "rules": grammar.useful_alternatives().count() - grammar.accepting().len(),
            "states": built.automaton.states.len(),
            "shift_reduce": conflicts.shift_reduce,
            "reduce_reduce": conflicts.reduce_reduce,
        });
        match self.format {
            Format::Json => out.json(&counts)?,
            Format::Text => {
                for (key, value) in counts.as_object().into_iter().flatten() {
                    let value = value.as_str().map_or_else(|| value.to_string(), str::to_owned);
                    writeln!(out, "{key:<15}{value}")?;
                }
            }
        }
        Ok(Status::Clean)
    }
}
