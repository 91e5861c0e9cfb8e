//! Text as the input of both drivers.

mod lex;
mod readings;
mod stream;
mod supply;

use crate::Span;
use crate::driver::{Found, Scratch, Undecided};
use crate::lexer::{Dfa, Flaw, Glance, Lexed, Lexer, Lines, Position, glance};
use crate::machine::Lex;
use crate::tables::Terminal;
use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use core::marker::PhantomData;
use readings::Readings;

/// Long tokens that depend on no context, by the offset from which they were read.
#[derive(Default)]
struct Kept(BTreeMap<usize, Lexed>);

/// What a push parser keeps from one piece of text to the next.
#[derive(Default)]
pub(crate) struct Carry {
    /// Where the input so far ends.
    pub(crate) end: usize,
    is_within_line: bool,
    pub(crate) lines: Option<Box<Lines>>,
}

pub(crate) struct TextInput<'input, M, E> {
    lexer: Lexer<'input>,
    /// [`Lexer::visible_at`] the last position that the DFA lexed.
    visible: &'input [u8],
    dfa: &'static Dfa,
    invalid: Terminal,
    is_last: bool,
    is_several: bool,
    /// What was wrong with the last token that the DFA lexed.
    flaw: Option<Flaw>,
    scratch: Option<Box<Scratch>>,
    kept: Option<Box<Kept>>,
    work: usize,
    readings: Option<Box<Readings>>,
    lines: Option<Box<Lines>>,
    /// Where the fast driver goes on, unless that is within a line and after the last token.
    resume: Option<Position>,
    machine: PhantomData<fn(M, E)>,
}

impl<'input, M: Lex<'input, E>, E> TextInput<'input, M, E> {
    #[inline]
    pub(crate) fn new(machine: &M, text: &'input str) -> Self {
        let mut input = Self::piece(machine, text, &mut Carry::default());
        input.is_last = true;
        input
    }

    /// A piece of the input, which has what is in `carry` until it [gives it back](Self::end_piece).
    #[inline]
    pub(crate) fn piece(machine: &M, text: &'input str, carry: &mut Carry) -> Self {
        let mut lines = None;
        if M::HAS_LAYOUT {
            let new = || machine.dfa().indentation.map(|layout| Box::new(Lines::new(layout)));
            lines = carry.lines.take().or_else(new);
        }
        Self {
            lexer: Lexer::new(text, carry.end, !carry.is_within_line),
            visible: text.as_bytes(),
            dfa: machine.dfa(),
            invalid: machine.tables().invalid(),
            is_last: false,
            is_several: false,
            flaw: None,
            scratch: None,
            kept: None,
            work: 0,
            readings: None,
            resume: lines.as_ref().map(|_| Position::default()),
            lines,
            machine: PhantomData,
        }
    }

    /// Gives back what the next piece needs: from `end` on if this one was taken, else as it was.
    pub(crate) fn end_piece(mut self, carry: &mut Carry, end: Option<Position>) {
        let text = self.lexer.text;
        match (self.lines(), end) {
            (Some(lines), Some(end)) => lines.suspend(text, end),
            (Some(lines), None) => _ = lines.release(Position::default()),
            (None, _) => {}
        }
        carry.lines = self.lines;
        if end.is_some() {
            carry.is_within_line = !self.lexer.begins_line(text.len());
            carry.end += text.len();
        }
    }

    #[inline(always)]
    fn lines(&mut self) -> Option<&mut Lines> {
        if M::HAS_LAYOUT { self.lines.as_deref_mut() } else { None }
    }

    fn local(&self, span: Span) -> Span {
        Span { start: span.start - self.lexer.offset, end: span.end - self.lexer.offset }
    }

    fn describe(&self, span: Span) -> Found<'_> {
        let (text, offset) = (self.lexer.text, self.lexer.offset);
        let is_by_layout = span.is_empty() && span.start < text.len();
        if let Some(open) = self.lexer.left_open_at(span.start).filter(|_| !is_by_layout) {
            let message = Flaw::Unfinished(open.end).message(text, open).unwrap_or_default();
            return Found::LeftOpen(
                message,
                Span { start: open.start + offset, end: open.end + offset },
            );
        }
        match self.flaw.and_then(|flaw| flaw.message(text, span)) {
            Some(message) => Found::Flaw(message, None),
            None if M::HAS_MODES || M::HAS_LAYOUT => Found::Text(&text[span], Glance::default()),
            None => Found::Text(&text[span], glance(self.dfa, text, span.end, self.is_last)),
        }
    }
}

impl<'input, M: Lex<'input, E>, E> Undecided for TextInput<'input, M, E> {
    #[inline(always)]
    fn readings(&self) -> &[Terminal] {
        self.readings
            .as_deref()
            .filter(|_| M::ASKS_LATE)
            .map_or(&[], |readings| &readings.acceptable)
    }
}
