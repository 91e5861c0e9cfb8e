//! `lr check --method operator`, which has no automaton to explain.

use crate::input::{Format, GrammarArgs, MethodArg};
use crate::outcome::{Outcome, Status};
use crate::terminal::Output;
use crate::view::{Names, operator};
use clap::{ArgMatches, FromArgMatches};
use serde_json::json;
use std::io::Write;

/// The arguments of `lr check` that this method has.
#[derive(clap::Args)]
pub struct CheckOperator {
    #[command(flatten)]
    grammar: GrammarArgs,
    #[arg(long, value_enum)]
    format: Format,
}

impl CheckOperator {
    pub fn asked_for(matches: &ArgMatches) -> Option<Self> {
        let check = Self::from_arg_matches(matches.subcommand_matches("check")?).ok()?;
        (check.grammar.method == MethodArg::Operator).then_some(check)
    }

    pub fn run(&self, out: &mut Output) -> Outcome {
        let input = self.grammar.read()?;
        let (names, relations) = (Names(&input.file.grammar), operator::relations(&input)?);
        let cells = relations.conflicts();
        if self.format == Format::Json {
            let conflicts = cells.iter().map(|&(left, right)| {
                let kind = if operator::is_shift_reduce(&relations, (left, right)) {
                    "shift/reduce"
                } else {
                    "reduce/reduce"
                };
                json!({
                    "state": null,
                    "token": names.token(right),
                    "kind": kind,
                    "ambiguous": false,
                    "example": null,
                    "after": names.token(left),
                    "relations": operator::signs(&relations, left, right),
                })
            });
            let mut object = out.object()?;
            object.field("method", "operator")?;
            object.list("conflicts", conflicts)?;
            object.end()?;
        } else if cells.is_empty() {
            writeln!(out, "no conflicts")?;
        } else {
            for &cell in cells {
                writeln!(out, "conflict: {}", operator::conflict(names, &relations, cell))?;
            }
            if cells.iter().any(|&cell| operator::is_shift_reduce(&relations, cell)) {
                writeln!(
                    out,
                    "help: `%left`, `%right` or `%nonassoc` for both tokens decides for or against ⋗"
                )?;
            }
        }
        Ok(Status::findings_if(!cells.is_empty()))
    }
}
