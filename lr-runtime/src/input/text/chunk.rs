//! Text that may end anywhere, even inside a token.
//!
//! Whatever depends on the text after a chunk is read as the end of the input, and nothing of it is
//! taken. The parse pauses there, and reads it again once the [`Wait`] for it is over.

use super::readings::Readings;
use super::{Carry, TextInput};
use crate::chars::Chars;
use crate::driver::fast::{Joined, Trail};
use crate::driver::{Ahead, Careful, Context, Fed, Scratch, Source};
use crate::lexer::{Attempt, LeftOpen, Position, State, Wait};
use crate::machine::Lex;
use crate::tables::Terminal;
use crate::{Error, Span};
use alloc::boxed::Box;
use core::cell::Cell;

/// How a [`TextInput`] ends: `()` after a whole token, or else as a [`Chunk`].
pub(crate) trait Cut {
    const IS_CHUNK: bool;

    fn chunk(&self) -> Option<&Chunk>;
}

impl Cut for () {
    const IS_CHUNK: bool = false;

    #[inline(always)]
    fn chunk(&self) -> Option<&Chunk> {
        None
    }
}

pub(crate) struct Chunk {
    /// Where the last pause was.
    pub(super) start: usize,
    max_token_len: usize,
    wait: Cell<Wait>,
    pub(super) is_starved: Cell<bool>,
    /// The token whose `with` has starved after the reductions before it were made.
    pub(super) undecided: Cell<Option<(Terminal, Span)>>,
    pub(super) fork_start: Cell<usize>,
}

impl Cut for Chunk {
    const IS_CHUNK: bool = true;

    #[inline(always)]
    fn chunk(&self) -> Option<&Chunk> {
        Some(self)
    }
}

impl Chunk {
    pub(super) fn starve(&self, wait: Wait) {
        self.wait.set(wait);
        self.is_starved.set(true);
    }

    /// Why the `token` or skip that has matched `span` cannot be taken.
    pub(super) fn doubt(
        &self,
        text: &Chars<'_>,
        token: Option<Terminal>,
        span: Span,
    ) -> Option<Wait> {
        if span.len() > self.max_token_len {
            return Some(Wait::Until(span.end));
        }
        // The token of a line end covers all of CRLF, even if a skip has taken the first half.
        (token.is_none() && text.from(span.end - 1) == b"\r").then_some(Wait::More)
    }
}

/// What the lexer keeps from one chunk to the next.
#[derive(Default)]
pub(crate) struct Suspended {
    /// Its end is the first position whose text is still needed.
    pub(crate) carry: Carry,
    pub(crate) wait: Wait,
    /// Where to read on.
    pub(crate) at: Position,
    fork_start: usize,
    left_open: Option<LeftOpen>,
    scratch: Option<Box<Scratch>>,
    undecided: Option<(Terminal, Span)>,
    readings: Option<Box<Readings>>,
    trail: Option<Box<Trail>>,
}

impl Suspended {
    pub(crate) fn new(carry: Carry) -> Self {
        Self { at: Position::at(carry.end), fork_start: carry.end, carry, ..Self::default() }
    }

    /// Whether reading `text` again could get further than the last time.
    pub(crate) fn is_due<'text, M: Lex<'text, E>, E>(
        &mut self,
        machine: &M,
        text: &'text M::Text,
    ) -> bool {
        let (base, edge) = (self.carry.end, Cell::new(false));
        let chars = Chars { edge: Some(&edge), ..Chars::of(text, base) };
        match &mut self.wait {
            Wait::More => true,
            Wait::Attempt(attempt) => attempt.is_finished(machine.dfa(), &chars),
            Wait::Until(end) => *end <= chars.end(),
            &mut Wait::Answer(pattern, Span { start, end }) => {
                let rest = &text[end - base..chars.bytes.len()];
                machine.extend(pattern, &text[start - base..end - base], rest).is_some()
            }
        }
    }

