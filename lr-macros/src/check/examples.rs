//! `#[accepts]` and `#[rejects]`: parses the examples with the reference lexer and parser.

use super::blame::Refused;
use super::expected::{Wanted, complaint};
use super::{BuiltIn, beginnings, public_name, visible, written};
use crate::lower::Program;
use crate::messages::Messages;
use lr_core::automaton::StateId;
use lr_core::collections::Order;
use lr_core::grammar::TokenId;
use lr_core::lexer::{Example, MAX_EXAMPLE_STEPS};
use lr_core::table::{Construction, Event, Readings, Tie};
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
            let Some(built_in) = lexer else {
                messages.error(example.text.span, format!("this example cannot be checked during the build: with `tokens from`, only your lexer can read text\n{CURE}"));
                continue;
            };
            let reads_bytes = built_in.lexer.reads_bytes;
            if messages.take(example.text.fits(reads_bytes)).is_none() {
                continue;
            }
            let text = &example.text.lexed(reads_bytes);
            let message = match built_in.lexer.parse(construction.readings(nth), text) {
                Example::Undecided(pattern) => {
                    let name = &built_in.origins[pattern].name;
                    format!(
                        "this example cannot be checked during the build: it has a {name}, whose `with` function runs only in the program\n{CURE}"
                    )
                }
                Example::TooManyReadings => format!(
                    "this example cannot be checked during the build: trying all its readings, under all answers of any guards, takes more than {MAX_EXAMPLE_STEPS} steps\n{CURE}"
                ),
                Example::Inconsistent(at) if example.is_accepted => format!(
                    "`{rule}` does not accept this example: the indentation of this line is that of no enclosing block{}",
                    excerpt(text, at)
                ),
                Example::Ambiguous(Tie { alts, .. }) if example.is_accepted => {
                    let [one, other] = alts.map(|alt| written(&construction.grammar, alt));
                    let parting = match one == other {
                        true => format!("{one} can be split in two ways"),
                        false => format!("a part of it is both {one} and {other}"),
                    };
                    format!("`{rule}` does not accept this example, which is ambiguous: {parting}")
                }
                Example::Accepted | Example::Ambiguous(_) if !example.is_accepted => {
                    format!("`{rule}` accepts this example, which it should reject")
                }
                Example::Rejected { at, token, parser } if example.is_accepted => {
                    let start = StateId::start(nth);
                    let notes =
                        Refused { program, built: construction, built_in, start, text }.notes();
                    format!(
                        "`{rule}` does not accept this example: {}{notes}",
                        describe(
                            program,
                            text,
                            at,
                            token,
                            &wanted(program, construction, &parser, token)
                        )
                    )
                }
                _ => continue,
            };
            messages.error(example.text.span, message);
        }
    }
}

/// The name, label and height of each token that `parser` takes, where it has refused `found`.
fn wanted<'a>(
    program: &'a Program<'_>,
    construction: &Construction,
    parser: &Readings<'_>,
    found: Option<TokenId>,
) -> Vec<(String, Option<&'a str>, usize)> {
    let labels = beginnings(program, construction);
    let places: Vec<_> = labels.iter().map(|each| construction.has_one_of(&each.items)).collect();
    let mut tokens = parser.expected();
    tokens.order_by(|&token| token == TokenId::END);
    let describe = |token| {
        let (mut after, mut events) = (parser.clone(), Vec::new());
        _ = after.feed(token, &mut events);
        let entered = events.into_iter().filter_map(|event| match event {
            Event::Reduce(_, _, entered) => Some(entered),
            _ => None,
        });
        let tops = parser.heads().iter().copied().chain(entered);
        let states: Vec<_> = tops.map(|top| parser.state(top)).collect();
        let label = labels.iter().zip(&places).find(|(label, begins_in)| {
            label.first.contains(token) && states.iter().any(|&state| begins_in(state))
        });
        let label = label.filter(|each| found.is_none_or(|found| !each.0.first.contains(found)));
        let height = after.stack(after.heads()[0]).len() - usize::from(token != TokenId::END);
        (public_name(program, token), label.map(|each| each.0.label), height)
    };
    tokens.into_iter().map(describe).collect()
}

fn describe(
    program: &Program<'_>,
    text: &str,
    at: Range<usize>,
    token: Option<TokenId>,
    wanted: &[(String, Option<&str>, usize)],
) -> String {
    let wanted =
        wanted.iter().map(|(name, label, height)| Wanted { name, label: *label, height: *height });
    let found = match token.filter(|_| text[at.clone()].trim().is_empty()) {
        Some(blank) => public_name(program, blank),
        None => format!("`{}`", visible(&text[at.clone()])),
    };
    complaint(&wanted.collect::<Vec<_>>(), &found) + &excerpt(text, at.start)
}

/// The line of `text` with a caret `at` its place.
fn excerpt(text: &str, at: usize) -> String {
    let before = visible(text[..at].rsplit('\n').next().unwrap_or_default());
    let after = visible(text[at..].lines().next().unwrap_or_default());
    format!("\n\n  {before}{after}\n  {}^", " ".repeat(before.chars().count()))
}
