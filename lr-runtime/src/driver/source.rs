//! What the careful driver, recovery and the push parser ask of their input.

use super::{Careful, Found, Sprint};
use crate::Span;
use crate::chars::Chars;
use crate::lexer::{Lines, Position};
use crate::machine::Actions;
use crate::tables::{Row, Tables, Terminal};
use core::marker::PhantomData;

/// A token in a [`Supply`].
#[derive(Clone, Copy)]
pub(crate) struct Lexeme {
    pub(crate) token: Terminal,
    pub(crate) span: Span,
    /// The offset of its first byte or its item. `None` if it is made of no input, and so counts as
    /// an empty symbol.
    pub(crate) place: Option<usize>,
    /// Where to ask for the token after it.
    pub(crate) next: Position,
}

/// The parser, real or imagined, for which a token is read.
pub(crate) struct Context<'a> {
    /// `None` where that is several, or not known yet.
    pub(crate) row: Option<Row>,
    pub(crate) accepts: &'a mut dyn FnMut(Terminal) -> bool,
}

/// What recovery does, of which `layout` must know.
#[derive(Clone, Copy)]
pub(crate) enum Change {
    /// Before the token with this span.
    Inserted(Terminal, Span),
    Deleted(Lexeme),
    /// The symbol on top in this row is dropped.
    Dropped(Row),
    /// These two are the same for an `error` rule, which leaves brackets as the text has them.
    Skipped(Lexeme),
    GivenUp(Row),
    /// All that was open at the end of the input has been closed.
    Closed,
}

impl Change {
    /// The position after this change at `at`, in input without `layout`.
    #[inline]
    pub(crate) fn moves(self, at: Position) -> Position {
        match self {
            Self::Deleted(lexeme) | Self::Skipped(lexeme) => lexeme.next,
            _ => at,
        }
    }
}

/// A token that is read, but that guards have yet to decide.
pub(crate) trait Undecided {
    /// What the token that was last read may be, as far as the parser can accept it. Empty if it is
    /// decided.
    fn readings(&self) -> &[Terminal];

    /// Whether the last token, read as `token`, can be one that starts a fork.
    #[inline]
    fn splits(&self, tables: &Tables, token: Terminal) -> bool {
        tables.splits(token) || self.readings().iter().any(|&token| tables.splits(token))
    }
}

/// Tokens for the machine `M` that can be looked at ahead of the parse, and more than once.
pub(crate) trait Supply<M, E>: Undecided {
    /// The token at `at`, or the first of its [readings](Undecided::readings).
    fn read(&mut self, machine: &M, at: Position, context: Context<'_>) -> Lexeme;

    /// Asks the guards about the token that was last read. The flag says whether the parser could
    /// accept the result then.
    fn decide(&mut self, machine: &M, lexeme: Lexeme) -> (Lexeme, bool);

    /// No position but `at` will be asked for again, and that only as it is returned.
    fn release(&mut self, at: Position) -> Position;

    /// Has the fast driver take what it safely can from `at` on, which is released, and moves that.
    fn sprint(&mut self, parser: &mut Careful<M, E>, at: &mut Position) -> Option<Sprint<E>>
    where
        M: Actions<E>;

    fn changed(&mut self, _machine: &M, at: Position, change: Change) -> Position {
        change.moves(at)
    }

    /// Equal for positions from which the same tokens follow.
    fn summary(&self, at: Position) -> [usize; 2] {
        [at.offset, 0]
    }

    /// The state of `layout`, if the input has that.
    fn layout(&self) -> Option<(&Lines, &Chars<'_>)> {
        None
    }

    /// The bytes that were lexed again and not kept since the last call, for budgets.
    fn take_work(&mut self) -> usize {
        0
    }

    /// Whether any token was read as the end of the input because it reaches the end of a chunk.
    fn is_starved(&self) -> bool {
        false
    }

    /// How to speak of `lexeme`, which was the last to be read.
    fn found(&self, lexeme: Lexeme) -> Found<'_>;

    /// The text in `span`, if the input is text.
    fn text(&self, span: Span) -> Option<Chars<'_>>;

    /// Hands the value of `lexeme` to `machine`.
    fn push(&mut self, machine: &mut M, lexeme: Lexeme) -> Result<(), E>;

    /// Has `machine` keep what that value is made from, because this supply is about to end.
    fn shelve(&mut self, machine: &mut M, lexeme: Lexeme);
}

/// A [`Supply`] with its machine as it stands, so that races and the planning of a recovery are
/// compiled once.
pub(crate) trait Source {
    /// The token, decided at once, and the work that it took.
    fn peek(&mut self, at: Position, context: Context<'_>) -> (Lexeme, usize);
    fn changed(&mut self, at: Position, change: Change) -> Position;
    fn summary(&self, at: Position) -> [usize; 2];
    fn is_in_brackets(&self, at: Position) -> bool;
    fn is_starved(&self) -> bool;
}

pub(crate) struct Ahead<'a, M, S, E> {
    machine: &'a M,
    supply: &'a mut S,
    pub(crate) has_asked_guard: bool,
    error: PhantomData<E>,
}

impl<'a, M, S, E> Ahead<'a, M, S, E> {
    pub(crate) fn new(machine: &'a M, supply: &'a mut S) -> Self {
        Self { machine, supply, has_asked_guard: false, error: PhantomData }
    }
}

impl<M, S: Supply<M, E>, E> Source for Ahead<'_, M, S, E> {
    fn peek(&mut self, at: Position, context: Context<'_>) -> (Lexeme, usize) {
        self.supply.take_work();
        let mut lexeme = self.supply.read(self.machine, at, context);
        if !self.supply.readings().is_empty() {
            (lexeme, self.has_asked_guard) = (self.supply.decide(self.machine, lexeme).0, true);
        }
        (lexeme, self.supply.take_work())
    }

    fn changed(&mut self, at: Position, change: Change) -> Position {
        self.supply.changed(self.machine, at, change)
    }

    fn summary(&self, at: Position) -> [usize; 2] {
        self.supply.summary(at)
    }

    fn is_in_brackets(&self, at: Position) -> bool {
        self.supply.layout().is_some_and(|(lines, _)| lines.is_in_brackets(at))
    }

    fn is_starved(&self) -> bool {
        self.supply.is_starved()
    }
}
