//! Text as the input of both drivers.

use crate::Span;
use crate::driver::fast::Stream;
use crate::driver::{Found, Lexeme, Probe, Scratch, Source, Supply, Top};
use crate::handle::Slot;
use crate::lexer::{Cursor, Dfa, Flaw, Lexed, Lexer};
use crate::machine::Lex;
use crate::tables::Terminal;
use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use core::marker::PhantomData;

/// Recovery looks at a position many times, so it keeps what took this many bytes to lex.
const WORTH_KEEPING: usize = 256;

#[derive(Default)]
struct Rare {
    scratch: Scratch,
    kept: BTreeMap<usize, Lexed>,
}

pub(crate) struct TextInput<'input, M, E> {
    lexer: Lexer<'input>,
    /// [`Lexer::visible_at`] the last position that the DFA lexed.
    visible: &'input [u8],
    invalid: Terminal,
    /// What was wrong with the last token that the DFA lexed.
    flaw: Option<Flaw>,
    rare: Option<Box<Rare>>,
    machine: PhantomData<fn(M, E)>,
}

impl<'input, M: Lex<'input, E>, E> TextInput<'input, M, E> {
    #[inline]
    pub(crate) fn new(machine: &M, text: &'input str, offset: usize) -> Self {
        Self {
            lexer: Lexer::new(text, machine.dfa(), offset),
            visible: text.as_bytes(),
            invalid: machine.tables().invalid(),
            flaw: None,
            rare: None,
            machine: PhantomData,
        }
    }

    /// The next token by the fast path; `Err` has where the DFA must take over.
    #[inline(always)]
    fn scan(bytes: &[u8], at: usize) -> Result<(Terminal, Span), usize> {
        let mut cursor = Cursor::new(bytes, at);
        match M::scan(&mut cursor) {
            Some(token) => Ok((token, cursor.span())),
            None => Err(cursor.span().start),
        }
    }

    /// One step of the DFA's lexer; `Err` has the end of skipped text.
    #[inline(always)]
    fn lex(
        &mut self,
        dfa: &'static Dfa,
        at: usize,
        accepts: &mut dyn FnMut(Terminal) -> bool,
    ) -> Result<Lexed, usize> {
        let lexed = self.lexer.lex(dfa, at, accepts);
        self.visible = self.lexer.visible_at(at);
        lexed
    }

    #[inline(always)]
    fn note(&mut self, (token, span): Lexed) -> (Terminal, Span) {
        self.flaw = token.err();
        (token.unwrap_or(self.invalid), span)
    }

    /// [`Self::lex`] for [`Source::peek`], whose common case should stay small.
    #[inline(never)]
    fn lex_asking(
        &mut self,
        at: usize,
        accepts: &mut dyn FnMut(Terminal) -> bool,
    ) -> Result<Lexed, usize> {
        self.lex(self.lexer.dfa, at, accepts)
    }

    #[inline(never)]
    fn lex_without_context(&mut self, machine: &M, at: usize) -> Result<(Terminal, Span), usize> {
        self.lex(machine.dfa(), at, &mut |_| true).map(|lexed| self.note(lexed))
    }

    #[inline(never)]
    fn lex_in_context(
        &mut self,
        machine: &M,
        at: usize,
        slots: &[Slot],
        mut top: Top,
    ) -> Result<(Terminal, Span), usize> {
        let mut rare = self.rare.take().unwrap_or_default();
        let mut probe = Probe::new(machine.tables(), slots, &mut top, &mut rare.scratch);
        let lexed = self.lex(machine.dfa(), at, &mut |token| probe.accepts(probe.here(), token));
        self.rare = Some(rare);
        lexed.map(|lexed| self.note(lexed))
    }

    fn local(&self, span: Span) -> Span {
        Span { start: span.start - self.lexer.offset, end: span.end - self.lexer.offset }
    }

    fn describe(&self, span: Span) -> Found<'_> {
        let (text, offset) = (self.lexer.text, self.lexer.offset);
        if let Some(open) = self.lexer.left_open_at(span.start) {
            let message = Flaw::Unfinished(open.end).message(text, open).unwrap_or_default();
            return Found::LeftOpen(
                message,
                Span { start: open.start + offset, end: open.end + offset },
            );
        }
        let message = self.flaw.and_then(|flaw| flaw.message(text, span));
        message.map_or(Found::Text(&text[span]), |message| Found::Flaw(message, None))
    }
}

impl<'input, M: Lex<'input, E>, E> Stream<M, E> for TextInput<'input, M, E> {
    type Payload = ();

    #[inline(always)]
    fn next(&mut self, machine: &M, slots: &[Slot], top: &mut Top) -> (Terminal, Span, ()) {
        let mut at = top.end;
        loop {
            let lexed = match Self::scan(self.visible, at) {
                Ok(lexed) => Ok(lexed),
                Err(at) if at == self.lexer.text.len() => Ok((Terminal::END, Span::empty_at(at))),
                Err(at) if !machine.dfa().needs_context => self.lex_without_context(machine, at),
                Err(at) => {
                    let seen = core::mem::replace(top, Top { unchanged: usize::MAX, ..*top });
                    self.lex_in_context(machine, at, slots, seen)
                }
            };
            match lexed {
                Ok((token, span)) => return (token, span, ()),
                Err(after_skipped) => at = after_skipped,
            }
        }
    }

    #[inline(always)]
    fn push(&mut self, machine: &mut M, token: Terminal, span: Span, (): ()) -> Result<(), E> {
        machine.push_text(token, self.lexer.text, 0, span)
    }

    fn found(&self, span: Span) -> Found<'_> {
        self.describe(span)
    }
}

impl<'input, M: Lex<'input, E>, E> Source for TextInput<'input, M, E> {
    fn peek(&mut self, from: usize, accepts: &mut dyn FnMut(Terminal) -> bool) -> Lexeme {
        let mut known = self.rare.as_ref().and_then(|rare| rare.kept.get(&from).copied());
        let (mut at, mut used_context) = (from, false);
        let lexed = loop {
            if let Some(lexed) = known {
                break lexed;
            }
            let visible = self.lexer.visible_at(at);
            let mut asks = |token| {
                used_context = true;
                accepts(token)
            };
            let scanned = Self::scan(visible, at).map(|(token, span)| (Ok(token), span));
            match scanned.or_else(|at| self.lex_asking(at, &mut asks)) {
                Ok(lexed) => known = Some(lexed),
                Err(after_skipped) => at = after_skipped,
            }
        };
        if !used_context && lexed.1.end - from > WORTH_KEEPING {
            self.rare.get_or_insert_default().kept.insert(from, lexed);
        }
        let (token, Span { start, end }) = self.note(lexed);
        Lexeme {
            token,
            span: Span { start: start + self.lexer.offset, end: end + self.lexer.offset },
            next: end,
        }
    }

    fn release(&mut self, at: usize) {
        if let Some(rare) = &mut self.rare {
            while rare.kept.first_key_value().is_some_and(|(&from, _)| from < at) {
                rare.kept.pop_first();
            }
        }
    }

    fn found(&self, lexeme: Lexeme) -> Found<'_> {
        self.describe(self.local(lexeme.span))
    }

    fn text(&self, span: Span) -> Option<&str> {
        self.lexer.text.get(self.local(span).range())
    }
}

impl<'input, M: Lex<'input, E>, E> Supply<M, E> for TextInput<'input, M, E> {
    fn push(&mut self, machine: &mut M, lexeme: Lexeme) -> Result<(), E> {
        machine.push_text(lexeme.token, self.lexer.text, self.lexer.offset, lexeme.span)
    }
}
