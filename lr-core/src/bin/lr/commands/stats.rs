//! `lr stats`.

use crate::input::{Format, GrammarArgs, Input};
use crate::outcome::{Failure, Outcome, Status};
use crate::terminal::{Output, with_progress};
use crate::view::{Machine, Names, ShiftEnd, operator};
use lr_core::automaton::State;
use lr_core::grammar::{Symbol, TokenId};
use lr_core::pack::{Packed, Semantics};
use serde_json::Value;
use std::io::Write;

/// Count the rules, states, conflicts and forks
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lr stats awk.y --method lalr --format json")]
pub struct Stats {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// How to print the counts
    #[arg(short, long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    shift_end: ShiftEnd,
}

const KEYS: [&str; 5] = ["rules", "states", "shift_reduce", "reduce_reduce", "table_bytes"];

impl Stats {
    pub fn run(&self, out: &mut Output) -> Outcome {
        let input = self.grammar.read()?;
        let grammar = &input.file.grammar;
        let rules = grammar.useful_alternatives().count() - grammar.accepting().len();
        let (method, ([states, shift_reduce, reduce_reduce, bytes], forks)) =
            match input.lr_method() {
                Some(method) => (method.name(), self.lr(&input)?),
                None => ("operator", (relations(&input)?, None)),
            };
        let counts = KEYS.into_iter().zip([rules, states, shift_reduce, reduce_reduce, bytes]);
        let mut counts = counts.chain(forks.map(|forks| ("forks", forks)));
        if self.format == Format::Json {
            let counts = counts.map(|(key, count)| (key, Value::from(count)));
            out.json(&std::iter::once(("method", method.into())).chain(counts).collect())?;
        } else {
            writeln!(out, "{:<15}{method}", "method")?;
            counts.try_for_each(|(key, count)| writeln!(out, "{key:<15}{count}"))?;
        }
        Ok(Status::Clean)
    }

    /// The counts that every method has, and the forks of `glr`.
    fn lr(&self, input: &Input) -> Result<([usize; 4], Option<usize>), Failure> {
        let built = input.construct()?;
        let conflicts = built.table.conflict_counts();
        let pack = || Packed::new(&built, &Semantics::none(&built.grammar)).byte_len();
        let states = state_count(&self.shift_end.view(&built)?);
        let bytes = with_progress("packing the table", pack);
        let forks = input.is_glr().then(|| built.table.forks().count());
        Ok(([states, conflicts.shift_reduce, conflicts.reduce_reduce, bytes], forks))
    }
}

/// Where an alternative shifts token 0 in the state that accepts, Bison's state after the end of
/// the input is that shift's target, so it is not counted unless something else leads there.
fn state_count(machine: &Machine<'_>) -> usize {
    let states = &machine.built.automaton.states;
    let after_end = |state: &State| state.goto(Symbol::Token(TokenId::END));
    let accepting = states.entries().find(|each| machine.completes(each.0));
    let target = accepting.and_then(|each| after_end(each.1));
    let ways_in = states.iter().filter(|state| target.is_some() && after_end(state) == target);
    machine.state_count() - usize::from(ways_in.count() == 1)
}

/// A cell has one of four values, which fit in two bits.
fn relations(input: &Input) -> Result<[usize; 4], Failure> {
    let relations = operator::relations(input)?;
    let reduces = |cell: &&_| operator::is_shift_reduce(&relations, **cell);
    let shift_reduce = relations.conflicts().iter().filter(reduces).count();
    let cells = Names(&input.file.grammar).token_columns().len().pow(2);
    Ok([0, shift_reduce, relations.conflicts().len() - shift_reduce, cells.div_ceil(4)])
}
