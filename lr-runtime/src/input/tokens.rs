//! Another lexer's tokens as the input of both drivers.

use crate::Span;
use crate::driver::fast::Stream;
use crate::driver::{Context, Found, Lexeme, Probe, Scratch, Supply, Top, Undecided};
use crate::error::Kept;
use crate::handle::Slot;
use crate::lexer::Position;
use crate::machine::Classify;
use crate::tables::Terminal;
use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Debug;
use core::marker::PhantomData;
use core::ops::Range;

/// What a parser with `tokens from Tok` takes as a token.
///
/// | Type | Span |
/// |---|---|
/// | `Tok` | its index: `n..n + 1` |
/// | `(Tok, Range<usize>)` | the range |
/// | `(Result<Tok, E>, Range<usize>)`, as from logos' `spanned()` | the range; an `Err` is an [invalid token](crate::ErrorKind::InvalidToken) |
///
/// ```
/// # lr_runtime::grammar! { parser Pairs; tokens from char { "(" = '('; ")" = ')'; } pub Pair { "(" ")" } }
/// let error = Pairs::pair().parse_tokens([('(', 10..11), ('(', 20..21)]).unwrap_err();
/// assert_eq!(error.span().range(), 20..21);
/// ```
#[diagnostic::on_unimplemented(
    message = "a parser with `tokens from {Tok}` cannot take `{Self}` as a token",
    note = "it takes `{Tok}`, `({Tok}, Range<usize>)` or `(Result<{Tok}, E>, Range<usize>)` with `E: Debug`"
)]
pub trait IntoToken<Tok>: Split<Tok> {}

impl<Tok> IntoToken<Tok> for Tok {}
impl<Tok> IntoToken<Tok> for (Tok, Range<usize>) {}
impl<Tok, E: Debug> IntoToken<Tok> for (Result<Tok, E>, Range<usize>) {}

/// A token, or the lexer's complaint.
type Lexed<Tok> = Result<Tok, Box<Complaint>>;

pub struct Complaint {
    message: String,
    value: Option<Kept>,
}

impl Complaint {
    #[cold]
    fn new(error: &dyn Debug, value: Option<Kept>) -> Box<Self> {
        let message = match format!("{error:?}").as_str() {
            "()" => "invalid token".into(),
            reason => format!("invalid token: {reason}"),
        };
        Box::new(Self { message, value })
    }

    fn found(&self) -> Found<'_> {
        Found::Flaw(self.message.clone(), self.value.clone())
    }
}

/// Makes an item of another lexer keep its error as a value, for
/// [`Error::lexer_error`](crate::Error::lexer_error). Without this, only its `Debug` form is kept.
///
/// ```
/// # lr_runtime::grammar! { parser Digits; tokens from u8 { DIGIT = 0..=9; } pub All { DIGIT* } }
/// let items = [("7".parse::<u8>(), 0..1), ("x".parse(), 1..2)];
/// let error = Digits::all().parse_tokens(items.map(lr_runtime::keep_error)).unwrap_err();
/// assert!(error.lexer_error::<std::num::ParseIntError>().is_some());
/// ```
pub fn keep_error<Tok, E: Debug + Clone + Send + Sync + 'static>(
    (token, range): (Result<Tok, E>, Range<usize>),
) -> impl IntoToken<Tok> {
    Keeping(
        token.map_err(|error| Complaint::new(&error, Some(Kept::new(error.clone())))),
        range.into(),
    )
}

struct Keeping<Tok>(Lexed<Tok>, Span);

impl<Tok> IntoToken<Tok> for Keeping<Tok> {}

impl<Tok> Split<Tok> for Keeping<Tok> {
    #[inline(always)]
    fn split(self, _: usize) -> (Lexed<Tok>, Span) {
        (self.0, self.1)
    }
}

/// Out of users' reach, which seals [`IntoToken`].
pub trait Split<Tok> {
    /// The token before it ends at `end`.
    fn split(self, end: usize) -> (Lexed<Tok>, Span);
}

impl<Tok> Split<Tok> for Tok {
    #[inline(always)]
    fn split(self, end: usize) -> (Lexed<Tok>, Span) {
        (Ok(self), Span { start: end, end: end.wrapping_add(1) })
    }
}

