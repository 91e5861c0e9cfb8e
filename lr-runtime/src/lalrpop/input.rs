//! The two kinds of input, as tokens with locations. Neither knows what the parser can accept.

use super::Fault;
use crate::Span;
use crate::driver::{Context, Supply, Undecided};
use crate::input::TextInput;
use crate::lexer::Position;
use crate::machine::{Classify, Lex};
use crate::tables::Terminal;
use alloc::format;
use alloc::string::String;

/// What another lexer's iterator may give: `(L, T, L)` or `Result<(L, T, L), E>`, and where the
/// location `L` is `()` also `T` or `Result<T, E>`.
#[diagnostic::on_unimplemented(
    message = "this parser cannot take `{Self}` as a token",
    note = "it takes `({L}, {T}, {L})`, or a `Result` of that and `{E}`"
)]
pub trait Item<L, T, E> {
    /// The token between its start and its end.
    ///
    /// # Errors
    ///
    /// What the lexer has failed with.
    fn into_triple(self) -> Result<(L, T, L), E>;
}

impl<L, T, E> Item<L, T, E> for (L, T, L) {
    #[inline]
    fn into_triple(self) -> Result<(L, T, L), E> {
        Ok(self)
    }
}

impl<L, T, E> Item<L, T, E> for Result<(L, T, L), E> {
    #[inline]
    fn into_triple(self) -> Self {
        self
    }
}

impl<T, E> Item<(), T, E> for T {
    #[inline]
    fn into_triple(self) -> Result<((), T, ()), E> {
        Ok(((), self, ()))
    }
}

impl<T, E> Item<(), T, E> for Result<T, E> {
    #[inline]
    fn into_triple(self) -> Result<((), T, ()), E> {
        self.map(|token| ((), token, ()))
    }
}

/// A token of the input, or `None` at its end.
pub(super) type Read<L, Payload> = Option<(Terminal, (L, Payload, L))>;

/// Tokens `T` for the machine `M`, whose actions fail with `X`.
pub(super) trait Input<M, X, L, T, E> {
    /// What a token's value is made from.
    type Payload;

    fn next(&mut self, machine: &M) -> Result<Read<L, Self::Payload>, Fault<L, T, E>>;

    fn push(&self, machine: &mut M, terminal: Terminal, payload: Self::Payload) -> Result<(), X>;

    /// The token called `name` as an error holds it.
    fn token(&self, name: &str, payload: &Self::Payload) -> T;
}

/// A token's `name` in the tables, with a literal as LALRPOP writes it.
pub(super) fn spelled(name: &str) -> String {
    let literal = name.strip_prefix('`').and_then(|name| name.strip_suffix('`'));
    literal.map_or_else(|| name.into(), |text| format!("{text:?}"))
}

/// Another lexer's iterator.
pub(super) struct Items<I>(pub(super) I);

impl<M, X, L, T: Clone, E, I> Input<M, X, L, T, E> for Items<I>
where
    M: Classify<T, X>,
    I: Iterator<Item: Item<L, T, E>>,
{
    type Payload = T;

    #[inline]
    fn next(&mut self, machine: &M) -> Result<Read<L, T>, Fault<L, T, E>> {
        let Some(item) = self.0.next() else { return Ok(None) };
        let triple = item.into_triple().map_err(|error| Fault::User { error })?;
        let mut terminal = M::terminal(&triple.1);
        while M::ASKS_LATE
            && let Some(other) = M::otherwise(&triple.1, terminal)
            && !machine.guard(&triple.1, terminal)
        {
            terminal = other;
        }
        Ok(Some((terminal, triple)))
    }

    #[inline]
    fn push(&self, machine: &mut M, terminal: Terminal, token: T) -> Result<(), X> {
        machine.push_token(terminal, token)
    }

    fn token(&self, _: &str, token: &T) -> T {
        token.clone()
    }
}

/// A text under the built-in lexer.
pub(super) struct Words<'input, M: Lex<'input, X>, X, T> {
    lexer: TextInput<'input, M, X>,
    at: Position,
    text: &'input str,
    token: fn(&str, &'input str) -> T,
}

impl<'input, M: Lex<'input, X, Text = str>, X, T> Words<'input, M, X, T> {
    pub(super) fn new(machine: &M, text: &'input str, token: fn(&str, &'input str) -> T) -> Self {
        Self { lexer: TextInput::new(machine, text), at: Position::default(), text, token }
    }
}

impl<'input, M: Lex<'input, X, Text = str>, X, T, E> Input<M, X, usize, T, E>
    for Words<'input, M, X, T>
{
    type Payload = Span;

    #[inline]
    fn next(&mut self, machine: &M) -> Result<Read<usize, Span>, Fault<usize, T, E>> {
        let anywhere = Context { row: None, accepts: &mut |_| true };
        let mut lexeme = self.lexer.read(machine, self.at, anywhere);
        if !self.lexer.readings().is_empty() {
            lexeme = self.lexer.decide(machine, lexeme).0;
        }
        self.at = self.lexer.release(lexeme.next);
        let span = lexeme.span;
        match lexeme.token {
            Terminal::END => Ok(None),
            token if token == machine.tables().invalid() => {
                Err(Fault::InvalidToken { location: span.start })
            }
            token => Ok(Some((token, (span.start, span, span.end)))),
        }
    }

    #[inline]
    fn push(&self, machine: &mut M, terminal: Terminal, span: Span) -> Result<(), X> {
        machine.push_text(terminal, self.text, 0, span)
    }

    fn token(&self, name: &str, &span: &Span) -> T {
        (self.token)(name, &self.text[span])
    }
}
