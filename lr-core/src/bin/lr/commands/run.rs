//! `lr run`.

use crate::input::{Format, GrammarArgs};
use crate::outcome::{Failure, Outcome, Status};
use crate::terminal::{self, Output};
use crate::view::steps::{known_tokens, too_many_readings};
use crate::view::{Recogniser, operator};
use lr_core::cli::read::{self, MAX_FILE_BYTES, Vocabulary};
use lr_core::grammar::TokenId;
use lr_core::table::Refusal;
use serde_json::json;
use std::io::{self, BufRead, BufReader, Read, Write};

/// How many unknown words are named on standard error.
const MAX_UNKNOWN_WORDS: usize = 10;

/// Parse each line of token names on standard input
#[derive(clap::Args)]
#[command(after_help = "\
Each line is answered with `ok`, or with the index from 0 of the first token that cannot stand there.
Under `--method glr`, a sentence with several trees is `ok` too.

Example:
  printf 'id + id\\nid + + id\\n' | lr run expressions.txt")]
pub struct Run {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// How to print the verdicts; JSON is one object to a line
    #[arg(short, long, value_enum, default_value_t)]
    format: Format,
    /// With `--method operator`, compare by the precedence functions
    #[arg(long)]
    functions: bool,
}

impl Run {
    pub fn run(&self, out: &mut Output) -> Outcome {
        if self.grammar.is_standard_input() {
            return Err(Failure::new(
                "`lr run` reads its sentences from standard input, so the grammar must be in a file",
            ));
        }
        let input = self.grammar.read()?;
        let vocabulary = Vocabulary::of_file(&input.file);
        if input.is_operator(self.functions)? {
            let tables = operator::Tables::new(&input, self.functions)?;
            let parser = tables.parser(&input.file.grammar);
            self.answer(out, &vocabulary, |tokens| {
                parser.parse(tokens).outcome.err().map(|error| (error.0, Refusal::Unexpected))
            })
        } else {
            let built = input.construct_parser()?;
            let recogniser = Recogniser::new(&built);
            self.answer(out, &vocabulary, |tokens| recogniser.parse(tokens).err())
        }
    }

    fn answer(
        &self,
        out: &mut Output,
        vocabulary: &Vocabulary,
        refused: impl Fn(&[TokenId]) -> Option<(usize, Refusal)>,
    ) -> Outcome {
        let mut stream = BufReader::with_capacity(1 << 16, io::stdin());
        let (mut lines, mut unknown_words, mut any_rejected) = (0, 0, false);
        while let Some(text) = next_lines(&mut stream)? {
            for line in text.lines() {
                lines += 1;
                let words = vocabulary.words(line);
                let tokens = known_tokens(&words);
                let at = match refused(&tokens) {
                    Some((at, Refusal::TooManyReadings)) => {
                        return Err(Failure::new(format!(
                            "line {lines}: {}",
                            too_many_readings(at)
                        )));
                    }
                    Some((at, _)) => Some(at),
                    None => (tokens.len() < words.len()).then_some(tokens.len()),
                };
                if let Some(word) =
                    at.and_then(|at| words.get(at)).filter(|word| word.token.is_none())
                {
                    unknown_words += 1;
                    if unknown_words <= MAX_UNKNOWN_WORDS {
                        terminal::note(&format!(
                            "line {lines}: `{}` is no token of the grammar",
                            word.text
                        ));
                    }
                }
                any_rejected |= at.is_some();
                match (self.format, at) {
                    (Format::Json, _) => {
                        writeln!(out, "{}", json!({ "accepted": at.is_none(), "index": at }))?
                    }
                    (Format::Text, Some(at)) => writeln!(out, "{at}")?,
                    (Format::Text, None) => writeln!(out, "ok")?,
                }
            }
            // Whoever types, or drives this through a pipe, waits for the answer.
            if stream.buffer().is_empty() {
                out.flush()?;
            }
        }
        Ok(Status::findings_if(any_rejected))
    }
}

/// The next line, or all that is left if that is UTF-16, whose line ends are two bytes.
fn next_lines(stream: &mut impl BufRead) -> Result<Option<String>, Failure> {
    let unreadable =
        |cause: String| Failure::new(format!("cannot read a line of standard input: {cause}"));
    let (mut bytes, mut limited) = (Vec::new(), stream.take(MAX_FILE_BYTES as u64 + 1));
    limited.read_until(b'\n', &mut bytes).map_err(|error| unreadable(error.to_string()))?;
    if bytes.contains(&0) || bytes.starts_with(b"\xff\xfe") {
        limited.read_to_end(&mut bytes).map_err(|error| unreadable(error.to_string()))?;
    }
    let text = read::decode(&bytes).map_err(|message| unreadable(message.text))?;
    Ok((!bytes.is_empty()).then_some(text))
}
