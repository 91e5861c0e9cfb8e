//! Another lexer's tokens as the input of the careful driver, of recovery and of the push parser.

use super::TokenStream;
use super::guards::{choose, list};
use super::item::{IntoToken, Lexed, Split};
use crate::Span;
use crate::chars::Chars;
use crate::driver::{Careful, Context, Found, Lexeme, Sprint, Supply, Undecided, sprint};
use crate::lexer::Position;
use crate::machine::Classify;
use crate::tables::Terminal;
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::marker::PhantomData;

/// The tokens that have been looked at and not yet released.
pub(crate) struct TokenBuffer<I, Tok, M, E> {
    items: core::iter::Fuse<I>,
    /// Each token is there until its value is taken.
    ahead: VecDeque<(Terminal, Span, Option<Lexed<Tok>>)>,
    readings: Vec<Terminal>,
    released: usize,
    end: usize,
    invalid: Terminal,
    machine: PhantomData<fn(M, E)>,
}

impl<M: Classify<Tok, E>, I: Iterator, Tok, E> TokenBuffer<I, Tok, M, E> {
    /// The token before `items` ends at `end`.
    pub(crate) fn new(machine: &M, items: I, end: usize) -> Self {
        let invalid = machine.tables().invalid();
        Self {
            items: items.fuse(),
            ahead: VecDeque::new(),
            readings: Vec::new(),
            released: 0,
            end,
            invalid,
            machine: PhantomData,
        }
    }

    /// Puts in a `token` that was read before its items, and gives its lexeme. Without one, the input
    /// has ended.
    pub(super) fn begin_with(
        &mut self,
        terminal: Terminal,
        span: Span,
        token: Option<Tok>,
    ) -> Lexeme {
        let place = token.as_ref().map(|_| 0);
        self.ahead.extend(token.map(|token| (terminal, span, Some(Ok(token)))));
        Lexeme {
            token: terminal,
            span,
            place,
            next: Position::default().moved_to(self.ahead.len()),
        }
    }

    /// Where `lexeme` is in `ahead`. The end of the input is not there, and may be out of range.
    fn index_of(&self, lexeme: Lexeme) -> usize {
        lexeme.next.offset.wrapping_sub(self.released + 1)
    }
}

impl<I, Tok, M: Classify<Tok, E>, E> Undecided for TokenBuffer<I, Tok, M, E> {
    fn readings(&self) -> &[Terminal] {
        if M::ASKS_LATE { &self.readings } else { &[] }
    }
}

impl<M: Classify<Tok, E>, I: Iterator<Item: IntoToken<Tok>>, Tok, E> Supply<M, E>
    for TokenBuffer<I, Tok, M, E>
{
    fn read(&mut self, machine: &M, at: Position, context: Context<'_>) -> Lexeme {
        self.readings.clear();
        loop {
            if let Some(&(mut token, span, ref lexed)) = self.ahead.get(at.offset - self.released) {
                if M::ASKS_LATE
                    && let Some(Ok(value)) = lexed
                    && M::otherwise(value, token).is_some()
                {
                    token = list(machine, value, token, &mut self.readings, context.accepts);
                }
                return Lexeme {
                    token,
                    span,
                    place: Some(at.offset),
                    next: at.moved_to(at.offset + 1),
                };
            }
            let Some(item) = self.items.next() else {
                return Lexeme {
                    token: Terminal::END,
                    span: Span::empty_at(self.end),
                    place: None,
                    next: at,
                };
            };
            let (token, span) = item.split(self.end);
            self.end = span.end;
            self.ahead.push_back((
                token.as_ref().map_or(self.invalid, M::terminal),
                span,
                Some(token),
            ));
        }
    }

    fn decide(&mut self, machine: &M, lexeme: Lexeme) -> (Lexeme, bool) {
        let (_, _, Some(Ok(value))) = &self.ahead[self.index_of(lexeme)] else {
            unreachable!("it has readings")
        };
        let (token, is_acceptable) = choose(machine, value, &mut self.readings);
        (Lexeme { token, ..lexeme }, is_acceptable)
    }

    fn release(&mut self, at: Position) -> Position {
        while self.released < at.offset && self.ahead.pop_front().is_some() {
            self.released += 1;
        }
        at
    }

    fn sprint(&mut self, parser: &mut Careful<M, E>, at: &mut Position) -> Option<Sprint<E>> {
        if M::ASKS_LATE || !self.ahead.is_empty() || self.end != parser.end() {
            return None;
        }
        let (mut stream, mut untaken) = (TokenStream::new(&mut self.items), None);
        let sprint = sprint(parser, &mut stream, &mut untaken);
        self.end = sprint.end;
        if let Some((terminal, span, token)) = untaken.filter(|last| last.0 != Terminal::END) {
            let lexed = token.flatten().map(Ok).or(stream.complaint.map(Err));
            self.ahead.push_back((terminal, span, lexed));
            self.end = span.end;
        }
        self.released += sprint.tokens;
        *at = at.moved_to(self.released);
        Some(sprint)
    }

    fn found(&self, lexeme: Lexeme) -> Found<'_> {
        match self.ahead.get(self.index_of(lexeme)) {
            Some((_, _, Some(Err(complaint)))) if lexeme.token == self.invalid => complaint.found(),
            _ => Found::Token,
        }
    }

    fn text(&self, _: Span) -> Option<Chars<'_>> {
        None
    }

    fn push(&mut self, machine: &mut M, lexeme: Lexeme) -> Result<(), E> {
        let index = self.index_of(lexeme);
        match self.ahead[index].2.take() {
            Some(Ok(token)) => machine.push_token(lexeme.token, token),
            _ => Ok(()),
        }
    }

    fn shelve(&mut self, machine: &mut M, lexeme: Lexeme) {
        let index = self.index_of(lexeme);
        if let Some(Ok(token)) = self.ahead[index].2.take() {
            machine.shelve_token(token);
        }
    }
}