impl<Tok> Split<Tok> for (Tok, Range<usize>) {
    #[inline(always)]
    fn split(self, _: usize) -> (Lexed<Tok>, Span) {
        (Ok(self.0), self.1.into())
    }
}

impl<Tok, E: Debug> Split<Tok> for (Result<Tok, E>, Range<usize>) {
    #[inline(always)]
    fn split(self, _: usize) -> (Lexed<Tok>, Span) {
        (self.0.map_err(|error| Complaint::new(&error, None)), self.1.into())
    }
}

/// Lists in `readings` what `token` may be, from `first` on, as far as the parser `accepts` it, and
/// gives one of them.
fn list<M: Classify<Tok, E>, Tok, E>(
    machine: &M,
    token: &Tok,
    first: Terminal,
    readings: &mut Vec<Terminal>,
    accepts: &mut dyn FnMut(Terminal) -> bool,
) -> Terminal {
    let all = core::iter::successors(Some(first), |&terminal| M::otherwise(token, terminal));
    readings.extend(all.filter(|&terminal| accepts(terminal)));
    readings.first().copied().unwrap_or_else(|| choose(machine, token, readings).0)
}

/// What the guards make of `token`, and whether that is among its `readings`, which are then over.
fn choose<M: Classify<Tok, E>, Tok, E>(
    machine: &M,
    token: &Tok,
    readings: &mut Vec<Terminal>,
) -> (Terminal, bool) {
    let mut terminal = M::terminal(token);
    while let Some(other) =
        M::otherwise(token, terminal).filter(|_| !machine.guard(token, terminal))
    {
        terminal = other;
    }
    (terminal, readings.drain(..).any(|reading| reading == terminal))
}

pub(crate) struct TokenStream<I, Tok> {
    items: I,
    /// The readings of the last token, and what it takes to find them.
    undecided: Option<Box<(Vec<Terminal>, Scratch)>>,
    complaint: Option<Box<Complaint>>,
    token: PhantomData<fn() -> Tok>,
}

impl<I, Tok> TokenStream<I, Tok> {
    #[inline]
    pub(crate) fn new(items: I) -> Self {
        Self { items, undecided: None, complaint: None, token: PhantomData }
    }
}

impl<I, Tok> Undecided for TokenStream<I, Tok> {
    fn readings(&self) -> &[Terminal] {
        self.undecided.as_ref().map_or(&[], |undecided| &undecided.0)
    }
}

impl<M: Classify<Tok, E>, I: Iterator<Item: IntoToken<Tok>>, Tok, E> Stream<M, E>
    for TokenStream<I, Tok>
{
    type Payload = Option<Tok>;

    #[inline(always)]
    fn next(
        &mut self,
        machine: &M,
        slots: &[Slot],
        top: &mut Top,
    ) -> (Terminal, Span, Option<Tok>) {
        let Some(item) = self.items.next() else {
            return (Terminal::END, Span::empty_at(top.end), None);
        };
        match item.split(top.end) {
            (Ok(token), span) => {
                let mut terminal = M::terminal(&token);
                if M::ASKS_LATE && M::otherwise(&token, terminal).is_some() {
                    let (readings, scratch) = &mut **self.undecided.get_or_insert_default();
                    let mut probe = Probe::new(machine.tables(), slots, top, scratch);
                    terminal = list(machine, &token, terminal, readings, &mut |each| {
                        probe.accepts(probe.here(), each)
                    });
                }
                (terminal, span, Some(token))
            }
            (Err(complaint), span) => {
                self.complaint = Some(complaint);
                (machine.tables().invalid(), span, None)
            }
        }
    }

    fn decide(
        &mut self,
        machine: &M,
        _: Terminal,
        span: Span,
        token: &Option<Tok>,
    ) -> (Terminal, Span, bool) {
        let (Some(token), Some(undecided)) = (token, &mut self.undecided) else {
            unreachable!("it has readings")
        };
        let (terminal, is_acceptable) = choose(machine, token, &mut undecided.0);
        (terminal, span, is_acceptable)
    }

    #[inline(always)]
    fn push(
        &mut self,
        machine: &mut M,
        terminal: Terminal,
        _: Span,
        token: Option<Tok>,
    ) -> Result<(), E> {
        match token {
            Some(token) => machine.push_token(terminal, token),
            None => Ok(()),
        }
    }

    #[inline(always)]
    fn found(&self, _: Span) -> Found<'_> {
        self.complaint.as_deref().map_or(Found::Token, Complaint::found)
    }
}

