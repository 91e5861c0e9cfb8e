//! `lr classify`.

use crate::input::GrammarArgs;
use crate::outcome::{Outcome, Status};
use crate::render::{Grid, TableFormat};
use crate::terminal::Output;
use crate::view::verdicts::{self, Verdict};
use serde_json::json;
use std::io::Write;

/// Say which methods take the grammar, each with its number of states
#[derive(clap::Args)]
#[command(after_help = "\
A method takes a grammar if no conflict is left once declared precedence is applied.

Example:
  printf 'S -> L = R | R\\nL -> * R | id\\nR -> L\\n' | lr classify -")]
pub struct Classify {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// How to print the verdicts
    #[arg(short, long, value_enum, default_value_t)]
    format: TableFormat,
}

impl Classify {
    pub fn run(&self, out: &mut Output) -> Outcome {
        let grammar = &self.grammar.read()?.file.grammar;
        let verdicts = verdicts::of(grammar, true);
        let taking = verdicts.iter().find(|verdict| verdict.takes == Some(true));
        let weakest = taking.map(|verdict| verdict.method).filter(|&method| method != "operator");
        if self.format == TableFormat::Json {
            let methods = verdicts.iter().map(|verdict| {
                json!({
                    "method": verdict.method,
                    "takes": verdict.takes,
                    "states": verdict.states,
                    "shift_reduce": verdict.conflicts.map(|counts| counts.shift_reduce),
                    "reduce_reduce": verdict.conflicts.map(|counts| counts.reduce_reduce),
                    "remark": Some(&verdict.remark).filter(|remark| !remark.is_empty()),
                })
            });
            let mut object = out.object()?;
            object.list("methods", methods)?;
            object.field("weakest", weakest)?;
            object.end()?;
        } else {
            Grid::new(&Verdict::HEADER, verdicts.iter().map(Verdict::row))
                .write(out, self.format)?;
        }
        if self.format.has_prose() {
            match weakest {
                Some(method) => {
                    writeln!(out, "\nThe weakest LR method without conflicts is {method}.")?
                }
                None => writeln!(out, "\nNo LR method takes the grammar; `lr check` says why.")?,
            }
        }
        Ok(Status::findings_if(taking.is_none()))
    }
}
