//! `layout` for the reference lexer: the tokens that line ends and indentation make.

use crate::collections::IndexMap;
use crate::grammar::{Draft, Symbol, TokenId};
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

impl Indentation {
    /// Adds the openers that end like a listed one, as `${` does, and that its closer always
    /// follows. Otherwise that closer would close a pair that it has nothing to do with.
    pub fn add_longer_openers(&mut self, draft: &Draft) {
        for [opener, closer] in self.pairs.clone() {
            let Some(sign) = &draft.tokens[opener].literal else { continue };
            let mut is_always_closed: IndexMap<TokenId, bool> = IndexMap::default();
            for symbols in draft.alternatives.iter().map(|alternative| &alternative.symbols) {
                let last_closer =
                    symbols.iter().rposition(|&symbol| symbol == Symbol::Token(closer));
                for (at, token) in symbols
                    .iter()
                    .enumerate()
                    .filter_map(|(at, symbol)| Some((at, symbol.token()?)))
                {
                    if draft.tokens[token].literal.as_ref().is_some_and(|text| text.ends_with(sign))
                    {
                        *is_always_closed.entry(token).or_insert(true) &= last_closer > Some(at);
                    }
                }
            }
            is_always_closed.retain(|token, is_closed| {
                *is_closed && !self.pairs.as_flattened().contains(token)
            });
            self.pairs.extend(is_always_closed.into_keys().map(|token| [token, closer]));
        }
    }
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

    /// Whether this line is being measured, or has just begun and its indentation `matters`.
    pub(super) fn is_measuring(&self, matters: bool) -> bool {
        !self.is_compared && (matters || self.indent.is_some())
    }

    /// Notes a `token` of the text.
    pub(super) fn take(&mut self, layout: &Indentation, token: TokenId) {
        (self.is_compared, self.has_tokens) = (true, true);
        let is = |side: usize| usize::from(layout.pairs.iter().any(|pair| pair[side] == token));
        self.brackets = (self.brackets + is(0)).saturating_sub(is(1));
    }
}
