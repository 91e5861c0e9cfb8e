//! What a parse fails with.

#[allow(missing_docs)]
pub mod cause;
mod kept;
mod place;
mod render;
mod width;

use crate::Span;
use crate::chars::Chars;
use alloc::boxed::Box;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use cause::{Cause, Finder};
use core::fmt;
pub(crate) use kept::Kept;
use place::Bookmarks;

/// A message quotes at most this many characters of the input.
const MAX_QUOTED: usize = 24;
/// A message tells of at most this many repairs.
const MAX_TOLD: usize = 5;

/// What actions fail with unless the grammar says `type Error = …;`. `?` converts any error that
/// is `Send + Sync + 'static` to it, and strings too.
pub type BoxedError = Box<dyn core::error::Error + Send + Sync>;

/// The reason for an [`Error`]. `E` is what the grammar's actions fail with.
///
/// ```
/// # lr_runtime::grammar! { parser Bytes; tokens { NUM: u8 = s:r"[0-9]+" => s.parse()?; } pub Byte: u8 { NUM } }
/// let kind = |text| Bytes::byte().parse(text).unwrap_err().into_kind();
/// assert!(matches!(kind("1 2"), lr_runtime::ErrorKind::UnexpectedToken));
/// assert!(matches!(kind("300"), lr_runtime::ErrorKind::TokenAction(_)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind<E = BoxedError> {
    /// A token stands where it cannot.
    UnexpectedToken,
    /// The input ends too early.
    UnexpectedEnd,
    /// The lexer refused some input, or made a token that the grammar does not have.
    InvalidToken,
    /// A token's action failed. Recovery can get past this.
    TokenAction(E),
    /// An alternative's action failed, which ends the parse.
    Action(E),
    /// The stack grew past this [limit](crate::Parser::max_depth), which ends the parse.
    TooDeep(usize),
    /// A [push parser](crate::PushParser) was used after its parse had ended in an error.
    Aborted,
    /// A fork has left two parses of some text, and no priority decides between their
    /// [alternatives](Error::alternatives). The input has no other fault in its syntax.
    Ambiguous,
    /// Following all readings of the forks has taken more steps than the input so far allows, which
    /// ends the parse.
    TooManyReadings,
    /// A stream would have to hold back more than this [limit](crate::Parser::max_token_len), for the
    /// token or the fork that begins there. It ends the parse.
    TokenTooLong(usize),
    /// The input is longer than its offsets can count.
    TooLarge,
}

/// One thing that recovery did to get past an error.
///
/// ```
/// # lr_runtime::grammar! { parser Orders; pub Order: u8 { "go" "north" => 1, "stop" => 0 } }
/// let (_, errors) = Orders::order().parse_recovering("go");
/// assert_eq!(errors[0].repairs(), [lr_runtime::Repair::Inserted("`north`", 2)]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Repair {
    /// It inserted the token of this name at this position.
    Inserted(&'static str, usize),
    /// It deleted this token.
    Deleted(Span),
    /// It gave this stretch to an `error` rule, or gave up on it.
    Skipped(Span),
}

/// A bracket that is open at an error.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Unclosed {
    pub(crate) name: &'static str,
    pub(crate) span: Span,
}

/// A token that is one too many. Whether it is found depends on how much of the input was at hand,
/// so all compare as equal.
#[derive(Clone, Copy, Eq)]
struct Stray(Option<Span>);

impl PartialEq for Stray {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// An error at one place of the input.
///
/// ```
/// lr_runtime::grammar! {
///     parser Pairs;
///     pub Pair { "(" "a" "," "b" ")" }
/// }
///
/// let error = Pairs::pair().parse("(a, b").unwrap_err();
/// assert!(matches!(error.kind(), lr_runtime::ErrorKind::UnexpectedEnd));
/// assert_eq!(error.span().start, 5);
/// assert_eq!(error.expected(), ["`)`"]);
/// assert_eq!(error.unclosed().unwrap().range(), 0..1);
/// assert_eq!(error.to_string(), "expected `)`, found end of input");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error<E = BoxedError>(Box<Details<E>>);

#[derive(Clone, PartialEq, Eq)]
struct Details<E> {
    kind: ErrorKind<E>,
    span: Span,
    /// The wording of a syntax error.
    message: String,
    expected: Vec<&'static str>,
    unclosed: Option<Unclosed>,
    stray: Stray,
    alternatives: Option<[&'static str; 2]>,
    repairs: Vec<Repair>,
    /// What the first repairs were done to.
    objects: Vec<String>,
    cause: Finder<E>,
    kept: Option<Kept>,
    bookmarks: Bookmarks,
}

impl<E> Error<E> {
    #[cold]
    #[inline(never)]
    pub(crate) fn new(kind: ErrorKind<E>, span: Span) -> Self {
        Self::syntax(kind, span, String::new(), Vec::new(), None)
    }

