//! What the fast loop reads tokens from, and how that takes over at a fork.

use super::Moves;
use crate::driver::{
    Forked, Found, Leaf, Lexeme, Origin, Race, Raced, Rules, Scratch, States, Stop, Supply, Top,
    Undecided,
};
use crate::handle::Slot;
use crate::lexer::Position;
use crate::machine::Actions;
use crate::tables::Terminal;
use crate::{Error, Span};

/// Tokens, one at a time.
pub(crate) trait Stream<M, E>: Undecided {
    /// What a token's value is made from.
    type Payload;
    /// Whether a token with an empty span counts as an empty symbol.
    const HAS_EMPTY_SYMBOLS: bool = false;
    /// Whether it can be [open](Self::is_open).
    const IS_CHUNK: bool = false;
    /// Whether a token that fails or might be refused is [put back](Self::put_back), with a pause.
    const IS_WARY: bool = false;

    /// Whether more input may follow, so that its end is a pause.
    fn is_open(&self) -> bool {
        false
    }

    /// The token after the one that ends at `top.end`. The stack is there for a lexer that asks
    /// what the parser can accept.
    fn next(
        &mut self,
        machine: &M,
        slots: &[Slot],
        top: &mut Top,
    ) -> (Terminal, Span, Self::Payload);

    /// Asks the guards about the last token. The flag says whether the parser could accept the
    /// result when it was read.
    fn decide(
        &mut self,
        machine: &M,
        token: Terminal,
        span: Span,
        payload: &Self::Payload,
    ) -> (Terminal, Span, bool);

    /// Follows the token's route, and gives the `payload` back if that ends before the token is taken.
    fn route(
        &mut self,
        machine: &mut M,
        moves: &mut Moves<'_>,
        payload: Self::Payload,
    ) -> Result<Option<Self::Payload>, Error<E>>;

    fn push(
        &mut self,
        machine: &mut M,
        token: Terminal,
        span: Span,
        payload: Self::Payload,
    ) -> Result<(), E>;

    /// Takes the last token back, or what is left of it.
    fn put_back(&mut self, _: Terminal, _: Span, _: Snag<Self::Payload, E>) {}

    /// How to speak of the last token.
    fn found(&self, span: Span) -> Found<'_>;

    /// Whether the last token is a text that may be several. It is given as an invalid one, for which
    /// such a grammar's tables make no reduction, and the stream stays before it.
    fn is_several(&self) -> bool {
        false
    }

    /// Calls [`Split::run`] with the rest of the input, from the `last` token on.
    fn fork(
        &mut self,
        split: Split<'_, M>,
        last: (Terminal, Span, Self::Payload),
    ) -> Result<Joined, Error<E>>;
}

/// Why the loop cannot go on to the next token.
pub(crate) enum Snag<Payload, E> {
    /// The table has no single move for this one.
    Refused(Payload),
    /// An action has failed before the token was known to be good.
    FailedEarly(Error<E>),
    Failed(Error<E>),
}

/// The parser where a fork begins.
pub(crate) struct Split<'a, M> {
    pub(crate) machine: &'a mut M,
    pub(in crate::driver) states: &'a mut States,
    pub(in crate::driver) race: &'a mut Race,
}

/// How a fork has ended.
pub(crate) enum Joined {
    /// One reading is left, and the real stack has caught up with it.
    At(Position),
    /// It is still open where a chunk ends.
    Paused(Position),
    Accepted,
    /// No reading takes its first token.
    Refused,
}

impl<M> Split<'_, M> {
    /// Parses on from `at`, after the `first` token if that is read. `scratch` is the one that has
    /// seen the stack last.
    pub(crate) fn run<E>(
        &mut self,
        source: &mut impl Supply<M, E>,
        scratch: &mut Scratch,
        first: Option<Lexeme>,
        at: Position,
    ) -> Result<Joined, Error<E>>
    where
        M: Actions<E>,
    {
        let mut forked =
            Forked { machine: self.machine, states: self.states, scratch, race: self.race };
        forked.open();
        if let Some(lexeme) = first
            && !forked.feed(Leaf { lexeme, from: at, origin: Origin::Input })?
        {
            return Ok(Joined::Refused);
        }
        match forked
            .run(source, at, Rules { is_last: true, breaks_ties: false })
            .map_err(Stop::into_error)?
        {
            Raced::Decided(at) => Ok(Joined::At(at)),
            Raced::Paused(at) => Ok(Joined::Paused(at)),
            Raced::Accepted => Ok(Joined::Accepted),
        }
    }
}
