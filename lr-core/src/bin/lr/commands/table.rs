//! `lr table`.

use crate::input::{GrammarArgs, Input};
use crate::outcome::{Outcome, Status};
use crate::render::{Grid, TableFormat};
use crate::terminal::{self, Output};
use crate::view::{Machine, Names, ShiftEnd, counted, operator, verdicts};
use lr_core::automaton::Method;
use lr_core::cli::operator::{Functions, Relations};
use lr_core::collections::IndexMap;
use lr_core::grammar::{Symbol, TokenId};
use serde_json::{Value, json};
use std::io::{self, Write};

/// Print ACTION and GOTO, or the precedence relations and functions
#[derive(clap::Args)]
#[command(after_help = "\
A conflicting cell shows all its actions; the parser takes the first, or under `--method glr` all.

Examples:
  lr table expressions.txt --method slr --format latex
  lr table expressions.txt --method operator")]
pub struct Table {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// How to print the table
    #[arg(short, long, value_enum, default_value_t)]
    format: TableFormat,
    /// With `--method operator`, print only the precedence functions
    #[arg(long)]
    functions: bool,
    #[command(flatten)]
    shift_end: ShiftEnd,
}

impl Table {
    pub fn run(&self, out: &mut Output) -> Outcome {
        let input = self.grammar.read()?;
        if input.is_operator(self.functions)? {
            return self.operator(out, &input);
        }
        let built = input.construct()?;
        let machine = self.shift_end.view(&built)?;
        let conflicts = verdicts::conflicts(built.table.conflict_counts());
        if self.format == TableFormat::Json {
            lr_json(out, &machine)?;
        } else {
            self.lr_grid(out, &machine)?;
            let names = machine.names;
            let rules = built.grammar.useful_alternatives().filter(|each| names.number(each.0) > 0);
            let rules =
                rules.map(|(alt, _)| format!("{}. {}", names.number(alt), names.alternative(alt)));
            self.format.section(out, "Rules", rules)?;
        }
        if !conflicts.is_empty() {
            out.flush()?;
            terminal::note(&format!("the table has {conflicts}; `lr check` says why"));
        }
        if let forks @ 1.. = built.table.forks().count() {
            out.flush()?;
            let forks = counted(forks, "fork");
            terminal::note(&format!("the table has {forks}, where the parser tries every action"));
        }
        Ok(Status::findings_if(!conflicts.is_empty()))
    }

    fn is_too_wide(&self, columns: usize) -> bool {
        let is_too_wide = columns > self.format.max_columns();
        if is_too_wide {
            terminal::note(&format!(
                "the table has {columns} columns, so its filled cells are listed one to a line"
            ));
        }
        is_too_wide
    }

    fn lr_grid(&self, out: &mut Output, machine: &Machine<'_>) -> io::Result<()> {
        let (names, states) = (machine.names, 0..machine.state_count());
        let filled = |number| {
            let actions = machine
                .cells(number)
                .into_iter()
                .map(|cell| (Symbol::Token(cell.token), cell.actions.join("/")));
            actions
                .chain(gotos(machine, number).map(|(rule, to)| (rule, to.to_string())))
                .collect::<Vec<_>>()
        };
        let mut columns: Vec<_> = names.token_columns().into_iter().map(Symbol::Token).collect();
        let dividers = vec![1, 1 + columns.len()];
        columns.extend(names.rule_columns().into_iter().map(Symbol::Rule));
        let column_of: IndexMap<Symbol, usize> = columns.iter().copied().zip(1..).collect();
        if self.is_too_wide(columns.len()) {
            let rows = states.flat_map(|number| {
                let row = move |(symbol, action)| {
                    vec![number.to_string(), names.0.name(symbol).to_owned(), action]
                };
                filled(number).into_iter().filter(|cell| column_of.contains_key(&cell.0)).map(row)
            });
            return Grid::new(&["State", "Symbol", "Action"], rows).write(out, self.format);
        }
        let rows = states.map(|number| {
            let mut row = vec![String::new(); 1 + columns.len()];
            row[0] = number.to_string();
            for (symbol, action) in filled(number) {
                if let Some(&column) = column_of.get(&symbol) {
                    row[column] = action;
                }
            }
            row
        });
        let header = [vec!["State"], names.symbols(&columns)].concat();
        Grid { dividers, ..Grid::new(&header, rows) }.write(out, self.format)
    }

