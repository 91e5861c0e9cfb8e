//! Text as the input of the fast driver.

use super::lex::Step;
use super::{Cut, TextInput};
use crate::driver::fast::{Joined, Split, Stream};
use crate::driver::{Context, Found, Lexeme, Moves, Probe, Supply, Top, Undecided};
use crate::handle::Slot;
use crate::lexer::{Lines, Position};
use crate::machine::Lex;
use crate::tables::Terminal;
use crate::{Error, Span};

impl<'input, M: Lex<'input, E>, E, C: Cut> Stream<M, E> for TextInput<'input, M, E, C> {
    type Payload = ();
    const HAS_EMPTY_SYMBOLS: bool = M::HAS_LAYOUT;
    const IS_CHUNK: bool = C::IS_CHUNK;

    #[inline(always)]
    fn next(&mut self, machine: &M, slots: &[Slot], top: &mut Top) -> (Terminal, Span, ()) {
        let (dfa, mut at) = (machine.dfa(), self.after(top.end));
        if M::ASKS_LATE
            && let Some((token, span)) = self.cut.chunk().and_then(|chunk| chunk.undecided.take())
        {
            return (token, span, ());
        }
        let layout = dfa.indentation.filter(|_| M::HAS_LAYOUT);
        let mut needs_more =
            M::HAS_MODES && dfa.modes.is_some_and(|modes| modes.can_hold_in(top.row));
        let mut line_start = None;
        if let Some(start) = self.resume.filter(|_| M::HAS_LAYOUT) {
            line_start = self.plain_lines().and_then(|(lines, text)| lines.spaces(text, start));
            match line_start {
                Some(spaces) => at = spaces.end,
                None => needs_more = true,
            }
        }
        let scanned = loop {
            if needs_more {
                break None;
            }
            match self.scan(self.visible, self.base(), at) {
                Ok((_, span)) if line_start.is_some() && span.start != at => break None,
                Ok((token, span)) => {
                    if let (Some(spaces), Some(lines)) = (line_start, &mut self.lines) {
                        let Ok(made) = lines.align(&self.lexer.text, spaces) else { break None };
                        if let Some(made) = made {
                            self.resume = Some(Position::at(at));
                            return (made, Span::empty_at(at), ());
                        }
                    }
                    if (line_start.is_some()
                        || layout.is_some_and(|layout| layout.is_bracket(token)))
                        && let Some(lines) = self.lines()
                    {
                        lines.take_token(token);
                        self.resume = None;
                    }
                    return (token, span, ());
                }
                Err(stop) if M::HAS_LAYOUT && line_start.is_none() => {
                    if self.plain_lines().is_some_and(|(lines, text)| lines.joins_lines(text, stop))
                    {
                        at = stop + 1;
                        continue;
                    }
                    let ended =
                        self.plain_lines().and_then(|(lines, text)| lines.end_line(text, stop));
                    let Some((token, span)) = ended else { break Some(stop) };
                    self.resume = Some(Position::at(span.end));
                    return (token, span, ());
                }
                Err(at) if dfa.needs_context || layout.is_some() => break Some(at),
                Err(at) if at == self.base() + self.lexer.text.bytes.len() => {
                    return (Terminal::END, Span::empty_at(at), ());
                }
                Err(stop) => match self.step_without_context(machine, stop) {
                    Ok((token, span)) => return (token, span, ()),
                    Err(after_skipped) => at = after_skipped,
                },
            }
        };
        let seen = core::mem::replace(top, Top { unchanged: usize::MAX, ..*top });
        let (token, span) = self.lex_on_stack(machine, scanned, slots, seen);
        (token, span, ())
    }

    fn decide(
        &mut self,
        machine: &M,
        token: Terminal,
        span: Span,
        (): &(),
    ) -> (Terminal, Span, bool) {
        let first = Lexeme { token, span, place: None, next: Position::default() };
        let (lexeme, is_acceptable) = Supply::decide(self, machine, first);
        if let Some(chunk) = self.cut.chunk().filter(|_| lexeme.token == Terminal::END) {
            chunk.undecided.set(Some((token, span)));
        }
        let (token, span) = self.go_on_after(lexeme);
        (token, span, is_acceptable)
    }

    #[inline(always)]
    fn route(
        &mut self,
        machine: &mut M,
        moves: &mut Moves<'_>,
        (): (),
    ) -> Result<Option<()>, Error<E>> {
        machine.route_text(moves, moves.token, self.text, self.base(), moves.span)
    }

    #[inline(always)]
    fn push(&mut self, machine: &mut M, token: Terminal, span: Span, (): ()) -> Result<(), E> {
        machine.push_text(token, self.text, self.base(), span)
    }

    fn found(&self, span: Span) -> Found<'_> {
        self.describe(span)
    }

    #[inline(always)]
    fn is_open(&self) -> bool {
        self.open_chunk().is_some()
    }

    fn is_several(&self) -> bool {
        self.is_several
    }

    fn fork(
        &mut self,
        split: Split<'_, M>,
        (token, span, ()): (Terminal, Span, ()),
    ) -> Result<Joined, Error<E>> {
        let at = self.resume.unwrap_or(Position::at(span.end));
        let place = (!span.is_empty()).then_some(span.start);
        let first = (!core::mem::take(&mut self.is_several)).then_some(Lexeme {
            token,
            span,
            place,
            next: at,
        });
        if let Some(chunk) = self.cut.chunk() {
            chunk.fork_start.set(span.start);
        }
        self.race(split, first, at)
    }
}

