//! `lr classify`.

use crate::input::GrammarArgs;
use crate::outcome::{Outcome, Status};
use crate::render::{Grid, TableFormat};
use crate::terminal::{Output, with_progress};
use crate::view::Names;
use crate::view::verdicts::{self, Verdict};
use lr_core::automaton::Method;
use lr_core::explain;
use lr_core::grammar::Grammar;
use lr_core::table::Construction;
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
        let ambiguity = weakest
            .is_none()
            .then(|| with_progress("looking for an ambiguity", || ambiguity(grammar)))
            .flatten();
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
            object.field("ambiguous", ambiguity.is_some())?;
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
        if let Some(sentence) = ambiguity {
            self.format.section(out, "It is ambiguous: this sentence has two trees", [sentence])?;
        }
        Ok(Status::findings_if(taking.is_none()))
    }
}

/// A sentence with two trees, if the search finds one.
fn ambiguity(grammar: &Grammar) -> Option<String> {
    let built = Construction::new(grammar.clone(), Method::default()).ok()?;
    let proofs = explain::conflicts(&built).into_iter().filter(|found| found.1.ambiguous);
    let reading =
        proofs.flat_map(|found| found.1.readings).flatten().min_by_key(|it| it.words.len())?;
    let words = Names(grammar).symbols(&reading.words);
    Some(if words.is_empty() { "ε".to_owned() } else { words.join(" ") })
}
