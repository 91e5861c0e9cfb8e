//! `lr sets`.

use crate::input::GrammarArgs;
use crate::outcome::{Outcome, Status};
use crate::render::{Grid, TableFormat};
use crate::terminal::Output;
use crate::view::sets::Set;
use crate::view::{self, Names};
use lr_core::grammar::RuleId;
use serde_json::json;

/// Print nullable, FIRST, FOLLOW, LEADING and TRAILING of each rule
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lr sets expressions.txt --format markdown")]
pub struct Sets {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// How to print the sets
    #[arg(short, long, value_enum, default_value_t)]
    format: TableFormat,
}

impl Sets {
    pub fn run(&self, out: &mut Output) -> Outcome {
        let grammar = &self.grammar.read()?.file.grammar;
        let (sets, rules) = (view::sets::Sets::new(grammar), Names(grammar).rule_columns());
        let name = |&rule: &RuleId| grammar[rule].name.as_str();
        if self.format == TableFormat::Json {
            let nullable = rules.iter().filter(|&&rule| sets.is_nullable(rule));
            let mut object = out.object()?;
            object.field("nullable", nullable.map(name).collect::<Vec<_>>())?;
            for (set, key) in Set::NAMED {
                let entries =
                    rules.iter().map(|rule| (name(rule), json!(sets.members(set, *rule))));
                object.map(&key.to_lowercase(), entries)?;
            }
            object.end()?;
            return Ok(Status::Clean);
        }
        let rows = rules.iter().map(|rule| {
            let is_nullable = sets.is_nullable(*rule);
            let mut row =
                vec![name(rule).to_owned(), if is_nullable { "yes" } else { "no" }.to_owned()];
            for (set, _) in Set::NAMED {
                let mut members = sets.members(set, *rule);
                members.extend((set == Set::First && is_nullable).then_some("ε"));
                row.push(format!("{{ {} }}", members.join(" ")));
            }
            row
        });
        let header = [&["Rule", "Nullable"][..], &Set::NAMED.map(|named| named.1)].concat();
        Grid::new(&header, rows).write(out, self.format)?;
        Ok(Status::Clean)
    }
}
