//! One token of the text: by the fast path if that can, and else by modes, `layout`, the DFA, `with`
//! and guards together.

use super::TextInput;
use crate::Span;
use crate::driver::{Context, Lexeme};
use crate::lexer::{Cursor, Flaw, Lexed, Lines, Match, Mode, Piece, Position};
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

/// Tells `machine` of `step` at `start` if it is a skip, which a tree could not lex again.
fn noted<'input, E>(machine: &impl Lex<'input, E>, start: usize, found: Match, step: Step) -> Step {
    if let Step::Skip(end) = step {
        machine.note_skip(found.candidate.pattern, Span { start, end });
    }
    step
}

impl<'input, M: Lex<'input, E>, E> TextInput<'input, M, E> {
    /// Such a grammar tries the fast path before [`Self::lex`], which then needs no copy of it.
    pub(super) const IS_PLAIN: bool = !(M::HAS_MODES || M::HAS_LAYOUT || M::ASKS_LATE);

    /// The next token by the fast path; `Err` has where the DFA must take over.
    #[inline(always)]
    pub(super) fn scan(bytes: &[u8], at: usize) -> Result<(Terminal, Span), usize> {
        let mut cursor = Cursor::new(bytes, at);
        match M::scan(&mut cursor) {
            Some(token) => Ok((token, cursor.span())),
            None => Err(cursor.span().start),
        }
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
            Ok(found) if M::BUILDS_TREE && mode.is_some() => {
                noted(machine, at, found, self.extend(machine, at, found))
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
    pub(super) fn choose(&mut self, machine: &M) -> Step {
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
                return if M::BUILDS_TREE {
                    noted(machine, readings.start, found, step)
                } else {
                    step
                };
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
            // Without soft tokens first: a long one that is refused later would be read on every line.
            Err(_) => match self.step(machine, mode, at, &mut |_| false) {
                Step::Skip(end) if !machine.dfa().needs_context => end,
                Step::Skip(_) => match self.step(machine, mode, at, &mut |_| true) {
                    Step::Skip(end) => end,
                    _ => at,
                },
                _ => at,
            },
        };
        self.settle();
        (end > at).then_some(end)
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
            let scanned = match Self::IS_PLAIN || mode.is_some() || core::mem::take(&mut is_scanned)
            {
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
    pub(super) fn taken(&mut self, lexed: Lexed, at: Position) -> Lexeme {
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
}
