//! Parses example text during the build, with the reference lexer and the interpreter. No guard can
//! run there, so every answer of each is tried.

use super::lines::{Event, Lines};
use super::{Lexer, Match, PatternId};
use crate::collections::IndexSet;
use crate::grammar::TokenId;
use crate::table::Interpreter;
use std::ops::Range;

/// The work of trying the answers of guards on one example.
pub const MAX_EXAMPLE_STEPS: usize = 2_000_000;

/// What became of an example text.
#[derive(Clone, Debug)]
pub enum Example<'a> {
    /// It is a sentence, under some answers of the guards.
    Accepted,
    /// It is none under any. This is the furthest that a parse came.
    Rejected {
        /// The bytes that cannot stand there; empty at the end of the text.
        at: Range<usize>,
        /// The token that they are, if any.
        token: Option<TokenId>,
        /// The parser before them.
        parser: Interpreter<'a>,
    },
    /// The line whose first token is here lines up with no open block.
    Inconsistent(usize),
    /// It reaches this pattern, whose extent only the user's function knows.
    Undecided(PatternId),
    /// Its guards have too many answers to try.
    TooManyAnswers,
}

impl Example<'_> {
    /// Of the outcomes under different answers, the greatest counts.
    fn weight(&self) -> (u8, usize) {
        match self {
            Self::Rejected { at, .. } => (0, at.start),
            Self::Inconsistent(at) => (0, *at),
            Self::Undecided(_) => (1, 0),
            Self::TooManyAnswers => (2, 0),
            Self::Accepted => (3, 0),
        }
    }
}

/// A parse under some answers.
#[derive(Clone)]
struct Attempt<'a, 't> {
    parser: Interpreter<'a>,
    at: usize,
    lines: Lines<'t>,
    /// The patterns whose guards say no at this position.
    absent: Vec<PatternId>,
}

impl Lexer {
    /// Lexes `text` and feeds it to `parser`.
    pub fn parse<'a>(&self, parser: Interpreter<'a>, text: &str) -> Example<'a> {
        let first = text.len() - text.strip_prefix('\u{feff}').unwrap_or(text).len();
        let mut pending =
            vec![Attempt { parser, at: first, lines: Lines::default(), absent: Vec::new() }];
        let (mut seen, mut steps, mut best) = (IndexSet::default(), 0, None::<Example<'a>>);
        while let Some(mut attempt) = pending.pop() {
            let mut others = Vec::new();
            let outcome = loop {
                if let Err(outcome) = self.advance(&mut attempt, text, first, &mut others) {
                    break Some(outcome);
                }
                steps += usize::from(best.is_some());
                if let Some(other) = others.pop() {
                    let Attempt { parser, at, lines, absent } = &other;
                    steps += 10 + parser.stack().len();
                    if steps > MAX_EXAMPLE_STEPS {
                        return Example::TooManyAnswers;
                    } else if !seen.insert((
                        parser.stack().to_vec(),
                        *at,
                        lines.clone(),
                        absent.clone(),
                    )) {
                        break None;
                    }
                    pending.push(other);
                }
            };
            pending.extend(others);
            match outcome {
                Some(Example::Accepted) => return Example::Accepted,
                Some(outcome)
                    if best.as_ref().is_none_or(|best| outcome.weight() >= best.weight()) =>
                {
                    best = Some(outcome)
                }
                _ => {}
            }
        }
        best.expect("the first attempt has an outcome")
    }

    /// Takes one token or skip, whose guard says yes; the attempt in which it says no goes to
    /// `others`. The first line begins at `first`.
    fn advance<'a, 't>(
        &self,
        attempt: &mut Attempt<'a, 't>,
        text: &'t str,
        first: usize,
        others: &mut Vec<Attempt<'a, 't>>,
    ) -> Result<(), Example<'a>> {
        let Attempt { parser, at, lines, absent } = attempt;
        let (rest, accepts) = (&text[*at..], |token| parser.accepts(token));
        let mode = self.modes.holding(accepts);
        let start = self.dfa.start(mode, *at == first || text[..*at].ends_with('\n'));
        let is_skip = || {
            let found = self.longest_match(start, rest, &|_| true, absent);
            found.is_some_and(|found| self.patterns[found.pattern].token.is_none())
        };
        let layout = self.indentation.as_ref().filter(|layout| {
            let [newline, indent, dedent] = layout.tokens;
            let is_stuck = || self.longest_match(start, rest, &accepts, absent).is_none();
            mode.is_none()
                || rest.is_empty()
                || lines.is_measuring(accepts(indent) || accepts(dedent))
                || ((rest.starts_with('\n') || rest.starts_with("\r\n"))
                    && accepts(newline)
                    && is_stuck())
        });
        let (token, span) = match layout.and_then(|layout| lines.next(layout, text, *at, is_skip)) {
            Some(Event::Token(token, span)) => (Some(token), span),
            Some(Event::Passed(end)) => (None, *at..end),
            Some(Event::Inconsistent) => return Err(Example::Inconsistent(*at)),
            None if rest.is_empty() && accepts(TokenId::END) => return Err(Example::Accepted),
            None if rest.is_empty() => (Some(TokenId::END), *at..*at),
            None => {
                let Some(Match { pattern: id, length }) =
                    self.longest_match(start, rest, &accepts, absent)
                else {
                    let word = rest.find(|c: char| !c.is_alphanumeric()).unwrap_or(rest.len());
                    let length = word.max(rest.chars().next().map_or(0, char::len_utf8));
                    return Err(Example::Rejected {
                        at: *at..*at + length,
                        token: None,
                        parser: parser.clone(),
                    });
                };
                let pattern = &self.patterns[id];
                if pattern.is_guarded {
                    let absent = [absent, &[id][..]].concat();
                    others.push(Attempt {
                        parser: parser.clone(),
                        at: *at,
                        lines: lines.clone(),
                        absent,
                    });
                }
                if pattern.is_extended {
                    return Err(Example::Undecided(id));
                }
                if let (Some(layout), Some(token)) = (&self.indentation, pattern.token) {
                    lines.take(layout, token);
                }
                (pattern.token, *at..*at + length)
            }
        };
        if token.is_some_and(|token| parser.feed(token, |_| {}).is_err()) {
            let is_end = rest.is_empty() && !parser.accepts(TokenId::END);
            let token = if is_end { Some(TokenId::END) } else { token };
            return Err(Example::Rejected { at: span, token, parser: parser.clone() });
        }
        if !span.is_empty() {
            absent.clear();
        }
        *at = span.end;
        Ok(())
    }
}
