//! `lr trace`.

use crate::input::GrammarArgs;
use crate::outcome::{Outcome, Status};
use crate::render::{Grid, TableFormat};
use crate::terminal::{self, Output};
use crate::view::steps::{self, Rejection, Row};
use crate::view::{Names, ShiftEnd, Tree, operator, readings, verdicts};
use lr_core::cli::read::{Vocabulary, Word};
use lr_core::grammar::TokenId;
use lr_core::table::Tie;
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
        } else if input.is_glr() {
            readings::trace(&self.shift_end.view(&input.construct_parser()?)?, &words)?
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
            json(out, names, &trace, tree.as_ref(), is_operator, input.is_glr())?;
            return Ok(status);
        }
        let rows = trace.rows.iter().zip(1..).map(|(row, step): (_, usize)| {
            let Row { states, symbols, input, code, action, handle, turn } = row;
            let (step, coded) = (step.to_string(), format!("{code} {action}").trim().to_owned());
            let cells = match is_operator {
                true => [&step, symbols, input, code, action, handle],
                false => [&step, states, symbols, input, &coded, handle],
            };
            let mut cells = cells.map(String::clone).to_vec();
            cells.splice(1..1, turn.map(|turn| turn.reading.to_string()));
            cells
        });
        let mut header = match is_operator {
            true => ["Step", "Stack", "Input", "Relation", "Action", "Handle"],
            false => ["Step", "Stack", "Symbols", "Input", "Action", "Handle"],
        }
        .to_vec();
        header.splice(1..1, input.is_glr().then_some("Reading"));
        Grid::new(&header, rows).write(out, self.format)?;
        if let Some(tree) = tree {
            let forms = tree.derivation().into_iter().enumerate();
            let forms =
                forms.map(|(nth, form)| format!("{} {form}", if nth == 0 { ' ' } else { '⇒' }));
            self.format.section(out, "Rightmost derivation, with each «handle»", forms)?;
            self.format.section(out, "Tree", tree.lines())?;
        }
        if let Some(tie) = &trace.tie {
            self.remark(out, "Ambiguous", vec![tied(names, tie, &words)])?;
        }
        if let Err(rejection) = &trace.outcome {
            let mut lines = vec![rejection.cause.clone()];
            let expected = expected(names, rejection);
            lines.extend(
                (!expected.is_empty()).then(|| format!("expected: {}", expected.join("  "))),
            );
            self.remark(out, "Rejected", lines)?;
        }
        Ok(status)
    }

    fn remark(&self, out: &mut Output, title: &str, lines: Vec<String>) -> io::Result<()> {
        if !self.format.has_prose() {
            out.flush()?;
            terminal::note(&lines.join("; "));
        }
        self.format.section(out, title, lines)
    }
}

fn tied(names: Names<'_>, Tie { alts, span }: &Tie, words: &[Word<'_>]) -> String {
    let covered = words.iter().take(span.end).skip(span.start).map(|word| word.text);
    let text = match steps::first_words(covered, steps::REACH) {
        none if none.is_empty() => format!("the empty text before token {}", span.start + 1),
        text => format!("`{text}` (from token {})", span.start + 1),
    };
    let [one, other] = alts.map(|alt| names.alternative(alt));
    match alts[0] == alts[1] {
        true => format!("{text} is {one} in more than one way; the tree shows one of them"),
        false => format!(
            "{text} is both {one} and {other}, and no `%dprec` decides; the tree shows the first"
        ),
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
    is_glr: bool,
) -> io::Result<()> {
    let filled = |text: &String| (!text.is_empty()).then(|| text.clone());
    let steps = trace.rows.iter().map(|row| {
        let mut step = json!({
            "states": filled(&row.states),
            "symbols": row.symbols,
            "input": row.input,
            if is_operator { "relation" } else { "cell" }: filled(&row.code),
            "action": row.action,
            "handle": filled(&row.handle),
        });
        if let Some(turn) = row.turn {
            step["reading"] = turn.reading.into();
            step["event"] = turn.kind.name().into();
            step["into"] = turn.into.into();
        }
        step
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
    if is_glr {
        let tie = trace.tie.as_ref().map(|Tie { alts, span }| {
            json!({ "rules": alts.map(|alt| names.number(alt)), "start": span.start, "end": span.end })
        });
        object.field("tie", tie)?;
    }
    object.end()
}