    /// The error for an action, of a `kind` that holds what it failed with.
    #[cold]
    #[inline(never)]
    pub(crate) fn of_action(kind: ErrorKind<E>, span: Span, cause: fn(&E) -> Cause<'_>) -> Self {
        let mut error = Self::new(kind, span);
        error.0.cause = Finder(cause);
        error
    }

    pub(crate) fn syntax(
        kind: ErrorKind<E>,
        span: Span,
        message: String,
        expected: Vec<&'static str>,
        unclosed: Option<Unclosed>,
    ) -> Self {
        let (repairs, objects) = Default::default();
        Self(Box::new(Details {
            kind,
            span,
            message,
            expected,
            unclosed,
            stray: Stray(None),
            alternatives: None,
            repairs,
            objects,
            cause: Finder(|_| None),
            kept: None,
            bookmarks: Bookmarks::default(),
        }))
    }

    #[cold]
    pub(crate) fn ambiguous(span: Span, alternatives: [&'static str; 2]) -> Self {
        let message = match alternatives {
            [one, other] if one == other => {
                format!("this is ambiguous: {one} can be split in two ways")
            }
            [one, other] => format!("this is ambiguous: it is both {one} and {other}"),
        };
        let mut error = Self::syntax(ErrorKind::Ambiguous, span, message, Vec::new(), None);
        error.0.alternatives = Some(alternatives);
        error
    }

    #[cold]
    pub(crate) fn too_many_readings(span: Span) -> Self {
        let message = "the input has too many readings up to here to follow them all".into();
        Self::syntax(ErrorKind::TooManyReadings, span, message, Vec::new(), None)
    }

    pub(crate) fn keeping(mut self, kept: Option<Kept>) -> Self {
        self.0.kept = kept;
        self
    }

    pub(crate) fn blaming(mut self, stray: Option<Span>) -> Self {
        self.0.stray = Stray(stray);
        self
    }

    /// Lets the `errors` of one parse find their lines together.
    pub(crate) fn share_bookmarks(errors: &mut [Self]) {
        if errors.len() < 2 {
            return;
        }
        let spans =
            errors.iter().flat_map(|error| [Some(error.span()), error.unclosed(), error.stray()]);
        let bookmarks = Bookmarks::new(spans.flatten().map(|span| span.start).collect());
        errors.iter_mut().for_each(|error| error.0.bookmarks = bookmarks.clone());
    }

    /// Adds `repair`, joining a skip to the one before it. `object` words what it was done to.
    pub(crate) fn record(&mut self, mut repair: Repair, object: impl FnOnce(Repair) -> String) {
        let Details { repairs, objects, .. } = &mut *self.0;
        if let (Repair::Skipped(added), Some(&Repair::Skipped(known))) = (repair, repairs.last()) {
            repair = Repair::Skipped(known.to(added));
            repairs.pop();
            objects.truncate(repairs.len());
        }
        repairs.push(repair);
        if repairs.len() <= MAX_TOLD {
            objects.push(object(repair));
        }
    }

    /// Where it is: the token at fault, or the alternative whose action failed. At the end of the
    /// input the span is empty.
    pub fn span(&self) -> Span {
        self.0.span
    }

    /// Why it is an error.
    pub fn kind(&self) -> &ErrorKind<E> {
        &self.0.kind
    }

    /// The same, by value.
    pub fn into_kind(self) -> ErrorKind<E> {
        self.0.kind
    }

    /// What the action of a token or an alternative failed with, if that is the reason.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Bytes; tokens { NUM: u8 = s:r"[0-9]+" => s.parse()?; } pub Byte: u8 { NUM } }
    /// let error = Bytes::byte().parse("300").unwrap_err();
    /// assert!(error.action_error().unwrap().is::<std::num::ParseIntError>());
    /// ```
    pub fn action_error(&self) -> Option<&E> {
        match &self.0.kind {
            ErrorKind::TokenAction(error) | ErrorKind::Action(error) => Some(error),
            _ => None,
        }
    }

    /// What another lexer failed with, if that is the reason, it is an `L`, and it came through
    /// [`keep_error`](crate::keep_error).
    pub fn lexer_error<L: 'static>(&self) -> Option<&L> {
        self.0.kept.as_ref()?.get()
    }

    /// All tokens that could have stood there, and no other: a literal as `` `+` ``, a named token
    /// by its label or name, and `end of input`. Empty unless the syntax is at fault.
    pub fn expected(&self) -> &[&'static str] {
        &self.0.expected
    }

    /// The opening bracket that the error may have left unclosed.
    pub fn unclosed(&self) -> Option<Span> {
        self.0.unclosed.map(|bracket| bracket.span)
    }

