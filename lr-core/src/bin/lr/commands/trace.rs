//! `lr trace`.

use crate::input::GrammarArgs;
use crate::outcome::{Outcome, Status};
use crate::render::{Grid, TableFormat};
use crate::terminal::{self, Output};
use crate::view::steps::{self, Rejection, Row};
use crate::view::{Names, ShiftEnd, Tree, operator, verdicts};
use lr_core::cli::read::Vocabulary;
use lr_core::grammar::TokenId;
use serde_json::json;
use std::io::{self, Write};

/// Parse one sentence step by step, with its handles, its derivation and its tree
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lr trace expressions.txt 'id * id + id' --method slr")]
pub struct Trace {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// The tokens, with or without spaces between them
    #[arg(allow_hyphen_values = true)]
    sentence: String,
    /// How to print the steps
    #[arg(short, long, value_enum, default_value_t)]
    format: TableFormat,
    /// With `--method operator`, compare by the precedence functions
    #[arg(long)]
    functions: bool,
    #[command(flatten)]
    shift_end: ShiftEnd,
}

impl Trace {
    pub fn run(&self, out: &mut Output) -> Outcome {
        let input = self.grammar.read()?;
        let names = Names(&input.file.grammar);
        let words = Vocabulary::of_file(&input.file).words(&self.sentence);
        let is_operator = input.is_operator(self.functions)?;
        let trace = if is_operator {
            let tables = operator::Tables::new(&input, self.functions)?;
            steps::operator(names, &tables.parser(names.0), &tables.relations, &words)?
        } else {
            let built = input.construct_parser()?;
            let conflicts = verdicts::conflicts(built.table.conflict_counts());
            if !conflicts.is_empty() {
                terminal::note(&format!(
                    "the table has {conflicts}; as in yacc, a shift wins, or else the earlier rule"
                ));
            }
            steps::lr(&self.shift_end.view(&built)?, &words)?
        };
        let tree =
            trace.outcome.as_ref().ok().map(|derivation| Tree::new(names, derivation.clone()));
        let status = Status::findings_if(tree.is_none());
        if self.format == TableFormat::Json {
            json(out, names, &trace, tree.as_ref(), is_operator)?;
            return Ok(status);
        }
        let rows = trace.rows.iter().zip(1..).map(|(row, step): (_, usize)| {
            let Row { states, symbols, input, code, action, handle } = row;
            let (step, coded) = (step.to_string(), format!("{code} {action}").trim().to_owned());
            let cells = match is_operator {
                true => [&step, symbols, input, code, action, handle],
                false => [&step, states, symbols, input, &coded, handle],
            };
            cells.map(String::clone).to_vec()
        });
        let header = match is_operator {
            true => ["Step", "Stack", "Input", "Relation", "Action", "Handle"],
            false => ["Step", "Stack", "Symbols", "Input", "Action", "Handle"],
        };
        Grid::new(&header, rows).write(out, self.format)?;
        if let Some(tree) = tree {
            let forms = tree.derivation().into_iter().enumerate();
            let forms =
                forms.map(|(nth, form)| format!("{} {form}", if nth == 0 { ' ' } else { '⇒' }));
            self.format.section(out, "Rightmost derivation, with each «handle»", forms)?;
            self.format.section(out, "Tree", tree.lines())?;
        }
        if let Err(rejection) = &trace.outcome {
            let mut lines = vec![rejection.cause.clone()];
            let expected = expected(names, rejection);
            lines.extend(
                (!expected.is_empty()).then(|| format!("expected: {}", expected.join("  "))),
            );
            if !self.format.has_prose() {
                out.flush()?;
                terminal::note(&lines.join("; "));
            }
            self.format.section(out, "Rejected", lines)?;
        }
        Ok(status)
    }
}

fn expected<'g>(names: Names<'g>, rejection: &Rejection) -> Vec<&'g str> {
    let mut tokens = rejection.expected.clone();
    tokens.sort_by_key(|&token| token == TokenId::END);
    tokens.into_iter().map(|token| names.token(token)).collect()
}

fn json(
    out: &mut Output,
    names: Names<'_>,
    trace: &steps::Trace,
    tree: Option<&Tree<'_>>,
    is_operator: bool,
) -> io::Result<()> {
    let filled = |text: &String| (!text.is_empty()).then(|| text.clone());
    let steps = trace.rows.iter().map(|row| {
        json!({
            "states": filled(&row.states),
            "symbols": row.symbols,
            "input": row.input,
            if is_operator { "relation" } else { "cell" }: filled(&row.code),
            "action": row.action,
            "handle": filled(&row.handle),
        })
    });
    let error = trace.outcome.as_ref().err().map(|rejection| {
        json!({ "index": rejection.at, "message": rejection.cause, "expected": expected(names, rejection) })
    });
    let mut object = out.object()?;
    object.field("accepted", tree.is_some())?;
    object.list("steps", steps)?;
    object.list("reductions", trace.reductions.iter().map(|&alt| names.alternative(alt)))?;
    object.list("derivation", tree.into_iter().flat_map(Tree::derivation))?;
    object.list("tree", tree.into_iter().flat_map(Tree::json))?;
    object.field("error", error)?;
    object.end()
}
