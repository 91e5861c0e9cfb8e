//! `layout` for the reference lexer: the tokens that line ends and indentation make.

use crate::grammar::TokenId;
use std::ops::Range;

/// The `layout` line.
#[derive(Clone, Debug)]
pub struct Indentation {
    /// `NEWLINE`, `INDENT` and `DEDENT`.
    pub tokens: [TokenId; 3],
    /// The openers and closers between which line ends do not count.
    pub pairs: Vec<[TokenId; 2]>,
}

/// What is known of the lines before a position.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Lines<'t> {
    /// The indentation of each open block.
    blocks: Vec<&'t str>,
    brackets: usize,
    /// That of this line, once it has been read.
    indent: Option<&'t str>,
    is_compared: bool,
    has_tokens: bool,
}

pub(super) enum Event {
    Token(TokenId, Range<usize>),
    /// Go on at this position.
    Passed(usize),
    Inconsistent,
}

impl<'t> Lines<'t> {
    /// What `layout` makes of the text at `at`, if anything; `is_skip` tells whether a skip is there.
    pub(super) fn next(
        &mut self,
        layout: &Indentation,
        text: &'t str,
        at: usize,
        is_skip: impl Fn() -> bool,
    ) -> Option<Event> {
        let ([newline, indent, dedent], rest) = (layout.tokens, &text[at..]);
        let line_end = ["\n", "\r\n"].into_iter().find(|end| rest.starts_with(end)).map(str::len);
        if self.brackets > 0 {
            return line_end.map(|length| Event::Passed(at + length));
        }
        if line_end.is_some() || rest.is_empty() {
            let (end, had_tokens) = (at + line_end.unwrap_or(0), self.has_tokens);
            (self.indent, self.is_compared, self.has_tokens) = (None, false, false);
            return match line_end {
                _ if had_tokens => Some(Event::Token(newline, at..end)),
                Some(_) => Some(Event::Passed(end)),
                None => self.blocks.pop().map(|_| Event::Token(dedent, at..at)),
            };
        }
        if self.is_compared {
            return None;
        }
        let Some(own) = self.indent else {
            let blank = rest.len()
                - rest.trim_start_matches(|c: char| c.is_whitespace() && c != '\n').len();
            self.indent = rest[..blank].rsplit('\x0c').next();
            return Some(Event::Passed(at + blank));
        };
        let innermost = self.blocks.last().copied().unwrap_or_default();
        if is_skip() {
            None
        } else if own.starts_with(innermost) {
            self.is_compared = true;
            (own != innermost).then(|| {
                self.blocks.push(own);
                Event::Token(indent, at..at)
            })
        } else if own.is_empty() || self.blocks.contains(&own) {
            self.blocks.pop().map(|_| Event::Token(dedent, at..at))
        } else {
            Some(Event::Inconsistent)
        }
    }

    /// Notes a `token` of the text.
    pub(super) fn take(&mut self, layout: &Indentation, token: TokenId) {
        (self.is_compared, self.has_tokens) = (true, true);
        let is = |side: usize| usize::from(layout.pairs.iter().any(|pair| pair[side] == token));
        self.brackets = (self.brackets + is(0)).saturating_sub(is(1));
    }
}
