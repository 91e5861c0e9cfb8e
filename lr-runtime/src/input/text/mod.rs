//! Text as the input of both drivers.

mod chunk;
mod lex;
mod readings;
mod stream;
mod supply;

use crate::Span;
use crate::buckets::Buckets;
use crate::chars::Chars;
use crate::driver::{Found, Scratch, Undecided};
use crate::lexer::{Dfa, Flaw, Glance, Lexed, Lexer, Lines, Position, glance};
use crate::machine::{Lex, Reads};
use crate::tables::Terminal;
use alloc::boxed::Box;
pub(crate) use chunk::Suspended;
use chunk::{Chunk, Cut};
use core::marker::PhantomData;
use readings::Readings;

/// Long tokens that depend on no context, by the offset in the piece from which they were read.
type Kept = Buckets<(), Lexed, 4096>;

/// What a push parser keeps from one piece of text to the next.
#[derive(Default)]
pub(crate) struct Carry {
    /// Where the input so far ends.
    pub(crate) end: usize,
    is_within_line: bool,
    pub(crate) lines: Option<Box<Lines>>,
}

/// Puts the text of a token on the shelf of a machine.
pub(crate) type Shelver<'input, M> = fn(&mut M, &'input <M as Reads>::Text);

/// All text, a piece of whole tokens, or with [`Chunk`] as `C` a piece that may end anywhere.
pub(crate) struct TextInput<'input, M: Lex<'input, E>, E, C = ()> {
    text: &'input M::Text,
    cut: C,
    shelver: Option<Shelver<'input, M>>,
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
    pub(crate) fn new(machine: &M, text: &'input M::Text) -> Self {
        Self { is_last: true, ..Self::of(machine, text, &mut Carry::default(), ()) }
    }

    /// A piece of the input, which has what is in `carry` until it [gives it back](Self::end_piece).
    #[inline]
    pub(crate) fn piece(
        machine: &M,
        text: &'input M::Text,
        carry: &mut Carry,
        shelver: Shelver<'input, M>,
    ) -> Self {
        Self { shelver: Some(shelver), ..Self::of(machine, text, carry, ()) }
    }

    /// Gives back what the next piece needs: from `end` on if this one was taken, else as it was.
    pub(crate) fn end_piece(mut self, carry: &mut Carry, end: Option<Position>) {
        let text = self.lexer.text;
        match (self.lines(), end) {
            (Some(lines), Some(end)) => lines.suspend(&text, end),
            (Some(lines), None) => _ = lines.release(Position::default()),
            (None, _) => {}
        }
        carry.lines = self.lines;
        if end.is_some() {
            (carry.is_within_line, carry.end) = (!self.lexer.begins_line(text.end()), text.end());
        }
    }
}

impl<'input, M: Lex<'input, E>, E, C: Cut> TextInput<'input, M, E, C> {
    #[inline(always)]
    fn of(machine: &M, text: &'input M::Text, carry: &mut Carry, cut: C) -> Self {
        let mut lines = None;
        if M::HAS_LAYOUT {
            let new = || machine.dfa().indentation.map(|layout| Box::new(Lines::new(layout)));
            lines = carry.lines.take().or_else(new);
        }
        Self {
            text,
            cut,
            shelver: None,
            lexer: Lexer::new(Chars::of(text, carry.end), !carry.is_within_line),
            visible: text.as_ref(),
            dfa: machine.dfa(),
            invalid: machine.tables().invalid(),
            is_last: false,
            is_several: false,
            flaw: None,
            scratch: None,
            kept: None,
            work: 0,
            readings: None,
            resume: lines.as_ref().map(|_| Position::at(carry.end)),
            lines,
            machine: PhantomData,
        }
    }

    /// The chunk, if more may follow it.
    #[inline(always)]
    fn open_chunk(&self) -> Option<&Chunk> {
        self.cut.chunk().filter(|_| !self.is_last)
    }

    #[inline(always)]
    fn lines(&mut self) -> Option<&mut Lines> {
        if M::HAS_LAYOUT { self.lines.as_deref_mut() } else { None }
    }

    #[inline(always)]
    fn slice(&self, start: usize, end: usize) -> &'input M::Text {
        &self.text[start - self.lexer.text.base..end - self.lexer.text.base]
    }

    fn describe(&self, span: Span) -> Found<'_> {
        let text = &self.lexer.text;
        let is_by_layout = span.is_empty() && span.start < text.end();
        if let Some(open) = self.lexer.left_open_at(span.start).filter(|_| !is_by_layout) {
            let message = Flaw::Unfinished(open.end).message(text, open).unwrap_or_default();
            return Found::LeftOpen(message, open);
        }
        match self.flaw.and_then(|flaw| flaw.message(text, span)) {
            Some(message) => Found::Flaw(message, None),
            None if M::HAS_MODES || M::HAS_LAYOUT => {
                Found::Text(text.part(span), Glance::default())
            }
            None => Found::Text(text.part(span), glance(self.dfa, text, span.end, self.is_last)),
        }
    }
}

impl<'input, M: Lex<'input, E>, E, C> Undecided for TextInput<'input, M, E, C> {
    #[inline(always)]
    fn readings(&self) -> &[Terminal] {
        self.readings
            .as_deref()
            .filter(|_| M::ASKS_LATE)
            .map_or(&[], |readings| &readings.acceptable)
    }
}
