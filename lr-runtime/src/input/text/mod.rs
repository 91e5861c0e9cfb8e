//! Text as the input of both drivers. The fast path is tried first. What it leaves goes through
//! [`TextInput::lex`], which puts together modes, `layout`, the DFA, `with` and guards.

mod readings;

use crate::Span;
use crate::driver::fast::Stream;
use crate::driver::{Change, Context, Found, Lexeme, Probe, Scratch, Supply, Top, Undecided};
use crate::handle::Slot;
use crate::lexer::{Cursor, Flaw, Lexed, Lexer, Lines, Match, Mode, Piece, Position};
use crate::machine::Lex;
use crate::tables::Terminal;
use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use core::marker::PhantomData;
use readings::Readings;

/// Recovery looks at a position many times, so it keeps what took this many bytes to lex.
const WORTH_KEEPING: usize = 256;

#[derive(Default)]
struct Kept(BTreeMap<usize, Lexed>);

/// What begins at some offset.
enum Step {
    Token(Lexed),
    /// Skipped text, which ends here.
    Skip(usize),
    /// The first of the [`Readings`].
    Undecided(Lexed),
}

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
    invalid: Terminal,
    is_last: bool,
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
            invalid: machine.tables().invalid(),
            is_last: false,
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

    /// The next token by the fast path; `Err` has where the DFA must take over.
    #[inline(always)]
    fn scan(bytes: &[u8], at: usize) -> Result<(Terminal, Span), usize> {
        let mut cursor = Cursor::new(bytes, at);
        match M::scan(&mut cursor) {
            Some(token) => Ok((token, cursor.span())),
            None => Err(cursor.span().start),
        }
    }

    /// One token or skip by the DFA.
    #[inline(always)]
    fn step(
        &mut self,
        machine: &M,
        mode: Option<Mode>,
        at: usize,
        accepts: &mut dyn FnMut(Terminal) -> bool,
    ) -> Step {
        if at == self.lexer.text.len() {
            return Step::Token((Ok(Terminal::END), Span::empty_at(at)));
        } else if let first = self.lexer.first_line()
            && at < first
        {
            return Step::Skip(first);
        }
        let dfa = machine.dfa();
        let start = dfa.start(mode, dfa.has_anchors && self.lexer.begins_line(at));
        let found = self.lexer.longest(dfa, start, at, accepts);
        self.visible = self.lexer.visible_at(at);
        match found {
            Err(flawed) => Step::Token(flawed),
            Ok(found) if M::ASKS_LATE && found.candidate.is_late() => {
                let readings = self.readings.get_or_insert_default();
                match readings.list(&mut self.lexer, dfa, (start, at), found, accepts) {
                    Some(first) => Step::Undecided(first),
                    None => self.choose(machine),
                }
            }
            Ok(found) => self.extend(machine, at, found),
        }
    }

    /// What `found` at `start` comes to, with its `with`.
    #[inline(always)]
    fn extend(&self, machine: &M, start: usize, Match { candidate, end, .. }: Match) -> Step {
        let (text, mut span) = (self.lexer.text, Span { start, end });
        if candidate.is_extended() {
            match machine.extend(candidate.pattern, &text[span], &text[end..]) {
                Some(more) if text[end..].is_char_boundary(more) => span.end += more,
                Some(more) => return Step::Token((Err(Flaw::BadLength(more)), span)),
                None => {
                    return Step::Token((
                        Err(Flaw::Unclosed(end)),
                        Span { start, end: text.len() },
                    ));
                }
            }
        }
        candidate.token.map_or(Step::Skip(span.end), |token| Step::Token((Ok(token), span)))
    }

    /// The first of the readings whose guard holds.
    fn choose(&mut self, machine: &M) -> Step {
        let Some(readings) = self.readings.as_deref() else {
            unreachable!("they have been listed")
        };
        for &found in &readings.matches {
            let step = self.extend(machine, readings.start, found);
            let end = match step {
                Step::Token((Ok(_), Span { end, .. })) | Step::Skip(end) => end,
                _ => return step,
            };
            let Match { candidate, .. } = found;
            if !candidate.is_guarded()
                || machine.guard(candidate.pattern, &self.lexer.text[readings.start..end])
            {
                return step;
            }
        }
        Step::Token((
            Err(Flaw::Stray),
            Span { start: readings.start, end: readings.matches[0].end },
        ))
    }

    /// The end of the skipped text at `at`, before the first token of a line. What the parser
    /// accepts there is not known until that token has opened or closed its blocks.
    fn skip_at(&mut self, machine: &M, mode: Option<Mode>, at: usize) -> Option<usize> {
        let visible = if mode.is_none() { self.lexer.visible_at(at) } else { &[] };
        let end = match Self::scan(visible, at) {
            Ok((_, span)) => span.start,
            Err(end) if end > at => end,
            Err(_) => match self.step(machine, mode, at, &mut |_| true) {
                Step::Skip(end) => end,
                Step::Token(_) | Step::Undecided(_) => at,
            },
        };
        self.settle();
        (end > at).then_some(end)
    }

    fn settle(&mut self) {
        if let Some(readings) = self.readings.as_deref_mut().filter(|_| M::ASKS_LATE) {
            readings.acceptable.clear();
        }
    }

    /// Calls `work` with the lines and a way to find skips, if the grammar has `layout`.
    #[inline(always)]
    fn by_layout<R>(
        &mut self,
        machine: &M,
        mode: Option<Mode>,
        work: impl FnOnce(&mut Lines, &mut dyn FnMut(usize) -> Option<usize>) -> R,
    ) -> Option<R> {
        if !M::HAS_LAYOUT {
            return None;
        }
        let mut lines = self.lines.take()?;
        let result = work(&mut lines, &mut |at| self.skip_at(machine, mode, at));
        self.lines = Some(lines);
        Some(result)
    }

    /// The token at `from`. The fast path has been tried there already if `is_scanned`.
    #[inline(never)]
    fn lex(
        &mut self,
        machine: &M,
        from: Position,
        mut is_scanned: bool,
        context: Context<'_>,
    ) -> Lexeme {
        let Context { row, accepts } = context;
        let mode = machine
            .dfa()
            .modes
            .filter(|_| M::HAS_MODES)
            .and_then(|modes| modes.holding(row, accepts));
        let piece = Piece { text: self.lexer.text, is_last: self.is_last };
        let mut at = from.moved_to(from.offset.max(self.lexer.first_line()));
        let mut is_stuck = false;
        self.settle();
        loop {
            if (mode.is_none() || core::mem::take(&mut is_stuck) || self.is_layout_due(at, accepts))
                && let Some((made, next)) = self.by_layout(machine, mode, |lines, skip| {
                    lines.read(piece, at, from.offset, skip)
                })
            {
                match made {
                    // Where the input ends too early, that is the better thing to say.
                    Some((Ok(token), span))
                        if span.start == piece.text.len()
                            && !accepts(token)
                            && !accepts(Terminal::END) =>
                    {
                        return self.lexeme((Ok(Terminal::END), span), at);
                    }
                    Some(lexed) => return self.lexeme(lexed, next),
                    None => at = next,
                }
            }
            let scanned = match mode.is_some() || core::mem::take(&mut is_scanned) {
                true => Err(at.offset),
                false => Self::scan(self.lexer.visible_at(at.offset), at.offset),
            };
            let step = match scanned {
                Ok((token, span)) => Step::Token((Ok(token), span)),
                Err(end) if M::HAS_LAYOUT && end > at.offset => Step::Skip(end),
                Err(end) => self.step(machine, mode, end, accepts),
            };
            match step {
                Step::Skip(end) => at = at.moved_to(end),
                Step::Token((Err(_), _)) if mode.is_some() && self.can_end_line(at, accepts) => {
                    is_stuck = true
                }
                Step::Undecided(first) => return self.lexeme(first, at),
                Step::Token(lexed) => return self.taken(lexed, at),
            }
        }
    }

    /// Whether `layout` has a say at `at` although a mode holds: the input ends, or a line has begun
    /// whose indentation the parser cares about.
    fn is_layout_due(&mut self, at: Position, accepts: &mut dyn FnMut(Terminal) -> bool) -> bool {
        let is_end = at.offset == self.lexer.text.len();
        self.lines().is_some_and(|lines| is_end || lines.is_measuring(at, accepts))
    }

    /// Whether there is a line end at `at`, and the parser accepts its token.
    fn can_end_line(&mut self, at: Position, accepts: &mut dyn FnMut(Terminal) -> bool) -> bool {
        let text = self.lexer.text;
        self.lines().is_some_and(|lines| lines.newline_at(text, at).is_some_and(accepts))
    }

    /// The lexeme for a token of the text, which was read from `at`.
    #[inline(always)]
    fn taken(&mut self, lexed: Lexed, at: Position) -> Lexeme {
        let mut lexeme = self.lexeme(lexed, at.moved_to(lexed.1.end));
        if let Some(lines) = self.lines().filter(|_| lexeme.token != Terminal::END) {
            lexeme.next = lines.after(lexeme.next, lexeme.token);
        }
        lexeme
    }

    #[inline(always)]
    fn lexeme(&mut self, (token, Span { start, end }): Lexed, next: Position) -> Lexeme {
        self.flaw = token.err();
        let span = Span { start: start + self.lexer.offset, end: end + self.lexer.offset };
        Lexeme {
            token: token.unwrap_or(self.invalid),
            span,
            place: (start < end).then_some(start),
            next,
        }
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
        let at = self.resume.unwrap_or(Position::default().moved_to(scanned.unwrap_or(top.end)));
        let mut scratch = self.scratch.take().unwrap_or_default();
        let mut probe = Probe::new(machine.tables(), slots, &mut top, &mut scratch);
        let context =
            Context { row: top.row, accepts: &mut |token| probe.accepts(probe.here(), token) };
        let lexeme = self.lex(machine, at, scanned.is_some(), context);
        self.scratch = Some(scratch);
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
        let message = self.flaw.and_then(|flaw| flaw.message(text, span));
        message.map_or(Found::Text(&text[span]), |message| Found::Flaw(message, None))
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

impl<'input, M: Lex<'input, E>, E> Stream<M, E> for TextInput<'input, M, E> {
    type Payload = ();
    const HAS_EMPTY_SYMBOLS: bool = M::HAS_LAYOUT;

    #[inline(always)]
    fn next(&mut self, machine: &M, slots: &[Slot], top: &mut Top) -> (Terminal, Span, ()) {
        let (dfa, mut at) = (machine.dfa(), top.end);
        let layout = dfa.indentation.filter(|_| M::HAS_LAYOUT);
        let needs_more = (M::HAS_LAYOUT && self.resume.is_some())
            || (M::HAS_MODES && dfa.modes.is_some_and(|modes| modes.can_hold_in(top.row)));
        let scanned = loop {
            if needs_more {
                break None;
            }
            match Self::scan(self.visible, at) {
                Ok((token, _)) if layout.is_some_and(|layout| layout.is_bracket(token)) => {
                    break None;
                }
                Ok((token, span)) => return (token, span, ()),
                Err(at) if dfa.needs_context || layout.is_some() => break Some(at),
                Err(at) if at == self.lexer.text.len() => {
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
        let (token, span) = self.go_on_after(lexeme);
        (token, span, is_acceptable)
    }

    #[inline(always)]
    fn push(&mut self, machine: &mut M, token: Terminal, span: Span, (): ()) -> Result<(), E> {
        machine.push_text(token, self.lexer.text, 0, span)
    }

    fn found(&self, span: Span) -> Found<'_> {
        self.describe(span)
    }
}

impl<'input, M: Lex<'input, E>, E> Supply<M, E> for TextInput<'input, M, E> {
    fn read(&mut self, machine: &M, from: Position, context: Context<'_>) -> Lexeme {
        let is_plain = !(M::HAS_MODES || M::HAS_LAYOUT || M::ASKS_LATE);
        if let Some(lexed) = self.kept.as_ref().and_then(|kept| kept.0.get(&from.offset).copied()) {
            return self.taken(lexed, from);
        }
        let (Context { row, accepts }, mut can_be_kept) = (context, is_plain);
        let scanned = if is_plain {
            Self::scan(self.lexer.visible_at(from.offset), from.offset)
        } else {
            Err(from.offset)
        };
        let lexeme = match scanned {
            Ok((token, span)) => self.taken((Ok(token), span), from),
            Err(stop) => {
                let accepts = &mut |token| {
                    can_be_kept = false;
                    accepts(token)
                };
                self.lex(machine, from.moved_to(stop), is_plain, Context { row, accepts })
            }
        };
        let span = self.local(lexeme.span);
        match span.end.saturating_sub(from.offset) {
            ..=WORTH_KEEPING => {}
            _ if can_be_kept => {
                self.kept
                    .get_or_insert_default()
                    .0
                    .insert(from.offset, (self.flaw.map_or(Ok(lexeme.token), Err), span));
            }
            length => self.work = self.work.saturating_add(length),
        }
        lexeme
    }

    fn decide(&mut self, machine: &M, first: Lexeme) -> (Lexeme, bool) {
        let Step::Token(lexed) = self.choose(machine) else {
            unreachable!("a skip is decided at once")
        };
        let lexeme = self.taken(lexed, first.next);
        let is_acceptable = self.readings().contains(&lexeme.token);
        self.settle();
        (lexeme, is_acceptable)
    }

    #[inline]
    fn release(&mut self, at: Position) -> Position {
        if let Some(Kept(kept)) = self.kept.as_deref_mut() {
            while kept.first_key_value().is_some_and(|(&from, _)| from < at.offset) {
                kept.pop_first();
            }
        }
        self.lines().map_or(at, |lines| lines.release(at))
    }

    fn changed(&mut self, machine: &M, at: Position, change: Change) -> Position {
        let text = self.lexer.text;
        let changed = self.by_layout(machine, None, |lines, skip| match change {
            Change::Inserted(token, _) => lines.inserted(text, at, token, skip),
            Change::Deleted(lexeme) => {
                let next = lines.without(lexeme.next, lexeme.token, true);
                lines.with_brackets(next, at)
            }
            Change::Skipped(lexeme) => lines.without(lexeme.next, lexeme.token, true),
            Change::Dropped(row) => lines.without(at, lines.token_on_top(row), false),
            Change::GivenUp(row) => lines.without(at, lines.token_on_top(row), true),
            Change::Closed => lines.closed(at, text.len()),
        });
        let changed = changed.unwrap_or(change.moves(at));
        match change {
            // What was skipped before the next token must not become text of a mode. After a
            // closer, though, a line end there may count again.
            Change::Inserted(token, next)
                if M::HAS_MODES
                    && !machine
                        .dfa()
                        .indentation
                        .is_some_and(|layout| layout.is_bracket(token)) =>
            {
                changed.moved_to(changed.offset.max(self.local(next).start))
            }
            _ => changed,
        }
    }

    fn summary(&self, at: Position) -> [usize; 2] {
        [
            at.offset,
            self.lines.as_ref().filter(|_| M::HAS_LAYOUT).map_or(0, |lines| lines.summary(at)),
        ]
    }

    fn take_work(&mut self) -> usize {
        core::mem::take(&mut self.work)
    }

    fn found(&self, lexeme: Lexeme) -> Found<'_> {
        self.describe(self.local(lexeme.span))
    }

    fn text(&self, span: Span) -> Option<&str> {
        self.lexer.text.get(self.local(span).range())
    }

    fn push(&mut self, machine: &mut M, lexeme: Lexeme) -> Result<(), E> {
        machine.push_text(lexeme.token, self.lexer.text, self.lexer.offset, lexeme.span)
    }
}
