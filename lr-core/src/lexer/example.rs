//! Parses example text during the build, with the reference lexer and parser. No guard can run
//! there, so every answer of each is tried. Stacks that could lex differently are tried apart.

use super::lines::{Event, Lines};
use super::{Lexer, Match, PatternId};
use crate::collections::{IndexMap, IndexSet};
use crate::grammar::TokenId;
use crate::table::{Readings, Refusal, Tie};
use std::cell::RefCell;
use std::ops::Range;

/// The work of trying the answers of guards, and the ways to lex, on one example.
pub const MAX_EXAMPLE_STEPS: usize = 2_000_000;

/// What became of an example text.
#[derive(Clone, Debug)]
pub enum Example<'a> {
    /// It is a sentence, under some answers of the guards.
    Accepted,
    /// It is one, but with two parses between which nothing decides.
    Ambiguous(Tie),
    /// It is none under any. This is the furthest that a parse came.
    Rejected {
        /// The bytes that cannot stand there; empty at the end of the text.
        at: Range<usize>,
        /// The token that they are, if any.
        token: Option<TokenId>,
        /// The parser before them.
        parser: Readings<'a>,
    },
    /// The line whose first token is here lines up with no open block.
    Inconsistent(usize),
    /// It reaches this pattern, whose extent only the user's function knows.
    Undecided(PatternId),
    /// It has too many readings to try.
    TooManyReadings,
}

impl Example<'_> {
    /// Of the outcomes of two attempts, the one that counts.
    fn or(self, earlier: Self) -> Self {
        let order = self.weight().cmp(&earlier.weight());
        match (self, earlier) {
            (Self::Rejected { at, token, mut parser }, Self::Rejected { parser: other, .. })
                if order.is_eq() =>
            {
                parser.join(&other);
                Self::Rejected { at, token, parser }
            }
            (later, _) if order.is_ge() => later,
            (_, earlier) => earlier,
        }
    }

    fn weight(&self) -> (u8, usize) {
        match self {
            Self::Rejected { at, .. } => (0, at.start),
            Self::Inconsistent(at) => (0, *at),
            Self::Undecided(_) => (1, 0),
            Self::TooManyReadings => (2, 0),
            Self::Ambiguous(_) => (3, 0),
            Self::Accepted => (4, 0),
        }
    }
}

/// A parse under some answers.
#[derive(Clone)]
struct Attempt<'a, 't> {
    parser: Readings<'a>,
    at: usize,
    lines: Lines<'t>,
    /// The patterns whose guards say no at this position, and the keywords that are passed over.
    absent: Vec<PatternId>,
}

impl Lexer {
    /// Lexes `text` and feeds it to `parser`.
    pub fn parse<'a>(&self, parser: Readings<'a>, text: &str) -> Example<'a> {
        let first = text.len() - text.strip_prefix('\u{feff}').unwrap_or(text).len();
        let (parser, lines, absent) = (parser.with_trees(), Lines::default(), Vec::new());
        let mut pending = vec![Attempt { parser, at: first, lines, absent }];
        let (mut seen, mut steps, mut best) = (IndexSet::default(), 0, None::<Example<'a>>);
        while let Some(mut attempt) = pending.pop() {
            let outcome = loop {
                if self.could_lex_differently(&attempt, text, first) {
                    let parts = attempt.parser.divide().into_iter().rev();
                    pending.extend(parts.map(|parser| Attempt { parser, ..attempt.clone() }));
                    steps += 100;
                    break None;
                }
                let mut other = None;
                let advanced = self.advance(&mut attempt, text, first, &mut other);
                steps += usize::from(best.is_some());
                if let Some(other) = other {
                    let Attempt { parser, at, lines, absent } = &other;
                    let stack = parser.stack(parser.heads()[0]);
                    steps += 10 + stack.len();
                    let is_known = parser.divide().len() == 1
                        && !seen.insert((stack, *at, lines.clone(), absent.clone()));
                    if is_known || steps > MAX_EXAMPLE_STEPS {
                        break None;
                    }
                    pending.push(other);
                }
                if let Err(outcome) = advanced {
                    break Some(outcome);
                }
            };
            best = match (outcome, best) {
                (Some(Example::Accepted), _) => return Example::Accepted,
                _ if steps > MAX_EXAMPLE_STEPS => return Example::TooManyReadings,
                (Some(outcome), Some(best)) => Some(outcome.or(best)),
                (outcome, best) => outcome.or(best),
            };
        }
        best.expect("the first attempt has an outcome")
    }

    /// Whether the next token can depend on which of its stacks `attempt` has.
    fn could_lex_differently(&self, attempt: &Attempt<'_, '_>, text: &str, first: usize) -> bool {
        let Attempt { ref parser, at, .. } = *attempt;
        if !parser.has_split() {
            return false;
        }
        let mode = self.modes.holding(|token| parser.accepts(token));
        let mut state = self.dfa.start(mode, at == first || text[..at].ends_with('\n'));
        let mut matching = IndexSet::default();
        for (offset, c) in text[at..].char_indices() {
            let Some(next) = self.dfa.step(state, c, &text[at + offset + c.len_utf8()..]) else {
                break;
            };
            state = next;
            matching
                .extend(self.dfa.states[state].matches.iter().map(|&id| self.patterns[id].token));
        }
        let rivals = matching.iter().flatten().copied().filter(|_| matching.len() > 1);
        let of_layout =
            self.indentation.iter().flat_map(|layout| layout.tokens).filter(|_| mode.is_some());
        let of_modes = self.modes.0.iter().map(|each| each.0);
        rivals.chain(of_layout).chain(of_modes).any(|token| parser.may_disagree(token))
    }

    /// Takes one token or skip, whose guard says yes; the attempt without that pattern goes to
    /// `other`. The first line begins at `first`.
    fn advance<'a, 't>(
        &self,
        attempt: &mut Attempt<'a, 't>,
        text: &'t str,
        first: usize,
        other: &mut Option<Attempt<'a, 't>>,
    ) -> Result<(), Example<'a>> {
        let Attempt { parser, at, lines, absent } = attempt;
        let (rest, answers) = (&text[*at..], RefCell::new(IndexMap::default()));
        let accepts =
            |token| *answers.borrow_mut().entry(token).or_insert_with(|| parser.accepts(token));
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
                if pattern.is_guarded || pattern.is_fork {
                    let absent = [absent, &[id][..]].concat();
                    *other = Some(Attempt {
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
        match token.map(|token| parser.feed(token, &mut Vec::new())) {
            Some(Err(Refusal::TooManyReadings)) => return Err(Example::TooManyReadings),
            Some(Err(_)) => {
                let is_end = rest.is_empty() && !parser.accepts(TokenId::END);
                let token = if is_end { Some(TokenId::END) } else { token };
                return Err(Example::Rejected { at: span, token, parser: parser.clone() });
            }
            Some(Ok(())) if token == Some(TokenId::END) => {
                let tie = parser.has_split().then(|| parser.winner()?.tie).flatten();
                return Err(tie.map_or(Example::Accepted, Example::Ambiguous));
            }
            Some(Ok(())) | None => {}
        }
        if !span.is_empty() {
            absent.clear();
        }
        *at = span.end;
        Ok(())
    }
}
