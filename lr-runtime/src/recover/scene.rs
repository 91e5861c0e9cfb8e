//! The parser and the input from an error on, for planning. Nothing is changed through it.

use crate::driver::{Change, Config, Context, Fed, Lexeme, Probe, Source};
use crate::lexer::Position;

/// Lexing so many bytes again counts as one step.
const BYTES_PER_STEP: usize = 32;

/// A token that counts as invalid, whatever the lexer makes of it next time.
#[derive(Clone, Copy)]
pub(super) struct Spoiled(pub(super) Option<Lexeme>);

impl Spoiled {
    pub(super) fn apply(self, lexeme: Lexeme) -> Lexeme {
        match self.0 {
            Some(spoiled) if lexeme.place.is_some() && lexeme.place <= spoiled.place => {
                Lexeme { next: lexeme.next.moved_to(spoiled.next.offset), ..spoiled }
            }
            _ => lexeme,
        }
    }
}

/// The position after `change`, which passes over the `lexeme` at `at`. A `DEDENT` that the parser has
/// not seen comes again, and where that would be at once, it is given up, or skipping would never end.
pub(super) fn past(
    source: &mut dyn Source,
    at: Position,
    lexeme: Lexeme,
    change: fn(Lexeme) -> Change,
) -> Position {
    let after = source.changed(at, change(lexeme));
    let is_stuck = lexeme.place.is_none() && source.summary(after) == source.summary(at);
    if is_stuck { lexeme.next } else { after }
}

pub(super) struct Scene<'a> {
    pub(super) probe: Probe<'a>,
    pub(super) source: &'a mut dyn Source,
    /// The position of the token that was refused, and that token.
    pub(super) at: Position,
    pub(super) refused: Lexeme,
    pub(super) spoiled: Spoiled,
}

impl Scene<'_> {
    /// The token at `at`, for a parser in `config`.
    pub(super) fn peek(&mut self, config: Config, at: Position) -> Lexeme {
        let accepts = &mut |token| self.probe.accepts(config, token);
        let (lexeme, work) = self.source.peek(at, Context { row: config.row(), accepts });
        self.probe.scratch.steps += 1 + work / BYTES_PER_STEP;
        self.spoiled.apply(lexeme)
    }

    /// The first stack without its top symbol, if it has one, and what that makes of `at`.
    pub(super) fn pop(&mut self, config: Config, at: Position) -> Option<(Config, Position)> {
        let (config, row) = self.probe.stack(config, 0)?;
        Some((self.probe.pop(config)?, self.source.changed(at, Change::Dropped(row))))
    }

    /// Whether the next `count` tokens parse, or all that are left.
    pub(super) fn parses(&mut self, config: Config, at: Position, count: usize) -> bool {
        !matches!(self.advance_by(config, at, count), Fed::Refused)
    }

    /// Whether there are `count` more tokens, and they parse.
    pub(super) fn goes_on(&mut self, config: Config, at: Position, count: usize) -> bool {
        matches!(self.advance_by(config, at, count), Fed::Shifted(_))
    }

    fn advance_by(&mut self, mut config: Config, mut at: Position, count: usize) -> Fed {
        for _ in 0..count {
            match self.advance(config, at) {
                (Fed::Shifted(after), lexeme) => (config, at) = (after, lexeme.next),
                (ending, _) => return ending,
            }
        }
        Fed::Shifted(config)
    }

    /// Feeds the token at `at`.
    pub(super) fn advance(&mut self, config: Config, at: Position) -> (Fed, Lexeme) {
        let lexeme = self.peek(config, at);
        (self.probe.feed(config, lexeme.token), lexeme)
    }
}