/// The tokens that have been looked at and not yet released.
pub(crate) struct TokenBuffer<I, Tok, M, E> {
    items: core::iter::Fuse<I>,
    /// Each token is there until its value is taken.
    ahead: VecDeque<(Terminal, Span, Option<Lexed<Tok>>)>,
    readings: Vec<Terminal>,
    released: usize,
    end: usize,
    invalid: Terminal,
    machine: PhantomData<fn(M, E)>,
}

impl<M: Classify<Tok, E>, I: Iterator, Tok, E> TokenBuffer<I, Tok, M, E> {
    /// The token before `items` ends at `end`.
    pub(crate) fn new(machine: &M, items: I, end: usize) -> Self {
        let invalid = machine.tables().invalid();
        Self {
            items: items.fuse(),
            ahead: VecDeque::new(),
            readings: Vec::new(),
            released: 0,
            end,
            invalid,
            machine: PhantomData,
        }
    }
}

impl<I, Tok, M: Classify<Tok, E>, E> Undecided for TokenBuffer<I, Tok, M, E> {
    fn readings(&self) -> &[Terminal] {
        if M::ASKS_LATE { &self.readings } else { &[] }
    }
}

impl<M: Classify<Tok, E>, I: Iterator<Item: IntoToken<Tok>>, Tok, E> Supply<M, E>
    for TokenBuffer<I, Tok, M, E>
{
    fn read(&mut self, machine: &M, at: Position, context: Context<'_>) -> Lexeme {
        self.readings.clear();
        loop {
            if let Some(&(mut token, span, ref lexed)) = self.ahead.get(at.offset - self.released) {
                if M::ASKS_LATE
                    && let Some(Ok(value)) = lexed
                    && M::otherwise(value, token).is_some()
                {
                    token = list(machine, value, token, &mut self.readings, context.accepts);
                }
                return Lexeme {
                    token,
                    span,
                    place: Some(at.offset),
                    next: at.moved_to(at.offset + 1),
                };
            }
            let Some(item) = self.items.next() else {
                return Lexeme {
                    token: Terminal::END,
                    span: Span::empty_at(self.end),
                    place: None,
                    next: at,
                };
            };
            let (token, span) = item.split(self.end);
            self.end = span.end;
            self.ahead.push_back((
                token.as_ref().map_or(self.invalid, M::terminal),
                span,
                Some(token),
            ));
        }
    }

    fn decide(&mut self, machine: &M, lexeme: Lexeme) -> (Lexeme, bool) {
        let (_, _, Some(Ok(value))) = &self.ahead[lexeme.next.offset - 1 - self.released] else {
            unreachable!("it has readings")
        };
        let (token, is_acceptable) = choose(machine, value, &mut self.readings);
        (Lexeme { token, ..lexeme }, is_acceptable)
    }

    fn release(&mut self, at: Position) -> Position {
        while self.released < at.offset && self.ahead.pop_front().is_some() {
            self.released += 1;
        }
        at
    }

    fn found(&self, lexeme: Lexeme) -> Found<'_> {
        match self.ahead.get(lexeme.next.offset.wrapping_sub(self.released + 1)) {
            Some((_, _, Some(Err(complaint)))) if lexeme.token == self.invalid => complaint.found(),
            _ => Found::Token,
        }
    }

    fn text(&self, _: Span) -> Option<&str> {
        None
    }

    fn push(&mut self, machine: &mut M, lexeme: Lexeme) -> Result<(), E> {
        match self.ahead[lexeme.next.offset - 1 - self.released].2.take() {
            Some(Ok(token)) => machine.push_token(lexeme.token, token),
            _ => Ok(()),
        }
    }
}
