//! Another lexer's tokens as the input of the fast driver.

use super::TokenBuffer;
use super::guards::{choose, list};
use super::item::{Complaint, IntoToken, Split};
use crate::driver::fast::{self, Joined, Stream};
use crate::driver::{Found, Moves, Probe, Scratch, Top, Undecided};
use crate::handle::Slot;
use crate::machine::Classify;
use crate::tables::Terminal;
use crate::{Error, Span};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::marker::PhantomData;

pub(crate) struct TokenStream<I, Tok> {
    items: I,
    /// The readings of the last token, and what it takes to find them.
    undecided: Option<Box<(Vec<Terminal>, Scratch)>>,
    pub(super) complaint: Option<Box<Complaint>>,
    token: PhantomData<fn() -> Tok>,
}

impl<I, Tok> TokenStream<I, Tok> {
    #[inline]
    pub(crate) fn new(items: I) -> Self {
        Self { items, undecided: None, complaint: None, token: PhantomData }
    }
}

impl<I, Tok> Undecided for TokenStream<I, Tok> {
    fn readings(&self) -> &[Terminal] {
        self.undecided.as_ref().map_or(&[], |undecided| &undecided.0)
    }
}

impl<M: Classify<Tok, E>, I: Iterator<Item: IntoToken<Tok>>, Tok, E> Stream<M, E>
    for TokenStream<I, Tok>
{
    type Payload = Option<Tok>;

    #[inline(always)]
    fn next(
        &mut self,
        machine: &M,
        slots: &[Slot],
        top: &mut Top,
    ) -> (Terminal, Span, Option<Tok>) {
        let Some(item) = self.items.next() else {
            return (Terminal::END, Span::empty_at(top.end), None);
        };
        match item.split(top.end) {
            (Ok(token), span) => {
                let mut terminal = M::terminal(&token);
                if M::ASKS_LATE && M::otherwise(&token, terminal).is_some() {
                    let (readings, scratch) = &mut **self.undecided.get_or_insert_default();
                    let mut probe = Probe::new(machine.tables(), slots, top, scratch);
                    terminal = list(machine, &token, terminal, readings, &mut |each| {
                        probe.accepts(probe.here(), each)
                    });
                }
                (terminal, span, Some(token))
            }
            (Err(complaint), span) => {
                self.complaint = Some(complaint);
                (machine.tables().invalid(), span, None)
            }
        }
    }

    fn decide(
        &mut self,
        machine: &M,
        _: Terminal,
        span: Span,
        token: &Option<Tok>,
    ) -> (Terminal, Span, bool) {
        let (Some(token), Some(undecided)) = (token, &mut self.undecided) else {
            unreachable!("it has readings")
        };
        let (terminal, is_acceptable) = choose(machine, token, &mut undecided.0);
        (terminal, span, is_acceptable)
    }

    #[inline(always)]
    fn route(
        &mut self,
        machine: &mut M,
        moves: &mut Moves<'_>,
        token: Option<Tok>,
    ) -> Result<Option<Option<Tok>>, Error<E>> {
        match token {
            Some(token) => Ok(machine.route_token(moves, moves.token, token)?.map(Some)),
            None => Ok(Some(None)),
        }
    }

    #[inline(always)]
    fn push(
        &mut self,
        machine: &mut M,
        terminal: Terminal,
        _: Span,
        token: Option<Tok>,
    ) -> Result<(), E> {
        machine.push_token(terminal, token.expect("no end and no invalid token is shifted"))
    }

    #[inline(always)]
    fn found(&self, _: Span) -> Found<'_> {
        self.complaint.as_deref().map_or(Found::Token, Complaint::found)
    }

    /// All readings take the same tokens, so the last that they look at is the winner's too.
    fn fork(
        &mut self,
        mut split: fast::Split<'_, M>,
        (terminal, span, token): (Terminal, Span, Option<Tok>),
    ) -> Result<Joined, Error<E>> {
        let mut rest = TokenBuffer::new(&*split.machine, &mut self.items, span.end);
        let first = rest.begin_with(terminal, span, token);
        split.run(&mut rest, &mut self.undecided.get_or_insert_default().1, Some(first), first.next)
    }
}
