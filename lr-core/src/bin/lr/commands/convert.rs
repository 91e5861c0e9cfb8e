//! `lr convert`.

use crate::destination::Destination;
use crate::input::GrammarArgs;
use crate::outcome::{Outcome, Status};
use crate::terminal::{Output, with_progress};
use lr_core::cli::convert::convert;

/// Write a Rust module with a token enum and a `grammar!`
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lr convert parser.y -o src/parser.rs")]
pub struct Convert {
    #[command(flatten)]
    grammar: GrammarArgs,
    #[command(flatten)]
    destination: Destination,
}

impl Convert {
    pub fn run(&self, out: &mut Output) -> Outcome {
        self.destination.check(&self.grammar.file)?;
        let input = self.grammar.read()?;
        let method = input.required_lr_method()?;
        let work = || convert(&input.file, &input.source.text, &self.grammar.title(), method);
        let conversion = with_progress("checking the converted grammar", work)?;
        input.warn(&conversion.warnings);
        self.destination.write(out, &conversion.source)?;
        Ok(Status::Clean)
    }
}