impl<'input, M: Lex<'input, E>, E, C: Cut> TextInput<'input, M, E, C> {
    /// Where the text begins. The fast driver is given no later piece but a chunk.
    #[inline(always)]
    fn base(&self) -> usize {
        if C::IS_CHUNK { self.lexer.text.base } else { 0 }
    }

    /// What the shortcuts for plain lines work on. The end of a chunk would need more care.
    #[inline(always)]
    fn plain_lines(&mut self) -> Option<(&mut Lines, &[u8])> {
        let lines = self.lines.as_deref_mut().filter(|_| !C::IS_CHUNK)?;
        Some((lines, self.lexer.text.bytes))
    }

    /// Where to read on, if the last token has ended at `end`. A chunk may begin with later text.
    #[inline(always)]
    fn after(&self, end: usize) -> usize {
        self.cut.chunk().map_or(end, |chunk| end.max(chunk.start))
    }

    /// Parses through a fork from `at` on, after its `first` token if that is read.
    pub(super) fn race(
        &mut self,
        mut split: Split<'_, M>,
        first: Option<Lexeme>,
        at: Position,
    ) -> Result<Joined, Error<E>> {
        let mut scratch = self.scratch.take().unwrap_or_default();
        let joined = split.run(self, &mut scratch, first, at)?;
        self.scratch = Some(scratch);
        if let Joined::At(at) = joined {
            let at = self.release(at);
            self.visible = self.lexer.visible_at(at.offset);
            self.resume = self.lines().map(|_| at);
        }
        Ok(joined)
    }

    /// [`Self::step`] for the fast driver, where nothing depends on the parser.
    #[inline(never)]
    fn step_without_context(&mut self, machine: &M, at: usize) -> Result<(Terminal, Span), usize> {
        match self.step(machine, None, at, &mut |_| true) {
            Step::Skip(end) => Err(end),
            Step::Token((token, span)) | Step::Undecided((token, span)) => {
                self.flaw = token.err();
                Ok((token.unwrap_or(self.invalid), span))
            }
        }
    }

    /// [`Self::lex`] for the fast driver. The fast path has stopped at `scanned`, if it was tried.
    #[inline(never)]
    fn lex_on_stack(
        &mut self,
        machine: &M,
        scanned: Option<usize>,
        slots: &[Slot],
        mut top: Top,
    ) -> (Terminal, Span) {
        let scanned = scanned.filter(|_| self.lines().is_none());
        let at = self.resume.unwrap_or(Position::at(scanned.unwrap_or(self.after(top.end))));
        let mut scratch = self.scratch.take().unwrap_or_default();
        let mut probe = Probe::new(machine.tables(), slots, &mut top, &mut scratch);
        let context = Context {
            row: Some(top.row),
            accepts: &mut |token| probe.accepts(probe.here(), token),
        };
        let lexeme = self.lex(machine, at, scanned.is_some(), context);
        self.scratch = Some(scratch);
        if M::HAS_FORKS && self.splits(machine.tables(), lexeme.token) {
            self.settle();
            self.is_several = true;
            return (self.invalid, Span::empty_at(at.offset));
        }
        self.go_on_after(lexeme)
    }

    #[inline(always)]
    fn go_on_after(&mut self, lexeme: Lexeme) -> (Terminal, Span) {
        if let Some(lines) = self.lines() {
            let next = lines.release(lexeme.next);
            self.resume =
                (!lines.has_tokens(next) || lexeme.span.end != next.offset).then_some(next);
        }
        (lexeme.token, lexeme.span)
    }
}
