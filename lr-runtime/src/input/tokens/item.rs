//! What another lexer's iterator may give.

use crate::Span;
use crate::driver::Found;
use crate::error::Kept;
use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use core::fmt::Debug;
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
pub(super) type Lexed<Tok> = Result<Tok, Box<Complaint>>;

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

    pub(super) fn found(&self) -> Found<'_> {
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
