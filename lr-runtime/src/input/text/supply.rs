//! Text as the input of the careful driver, of recovery and of the push parser.

use super::lex::Step;
use super::{Cut, TextInput};
use crate::Span;
use crate::chars::Chars;
use crate::driver::{Careful, Change, Context, Found, Lexeme, Sprint, Supply, Undecided, sprint};
use crate::lexer::{Lines, Position};
use crate::machine::Lex;
use crate::tables::Terminal;

/// Recovery looks at a position many times, so it keeps what took this many bytes to lex.
const WORTH_KEEPING: usize = 256;

impl<'input, M: Lex<'input, E>, E, C: Cut> Supply<M, E> for TextInput<'input, M, E, C> {
    fn read(&mut self, machine: &M, from: Position, context: Context<'_>) -> Lexeme {
        let key = (from.offset.saturating_sub(self.lexer.text.base), ());
        if let Some(lexed) = self.kept.as_ref().and_then(|kept| kept.get(&key).copied()) {
            return self.taken(lexed, from);
        }
        let (Context { row, accepts }, mut can_be_kept) = (context, Self::IS_PLAIN);
        let scanned = if Self::IS_PLAIN { self.scan_at(from.offset) } else { Err(from.offset) };
        let lexeme = match scanned {
            Ok((token, span)) => self.taken((Ok(token), span), from),
            Err(stop) => {
                let accepts = &mut |token| {
                    can_be_kept = false;
                    accepts(token)
                };
                self.lex(machine, from.moved_to(stop), Self::IS_PLAIN, Context { row, accepts })
            }
        };
        let span = lexeme.span;
        if lexeme.token == Terminal::END
            && let Some(chunk) = self.open_chunk()
        {
            chunk.is_starved.set(true);
            return lexeme;
        }
        match span.end.saturating_sub(from.offset) {
            ..=WORTH_KEEPING => {}
            _ if can_be_kept => {
                let lexed = (self.flaw.map_or(Ok(lexeme.token), Err), span);
                self.kept.get_or_insert_default().insert(key, lexed);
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
        if C::IS_CHUNK && lexeme.token == Terminal::END {
            return (lexeme, false);
        }
        let is_acceptable = self.readings().contains(&lexeme.token);
        self.settle();
        (lexeme, is_acceptable)
    }

    #[inline]
    fn release(&mut self, at: Position) -> Position {
        self.lines().map_or(at, |lines| lines.release(at))
    }

    fn sprint(&mut self, parser: &mut Careful<M, E>, at: &mut Position) -> Option<Sprint<E>> {
        if !Self::IS_PLAIN || self.dfa.needs_context || at.offset != parser.end() {
            return None;
        }
        self.visible = self.lexer.visible_at(at.offset);
        let sprint = sprint(parser, self, &mut None);
        *at = at.moved_to(sprint.end);
        Some(sprint)
    }

    fn changed(&mut self, machine: &M, at: Position, change: Change) -> Position {
        let text = self.lexer.text;
        let changed = self.by_layout(machine, None, |lines, skip| match change {
            Change::Inserted(token, _) => lines.inserted(&text, at, token, skip),
            Change::Deleted(lexeme) => {
                let next = lines.without(lexeme.next, lexeme.token, true);
                lines.with_brackets(next, at)
            }
            Change::Skipped(lexeme) => lines.without(lexeme.next, lexeme.token, true),
            Change::Dropped(row) => lines.without(at, lines.token_on_top(row), false),
            Change::GivenUp(row) => lines.without(at, lines.token_on_top(row), true),
            Change::Closed => lines.closed(at, text.end()),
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
                changed.moved_to(changed.offset.max(next.start))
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

    fn layout(&self) -> Option<(&Lines, &Chars<'_>)> {
        Some((self.lines.as_deref().filter(|_| M::HAS_LAYOUT)?, &self.lexer.text))
    }

    fn take_work(&mut self) -> usize {
        core::mem::take(&mut self.work)
    }

    fn found(&self, lexeme: Lexeme) -> Found<'_> {
        self.describe(lexeme.span)
    }

    fn is_starved(&self) -> bool {
        self.open_chunk().is_some_and(|chunk| chunk.is_starved.get())
    }

    fn text(&self, span: Span) -> Option<Chars<'_>> {
        Some(self.lexer.text.part(span))
    }

    fn push(&mut self, machine: &mut M, lexeme: Lexeme) -> Result<(), E> {
        machine.push_text(lexeme.token, self.text, self.lexer.text.base, lexeme.span)
    }

    fn shelve(&mut self, machine: &mut M, Lexeme { span, .. }: Lexeme) {
        let shelver = self.shelver.expect("only a piece ends before the input does");
        shelver(machine, self.slice(span.start, span.end));
    }
}