    /// The token that is one too many, where removing it is the one cheapest repair: the token at
    /// fault, or a `,` or `;` before it. It is a hint, which `==` ignores and later releases may
    /// improve.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Lists; tokens { NUM = r"[0-9]+"; } pub List { "[" NUM ** "," "]" } }
    /// let error = Lists::list().parse("[1, 2,]").unwrap_err();
    /// assert_eq!(error.span().range(), 6..7);
    /// assert_eq!(error.stray().unwrap().range(), 5..6);
    /// ```
    pub fn stray(&self) -> Option<Span> {
        self.0.stray.0
    }

    /// For [`ErrorKind::Ambiguous`], the two alternatives between which the parses part, each as
    /// `` `Rule { symbols }` ``. They are the same if one can be split in two ways. Empty for other
    /// errors.
    pub fn alternatives(&self) -> &[&'static str] {
        self.0.alternatives.as_ref().map_or(&[], |both| both)
    }

    /// What recovery did to get past the error, in order.
    pub fn repairs(&self) -> &[Repair] {
        &self.0.repairs
    }
}

impl<E: fmt::Display> Error<E> {
    /// The message with the file's `name`, line and column, and the line of `text` with a caret
    /// under the place. Columns count characters from 1.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Sums; pub Sum { "1", Sum "+" "1" } }
    /// let text = "1 + + 1";
    /// let error = Sums::sum().parse(text).unwrap_err();
    /// assert_eq!(error.render("sum.txt", text), "\
    /// error: expected `1`, found `+`
    ///  --> sum.txt:1:5
    ///   |
    /// 1 | 1 + + 1
    ///   |     ^");
    /// ```
    pub fn render(&self, name: impl fmt::Display, text: &str) -> String {
        self.draw(&name, &Chars::of(text, 0))
    }

    /// [`render`](Self::render) for input that is `bytes`. Those that are not printable ASCII are
    /// escaped, and columns count bytes.
    ///
    /// ```
    /// # lr_runtime::grammar! { #[input(bytes)] parser Marks; pub Mark { b"\xff" b"ok" } }
    /// let bytes = b"\xff \x00";
    /// let error = Marks::mark().parse(bytes).unwrap_err();
    /// assert_eq!(error.render_bytes("mark.bin", bytes), r"error: expected `ok`, found `\x00`
    ///  --> mark.bin:1:3
    ///   |
    /// 1 | \xff \x00
    ///   |      ^^^^");
    /// ```
    pub fn render_bytes(&self, name: impl fmt::Display, bytes: &[u8]) -> String {
        self.draw(&name, &Chars::of(bytes, 0))
    }

    fn draw(&self, name: &dyn fmt::Display, text: &Chars<'_>) -> String {
        let Details { span, unclosed, stray, bookmarks, .. } = &*self.0;
        let (message, name) = (self.to_string(), name.to_string());
        render::render(&message, &name, text, *span, *unclosed, stray.0, bookmarks)
    }
}

impl<E: fmt::Display> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { kind, message, repairs, objects, .. } = &*self.0;
        match kind {
            ErrorKind::TokenAction(error) | ErrorKind::Action(error) => write!(f, "{error}")?,
            ErrorKind::TooDeep(limit) => {
                write!(f, "the input is nested too deeply: the limit on depth is {limit}")?
            }
            ErrorKind::TokenTooLong(limit) => {
                write!(f, "what begins here is too long: the limit on a token is {limit} bytes")?
            }
            ErrorKind::Aborted => f.write_str("the parse has already ended in an error")?,
            _ => f.write_str(message)?,
        }
        for (nth, (repair, object)) in repairs.iter().zip(objects).enumerate() {
            let verb = match repair {
                Repair::Inserted(..) => "inserted",
                Repair::Deleted(_) => "deleted",
                Repair::Skipped(_) => "skipped",
            };
            write!(f, "{} {verb} {object}", if nth == 0 { ';' } else { ',' })?;
        }
        match repairs.len() - objects.len() {
            0 => Ok(()),
            more => write!(f, ", and {more} more"),
        }
    }
}

impl<E: fmt::Debug> fmt::Debug for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { kind, span, message, repairs, .. } = &*self.0;
        let mut fields = f.debug_struct("Error");
        fields.field("kind", kind).field("span", &span.range());
        if !message.is_empty() {
            fields.field("message", message);
        }
        if !repairs.is_empty() {
            fields.field("repairs", repairs);
        }
        fields.finish()
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for Error<E> {
    /// The message is that of an action's error, so the source is that error's source.
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        self.action_error().and_then(self.0.cause.0)
    }
}

/// The beginning of `text` in backticks, safe to print on one line.
pub(crate) fn quoted(text: &Chars<'_>) -> String {
    let (mut quoted, mut at) = (String::from('`'), text.base);
    for _ in 0..MAX_QUOTED {
        at = render::push_visible(&mut quoted, text, at).unwrap_or(at);
    }
    quoted + if at < text.end() { "…`" } else { "`" }
}
