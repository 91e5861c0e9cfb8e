//! `lr run`.

use crate::input::GrammarArgs;
use crate::outcome::{Outcome, Status};
use crate::terminal::Output;
use lr_core::read::Vocabulary;
use std::io::Write;

/// Parse each line of token names on standard input
#[derive(clap::Args)]
#[command(after_help = "Example:\n  echo 'id + id' | lr run expressions.txt")]
pub struct Run {
    #[command(flatten)]
    grammar: GrammarArgs,
}

impl Run {
    pub fn run(&self, out: &mut Output) -> Outcome {
        let input = self.grammar.read()?;
        let built = input.construct()?;
        let vocabulary = Vocabulary::of_file(&input.file);
        let mut any_rejected = false;
        for line in std::io::stdin().lines() {
            let line = line?;
            let words = vocabulary.words(&line);
            let tokens: Vec<_> = words.iter().map_while(|word| word.token).collect();
            let refused = built.interpreter(0).parse(&tokens, |_| {}).err().map(|error| error.0);
            let refused = refused.or((tokens.len() < words.len()).then_some(tokens.len()));
            any_rejected |= refused.is_some();
            writeln!(out, "{}", refused.map_or("ok".to_owned(), |at| at.to_string()))?;
        }
        Ok(Status::findings_if(any_rejected))
    }
}
