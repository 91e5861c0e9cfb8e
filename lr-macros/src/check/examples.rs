//! `#[accepts]` and `#[rejects]`: parses the examples with the reference lexer and interpreter.

use super::{BuiltIn, public_name, visible};
use crate::lower::Program;
use crate::messages::Messages;
use lr_core::grammar::TokenId;
use lr_core::lexer::Example;
use lr_core::table::Construction;
use std::ops::Range;

pub fn check(
    program: &Program<'_>,
    construction: &Construction,
    lexer: Option<&BuiltIn>,
    messages: &mut Messages,
) {
    const CURE: &str = "help: move it to a test";
    for (nth, start) in program.starts.iter().enumerate() {
        let rule = &start.syntax.name;
        for example in &start.syntax.examples {
            let text = &example.text.value;
            let Some(built_in) = lexer else {
                messages.error(example.text.span, format!("this example cannot be checked during the build: with `tokens from`, only your lexer can read text\n{CURE}"));
                continue;
            };
            let message = match built_in.lexer.parse(construction.interpreter(nth), text) {
                Example::Undecided(pattern) => {
                    let name = &built_in.origins[pattern].name;
                    format!(
                        "this example cannot be checked during the build: it has a {name}, whose `with` function runs only in the program\n{CURE}"
                    )
                }
                Example::Accepted if !example.is_accepted => {
                    format!("`{rule}` accepts this example, which it should reject")
                }
                Example::Rejected { at, expected } if example.is_accepted => {
                    format!(
                        "`{rule}` does not accept this example: {}",
                        describe(program, text, at, &expected)
                    )
                }
                _ => continue,
            };
            messages.error(example.text.span, message);
        }
    }
}

fn describe(program: &Program<'_>, text: &str, at: Range<usize>, expected: &[TokenId]) -> String {
    let ordered = expected
        .iter()
        .filter(|&&token| token != TokenId::END)
        .chain(expected.iter().find(|&&token| token == TokenId::END));
    let mut names = ordered.map(|&token| public_name(program, token)).collect::<Vec<_>>();
    let last = names.pop().unwrap_or_else(|| "nothing".into());
    let list = if names.is_empty() { last } else { format!("{} or {last}", names.join(", ")) };
    let found = if at.is_empty() {
        "end of input".into()
    } else {
        format!("`{}`", visible(&text[at.clone()]))
    };
    let before = visible(text[..at.start].rsplit('\n').next().unwrap_or_default());
    let after = visible(text[at.start..].lines().next().unwrap_or_default());
    format!(
        "expected {list}, found {found}\n\n  {before}{after}\n  {}^",
        " ".repeat(before.chars().count())
    )
}
