//! One token of the text: by the fast path if that can, and else by modes, `layout`, the DFA, `with`
//! and guards together.

use super::{Cut, TextInput};
use crate::Span;
use crate::driver::{Context, Lexeme};
use crate::lexer::{Cursor, Flaw, Lexed, Lines, Match, Mode, Piece, Position, Wait};
use crate::machine::Lex;
use crate::tables::Terminal;

/// What begins at some offset.
pub(super) enum Step {
    Token(Lexed),
    /// Skipped text, which ends here.
    Skip(usize),
    /// The first of the readings.
    Undecided(Lexed),
}

impl<'input, M: Lex<'input, E>, E, C: Cut> TextInput<'input, M, E, C> {
    /// Such a grammar tries the fast path before [`Self::lex`], which then needs no copy of it.
    pub(super) const IS_PLAIN: bool = !(M::HAS_MODES || M::HAS_LAYOUT || M::ASKS_LATE);

    /// The next token by the fast path, in `bytes` that begin at `base`. `Err` has where the DFA must
    /// take over, as it must for whatever reaches the end of a chunk.
    #[inline(always)]
    pub(super) fn scan(
        &mut self,
        bytes: &[u8],
        base: usize,
        at: usize,
    ) -> Result<(Terminal, Span), usize> {
        let mut cursor = Cursor::new(bytes, at - base);
        let (token, Span { start, end }) = (M::scan(&mut cursor), cursor.span());
        match token {
            Some(_) if C::IS_CHUNK && end == bytes.len() => Err(base + start),
            Some(token) => Ok((token, Span { start: base + start, end: base + end })),
            None if C::IS_CHUNK && start == bytes.len() && base + start > at => {
                self.lexer.hide();
                Err(at)
            }
            None => Err(base + start),
        }
    }

    #[inline(always)]
    pub(super) fn scan_at(&mut self, at: usize) -> Result<(Terminal, Span), usize> {
        self.scan(self.lexer.visible_at(at), self.lexer.text.base, at)
    }

    /// One token or skip by the DFA.
    #[inline(always)]
    pub(super) fn step(
        &mut self,
        machine: &M,
        mode: Option<Mode>,
        at: usize,
        accepts: &mut dyn FnMut(Terminal) -> bool,
    ) -> Step {
        let text = &self.lexer.text;
        if at == text.end()
            || (M::HAS_LAYOUT && self.open_chunk().is_some() && text.from(at) == b"\r")
        {
            return self.starve(at, Wait::More);
        } else if at < text.first_line() {
            return Step::Skip(text.first_line());
        }
        let dfa = machine.dfa();
        let start = dfa.start(mode, dfa.has_anchors && self.lexer.begins_line(at));
        let left_open = self.open_chunk().map(|_| {
            self.lexer.text.take_edge();
            self.lexer.left_open()
        });
        let found = self.lexer.longest(dfa, start, at, accepts);
        self.visible = self.lexer.visible_at(at);
        if let Some(left_open) = left_open
            && let Some(wait) = self.wait_for((start, at), found.is_ok(), accepts)
        {
            self.lexer.set_left_open(left_open);
            return self.starve(at, wait);
        }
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
        let (text, mut span) = (&self.lexer.text, Span { start, end });
        if candidate.is_extended() {
            let (matched, rest) = (self.slice(start, end), self.slice(end, text.end()));
            let more = machine.extend(candidate.pattern, matched, rest);
            match more.map(|more| (more, end.saturating_add(more))) {
                Some((_, end)) if text.floor(end) == end => span.end = end,
                Some((_, end)) if end > text.end() && self.open_chunk().is_some() => {
                    return self.starve(start, Wait::Until(end));
                }
                Some((more, _)) => return Step::Token((Err(Flaw::BadLength(more)), span)),
                None if self.open_chunk().is_some() => {
                    return self.starve(start, Wait::Answer(candidate.pattern, span));
                }
                None => {
                    return Step::Token((
                        Err(Flaw::Unclosed(end)),
                        Span { start, end: text.end() },
                    ));
                }
            }
        }
        if let Some(wait) =
            self.open_chunk().and_then(|chunk| chunk.doubt(text, candidate.token, span))
        {
            return self.starve(start, wait);
        }
        candidate.token.map_or(Step::Skip(span.end), |token| Step::Token((Ok(token), span)))
    }

    /// The end of the input. In a chunk it stands for what begins at `at`, and is not known before `wait` is over.
    #[inline(always)]
    fn starve(&self, at: usize, wait: Wait) -> Step {
        if let Some(chunk) = self.open_chunk() {
            chunk.starve(wait);
        }
        Step::Token((Ok(Terminal::END), Span::empty_at(at)))
    }

    /// The first of the readings whose guard holds.
    pub(super) fn choose(&mut self, machine: &M) -> Step {
        let Some(readings) = self.readings.as_deref() else {
            unreachable!("they have been listed")
        };
        for &found in &readings.matches {
            let step = self.extend(machine, readings.start, found);
            let end = match step {
                Step::Token((Ok(Terminal::END), _)) => return step,
                Step::Token((Ok(_), Span { end, .. })) | Step::Skip(end) => end,
                _ => return step,
            };
            let Match { candidate, .. } = found;
            if !candidate.is_guarded()
                || machine.guard(candidate.pattern, self.slice(readings.start, end))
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
        let step = match if mode.is_none() { self.scan_at(at) } else { Err(at) } {
            Ok((_, Span { start: end, .. })) | Err(end) if end > at => Step::Skip(end),
            Ok((token, span)) => Step::Token((Ok(token), span)),
            // Without soft tokens first: a long one that is refused later would be read on every line.
            Err(_) => match self.step(machine, mode, at, &mut |_| false) {
                Step::Skip(_) if machine.dfa().needs_context => {
                    self.step(machine, mode, at, &mut |_| true)
                }
                step => step,
            },
        };
        self.settle();
        match step {
            Step::Skip(end) => Some(end),
            Step::Token((Ok(Terminal::END), _)) if C::IS_CHUNK => Some(at),
            _ => None,
        }
    }

    pub(super) fn settle(&mut self) {
        if let Some(readings) = self.readings.as_deref_mut().filter(|_| M::ASKS_LATE) {
            readings.acceptable.clear();
        }
    }

    /// Calls `work` with the lines and a way to find skips, if the grammar has `layout`.
    #[inline(always)]
    pub(super) fn by_layout<R>(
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
    pub(super) fn lex(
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
        let text = self.lexer.text;
        let piece = Piece { text: &text, is_last: self.is_last };
        let mut at = from.moved_to(from.offset.max(text.first_line()));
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
                        if span.start == text.end()
                            && !accepts(token)
                            && !accepts(Terminal::END) =>
                    {
                        return self.lexeme((Ok(Terminal::END), span), at);
                    }
                    Some(lexed) => return self.lexeme(lexed, next),
                    None if C::IS_CHUNK
                        && self.lines().is_some_and(|lines| lines.is_paused(next)) =>
                    {
                        return self.lexeme((Ok(Terminal::END), Span::empty_at(next.offset)), next);
                    }
                    None => at = next,
                }
            }
            let scanned = match Self::IS_PLAIN || mode.is_some() || core::mem::take(&mut is_scanned)
            {
                true => Err(at.offset),
                false => self.scan_at(at.offset),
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
        let is_end = at.offset == self.lexer.text.end() && self.open_chunk().is_none();
        self.lines().is_some_and(|lines| is_end || lines.is_measuring(at, accepts))
    }

    /// Whether there is a line end at `at`, and the parser accepts its token.
    fn can_end_line(&mut self, at: Position, accepts: &mut dyn FnMut(Terminal) -> bool) -> bool {
        let text = self.lexer.text;
        self.lines().is_some_and(|lines| lines.newline_at(&text, at).is_some_and(accepts))
    }

    /// The lexeme for a token of the text, which was read from `at`.
    #[inline(always)]
    pub(super) fn taken(&mut self, lexed: Lexed, at: Position) -> Lexeme {
        let mut lexeme = self.lexeme(lexed, at.moved_to(lexed.1.end));
        if let Some(lines) = self.lines().filter(|_| lexeme.token != Terminal::END) {
            lexeme.next = lines.after(lexeme.next, lexeme.token);
        }
        lexeme
    }

    #[inline(always)]
    fn lexeme(&mut self, (token, span): Lexed, next: Position) -> Lexeme {
        self.flaw = token.err();
        let place = (!span.is_empty()).then_some(span.start);
        Lexeme { token: token.unwrap_or(self.invalid), span, place, next }
    }
}
