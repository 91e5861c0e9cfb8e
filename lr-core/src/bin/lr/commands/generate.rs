//! `lr generate`.

use crate::input::{Format, GrammarArgs, Input};
use crate::outcome::{Failure, Outcome, Status};
use crate::terminal::{self, Output};
use crate::view::{Names, Recogniser, counted};
use lr_core::cli::generate::{Cover, Random, Sentence, TooLong};
use lr_core::grammar::TokenId;
use lr_core::table::{Construction, Refusal};
use serde_json::Value;
use std::io::Write;

/// How often a random sentence is drawn again because the parser refuses it.
const MAX_DRAWS: usize = 100;

/// Print sentences that together use every alternative, or random ones
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lr generate expressions.txt
  lr generate expressions.txt --random 100 --seed 7 | lr run expressions.txt")]
pub struct Generate {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// How to print the sentences
    #[arg(short, long, value_enum, default_value_t)]
    format: Format,
    /// Print N random sentences
    #[arg(long, value_name = "N")]
    random: Option<usize>,
    /// The same seed gives the same sentences
    #[arg(long, value_name = "S", default_value_t = 0, requires = "random")]
    seed: u64,
    /// Tokens in a random sentence, unless the grammar's shortest is longer
    #[arg(long, value_name = "N", default_value_t = 30, requires = "random")]
    #[arg(value_parser = clap::value_parser!(u16))]
    max_length: u16,
}

impl Generate {
    pub fn run(&self, out: &mut Output) -> Outcome {
        let input = self.grammar.read()?;
        let names = Names(&input.file.grammar);
        let built = judge(&input);
        let judge = built.as_ref().map(Recogniser::new);
        let is_refused = |sentence: &Sentence| {
            let refusal = judge.as_ref().and_then(|judge| judge.parse(&sentence.tokens).err());
            refusal.is_some_and(|(_, why)| why != Refusal::TooManyReadings)
        };
        let mut random = Random::new(names.0, self.seed, self.max_length.into());
        let draw = |_| {
            let mut sentence = random.sentence()?;
            for _ in 1..MAX_DRAWS {
                if !is_refused(&sentence) {
                    break;
                }
                sentence = random.sentence()?;
            }
            Ok(sentence)
        };
        let sentences: Box<dyn Iterator<Item = Result<Sentence, TooLong>>> = match self.random {
            Some(count) => Box::new((0..count).map(draw)),
            None => Box::new(Cover::new(names.0)),
        };
        let (mut refused, mut too_long) = (0, None);
        let sentences =
            sentences.map_while(|sentence| sentence.map_err(|limit| too_long = Some(limit)).ok());
        let mut lines = sentences.map(|sentence| {
            refused += usize::from(is_refused(&sentence));
            let tokens = sentence.tokens.into_iter().filter(|&token| token != TokenId::END);
            tokens.map(|token| names.token(token)).collect::<Vec<_>>()
        });
        match self.format {
            Format::Text => lines.try_for_each(|words| writeln!(out, "{}", words.join(" ")))?,
            Format::Json => {
                let mut object = out.object()?;
                object.list("sentences", lines.by_ref().map(Value::from))?;
                object.end()?;
            }
        }
        drop(lines);
        if refused > 0 {
            out.flush()?;
            let refused = counted(refused, "sentence");
            terminal::note(&format!(
                "the grammar derives them all, but its precedence makes the parser refuse {refused}"
            ));
        }
        too_long.map_or(Ok(Status::Clean), |limit| Err(Failure::new(limit)))
    }
}

/// The parser, if precedence has settled all its conflicts but the forks. That can take sentences out of the
/// language on purpose, such as `a < b < c`.
fn judge(input: &Input) -> Option<Construction> {
    let declares = input.file.grammar.tokens().iter().any(|token| token.precedence.is_some());
    let built = declares.then(|| input.construct_parser().ok())??;
    let is_settled = built.table.conflicts().next().is_none();
    is_settled.then_some(built)
}
