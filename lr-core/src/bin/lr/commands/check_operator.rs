//! `lr check --method operator`, which has no automaton to explain.

use crate::input::{Format, GrammarArgs};
use crate::outcome::{Outcome, Status};
use crate::terminal::Output;
use crate::view::{Names, operator};
use serde_json::json;
use std::io::Write;

pub fn run(grammar: &GrammarArgs, format: Format, out: &mut Output) -> Outcome {
    let input = grammar.read()?;
    let (names, relations) = (Names(&input.file.grammar), operator::relations(&input)?);
    let cells = relations.conflicts();
    if format == Format::Json {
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
