//! Runs `#[accepts]` and `#[rejects]` on a grammar that a cure would give.

use super::BuiltIn;
use crate::lower::Program;
use lr_core::automaton::StateId;
use lr_core::explain::Tried;
use lr_core::grammar::Grammar;
use lr_core::lexer::Example;
use lr_core::table::{Readings, Table};

pub fn run(
    program: &Program<'_>,
    built_in: &BuiltIn,
    grammar: &Grammar,
    table: &Table,
) -> Vec<Tried> {
    let mut all = Vec::new();
    for (nth, start) in program.starts.iter().enumerate() {
        for example in &start.syntax.examples {
            let parser = Readings::new(grammar, table, StateId::start(nth));
            let parses =
                match built_in.lexer.parse(parser, &example.text.lexed(built_in.lexer.reads_bytes))
                {
                    Example::Accepted | Example::Ambiguous(_) => true,
                    Example::Rejected { .. } | Example::Inconsistent(_) => false,
                    Example::Undecided(_) | Example::TooManyReadings => example.is_accepted,
                };
            all.push(Tried { should_parse: example.is_accepted, parses });
        }
    }
    all
}