    fn operator(&self, out: &mut Output, input: &Input) -> Outcome {
        let names = Names(&input.file.grammar);
        let (relations, tokens) = (operator::relations(input)?, names.token_columns());
        let functions =
            Functions::new(names.0, &relations).map_err(|cycle| operator::cycle(names, &cycle));
        let status = Status::findings_if(
            !relations.conflicts().is_empty() || (self.functions && functions.is_err()),
        );
        if self.format == TableFormat::Json {
            operator_json(out, names, &relations, &functions)?;
            return Ok(status);
        }
        let header = Vec::from_iter(
            std::iter::once("").chain(tokens.iter().map(|&token| names.token(token))),
        );
        if !self.functions && self.is_too_wide(tokens.len()) {
            let rows = tokens.iter().flat_map(|&left| {
                let row = |right| {
                    let signs = operator::signs(&relations, left, right).join("/");
                    vec![names.token(left).to_owned(), signs, names.token(right).to_owned()]
                };
                relations.related_to(left).iter().map(row).collect::<Vec<_>>()
            });
            Grid::new(&["Left", "Relation", "Right"], rows).write(out, self.format)?;
        } else if !self.functions {
            let rows = operator::rows(names, &relations, &tokens);
            Grid { dividers: vec![1], ..Grid::new(&header, rows) }.write(out, self.format)?;
        }
        match functions {
            Ok(functions) if self.functions || self.format.has_prose() => {
                if !self.functions {
                    writeln!(out, "\nPrecedence functions\n")?;
                }
                let rows = operator::function_rows(&functions, &tokens).into_iter();
                Grid { dividers: vec![1], ..Grid::new(&header, rows) }.write(out, self.format)?;
            }
            Err(cycle) if self.functions => terminal::note(&operator::no_functions(&cycle)),
            Err(_) if !relations.conflicts().is_empty() => {
                let conflicts = relations
                    .conflicts()
                    .iter()
                    .map(|&cell| operator::conflict(names, &relations, cell));
                self.format.section(
                    out,
                    "Conflicts, which `%left` or `%right` can settle",
                    conflicts,
                )?;
            }
            Err(cycle) => self.format.section(
                out,
                "No precedence functions: the relations have a cycle",
                [cycle],
            )?,
            Ok(_) => {}
        }
        Ok(status)
    }
}

fn gotos(machine: &Machine<'_>, number: usize) -> impl Iterator<Item = (Symbol, usize)> {
    machine.transitions(number).into_iter().filter(|each| matches!(each.0, Symbol::Rule(_)))
}

fn lr_json(out: &mut Output, machine: &Machine<'_>) -> io::Result<()> {
    let (names, grammar, states) =
        (machine.names, &machine.built.grammar, 0..machine.state_count());
    let rules = grammar.useful_alternatives().filter(|each| names.number(each.0) > 0).map(|(alt, alternative)| {
        json!({ "rule": names.number(alt), "left": names.left(alt), "right": names.symbols(&alternative.symbols) })
    });
    let actions = states.clone().map(|number| {
        Value::from_iter(
            machine.cells(number).into_iter().map(|cell| (names.token(cell.token), cell.actions)),
        )
    });
    let gotos = states.map(|number| {
        Value::from_iter(gotos(machine, number).map(|(rule, to)| (grammar.name(rule), to)))
    });
    let conflicts = machine.built.table.conflict_counts();
    let mut object = out.object()?;
    object.field("method", machine.built.automaton.method.name())?;
    object.field(
        "tokens",
        Value::from_iter(names.token_columns().into_iter().map(|token| names.token(token))),
    )?;
    object.list("rules", rules)?;
    object.list("action", actions)?;
    object.list("goto", gotos)?;
    object.field("shift_reduce", conflicts.shift_reduce)?;
    object.field("reduce_reduce", conflicts.reduce_reduce)?;
    if machine.built.automaton.method == Method::Glr {
        object.field("forks", machine.built.table.forks().count())?;
    }
    object.end()
}

fn operator_json(
    out: &mut Output,
    names: Names<'_>,
    relations: &Relations,
    functions: &Result<Functions, String>,
) -> io::Result<()> {
    let tokens = names.token_columns();
    let row = |&left: &TokenId| {
        let related = relations.related_to(left);
        let cells = related
            .iter()
            .map(|right| (names.token(right), operator::signs(relations, left, right)));
        (names.token(left), Value::from_iter(cells))
    };
    let function = |value: fn(&Functions, TokenId) -> usize| {
        let functions = functions.as_ref().ok()?;
        Some(Value::from_iter(
            tokens.iter().map(|&token| (names.token(token), value(functions, token))),
        ))
    };
    let conflicts = relations
        .conflicts()
        .iter()
        .map(|&(left, right)| json!([names.token(left), names.token(right)]));
    let mut object = out.object()?;
    object.field("method", "operator")?;
    object.field("tokens", Value::from_iter(tokens.iter().map(|&token| names.token(token))))?;
    object.map("relations", tokens.iter().map(row))?;
    object.list("conflicts", conflicts)?;
    object.field("f", function(Functions::f))?;
    object.field("g", function(Functions::g))?;
    object.field("cycle", functions.as_ref().err().cloned())?;
    object.end()
}
