//! `lr classify`.

use crate::input::GrammarArgs;
use crate::outcome::{Outcome, Status};
use crate::render::{Grid, TableFormat};
use crate::terminal::{Output, with_progress};
use crate::view::Names;
use crate::view::lookahead::LeastK;
use crate::view::verdicts::{self, Verdict};
use lr_core::automaton::Method;
use lr_core::explain;
use lr_core::table::Construction;
use serde_json::json;
use std::io::Write;

/// Say which methods take the grammar, each with its number of states, and how much lookahead it needs
#[derive(clap::Args)]
#[command(after_help = "\
A method takes a grammar if no conflict is left once declared precedence is applied.
The least k for which the grammar is LR(k) is sought up to 3.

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
        let build = || Construction::new(grammar.clone(), Method::Ielr).ok();
        let ielr = with_progress("constructing the ielr automaton", build);
        let ambiguity = weakest
            .is_none()
            .then(|| with_progress("looking for an ambiguity", || ambiguity(ielr.as_ref()?)))
            .flatten();
        let least_k = LeastK::new(ielr.as_ref(), ambiguity.is_some());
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
            object.field("lr_k", least_k.k())?;
            object.field("lr_k_outcome", least_k.outcome())?;
            object.field("lr_k_by_precedence", least_k.is_by_precedence())?;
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
            writeln!(out, "{}", least_k.sentence())?;
        }
        if let Some(tokens) = least_k.undecided() {
            let tokens = tokens.map(|token| Names(grammar).token(token)).join(" ");
            self.format.section(out, "One stack has two actions before these tokens", [tokens])?;
        }
        if let Some(sentence) = ambiguity {
            self.format.section(out, "It is ambiguous: this sentence has two trees", [sentence])?;
        }
        Ok(Status::findings_if(taking.is_none()))
    }
}

/// A sentence with two trees, if the search finds one.
fn ambiguity(built: &Construction) -> Option<String> {
    let proofs = explain::conflicts(built).into_iter().filter(|found| found.1.ambiguous);
    let reading =
        proofs.flat_map(|found| found.1.readings).flatten().min_by_key(|it| it.words.len())?;
    let words = Names(&built.grammar).symbols(&reading.words);
    Some(if words.is_empty() { "ε".to_owned() } else { words.join(" ") })
}