    /// Parses as much of `text` as can be known. Without an `edge`, that is the rest of the input.
    pub(crate) fn parse<'text, M: Lex<'text, E>, E>(
        &mut self,
        parser: &mut Careful<M, E>,
        (text, edge): (&'text M::Text, Option<&'text Cell<bool>>),
        max_token_len: usize,
    ) -> Result<(), Error<E>> {
        let chunk = self.chunk(max_token_len);
        let mut input = TextInput::of(&parser.machine.0, text, &mut self.carry, chunk);
        (input.lexer.text.edge, input.is_last) = (edge, edge.is_none());
        (input.scratch, input.readings) = (self.scratch.take(), self.readings.take());
        input.lexer.set_left_open(self.left_open);
        input.resume = input.resume.map(|_| self.at);
        let joined = match parser.is_forked() {
            true => input.race(parser.split(), None, self.at)?,
            false => Joined::At(self.at),
        };
        let paused = match joined {
            Joined::Paused(at) => Some((input, at)),
            Joined::Accepted => None,
            Joined::At(_) | Joined::Refused => parser.rush(input, &mut self.trail)?,
        };
        if let Some((input, at)) = paused {
            self.keep(input, at, parser.is_forked());
        }
        Ok(())
    }

    /// Whether the input would be a sentence if it ended with `text`. No action runs.
    pub(crate) fn is_complete<'text, M: Lex<'text, E>, E>(
        &self,
        parser: &Careful<M, E>,
        text: &'text M::Text,
    ) -> bool {
        let (machine, mut at) = (&parser.machine.0, self.at);
        let carry = &mut Carry { lines: self.carry.lines.clone(), ..self.carry };
        let mut input = TextInput::of(machine, text, carry, self.chunk(usize::MAX));
        input.is_last = true;
        let source = &mut Ahead::new(machine, &mut input);
        parser.look(|probe| {
            let mut config = probe.here();
            loop {
                let accepts = &mut |token| probe.accepts(config, token);
                let (lexeme, _) = source.peek(at, Context { row: config.row(), accepts });
                match probe.feed(config, lexeme.token) {
                    Fed::Shifted(next) => (config, at) = (next, lexeme.next),
                    fed => return matches!(fed, Fed::Accepted),
                }
            }
        })
    }

    fn chunk(&self, max_token_len: usize) -> Chunk {
        let (wait, is_starved) = Default::default();
        let (undecided, fork_start) = (self.undecided.into(), self.fork_start.into());
        Chunk { start: self.at.offset, max_token_len, wait, is_starved, undecided, fork_start }
    }

    /// Takes over from an `input` that has paused `at` some position.
    fn keep<'text, M: Lex<'text, E>, E>(
        &mut self,
        input: TextInput<'text, M, E, Chunk>,
        at: Position,
        is_forked: bool,
    ) {
        let TextInput { cut: chunk, lexer, lines, scratch, readings, .. } = input;
        (self.at, self.wait, self.fork_start) = (at, chunk.wait.take(), chunk.fork_start.get());
        (self.scratch, self.undecided) = (scratch, chunk.undecided.get());
        self.readings = readings.filter(|_| self.undecided.is_some());
        let first = if is_forked { self.fork_start } else { at.offset };
        self.left_open = lexer.left_open().filter(|open| first <= open.line_end);
        let needed = [
            self.left_open.map(|open| open.span.start),
            lines.as_ref().and_then(|lines| lines.pending_indent()),
        ];
        let first = needed.into_iter().flatten().fold(first, usize::min);
        self.carry = Carry { end: first, is_within_line: !lexer.begins_line(first), lines };
    }
}

impl<'input, M: Lex<'input, E>, E, C: Cut> TextInput<'input, M, E, C> {
    /// What to wait for, if the attempt from `start` has depended on the end of the chunk.
    pub(super) fn wait_for(
        &self,
        start: (State, usize),
        has_matched: bool,
        accepts: &mut dyn FnMut(Terminal) -> bool,
    ) -> Option<Wait> {
        let text = Some(&self.lexer.text).filter(|text| text.take_edge())?;
        match Attempt::unfinished(self.dfa, text, start, accepts) {
            Some(attempt) => Some(Wait::Attempt(attempt)),
            // Text that is no token may reach further.
            None => (!has_matched).then_some(Wait::More),
        }
    }
}
