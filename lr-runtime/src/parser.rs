//! What a `pub` rule's function returns.

use crate::driver::{Careful, Supply, fast};
use crate::input::{TextInput, TokenBuffer, TokenStream};
use crate::machine::{Actions, Classify, Grammar, Lex, Owned, Pushes, Reads, Start};
use crate::tables::Row;
use crate::{BoxedError, Bytes, Error, IntoToken, PushParser, Text, Tokens, recover};
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

/// The most symbols that a parser's stack holds unless [`Parser::max_depth`] says otherwise: a
/// million, or 16,383 where `usize` has 16 bits.
pub const DEFAULT_MAX_DEPTH: usize = crate::fitted(1_000_000);

/// A parser for one `pub` rule of a [`grammar!`](crate::grammar). Making one costs nothing, and it
/// is `Copy` if the grammar's parameters are.
///
/// | Parameter | Is |
/// |---|---|
/// | `G` | the type that the header names |
/// | `T` | the rule's type |
/// | `In` | [`Text`], [`Bytes`] for `#[input(bytes)]`, or [`Tokens<Tok>`] for `tokens from Tok` |
/// | `E` | the grammar's `type Error` |
/// | `Args` | the header's parameters, as a tuple |
/// | `NTH` | tells the types of the `pub` rules apart: 0 for the first that is written, 1 for the next other one |
///
/// So rules whose types are written alike have parsers of one type.
///
/// ```
/// # lr_runtime::grammar! { parser Orders; pub Order: u8 { "go" "north" => 1, "stop" => 0 } }
/// let parser: lr_runtime::Parser<'_, Orders, u8> = Orders::order();
/// assert_eq!(["stop", "go north"].map(|text| parser.parse(text).unwrap()), [0, 1]);
/// ```
#[must_use = "a parser does nothing until it is given input"]
pub struct Parser<'input, G, T, In = Text, E = BoxedError, Args = (), const NTH: usize = 0> {
    pub(crate) args: Args,
    pub(crate) start: Row,
    pub(crate) max_depth: Option<usize>,
    max_token_len: usize,
    types: PhantomData<Types<'input, G, T, In, E>>,
}

/// Covariant in all, so that one parser serves texts of different lifetimes.
type Types<'input, G, T, In, E> = fn() -> (&'input str, G, T, In, E);

/// The constructor that the expansion calls.
#[inline]
pub fn parser<'input, G, T, In, E, Args, const NTH: usize>(
    args: Args,
    nth_start: usize,
) -> Parser<'input, G, T, In, E, Args, NTH> {
    Parser {
        args,
        start: Row(nth_start),
        max_depth: None,
        max_token_len: usize::MAX,
        types: PhantomData,
    }
}

impl<'input, G, T, In, E, Args, const NTH: usize> Parser<'input, G, T, In, E, Args, NTH>
where
    G: Grammar<'input, Args, Machine: Actions<E> + Start<T, NTH>>,
{
    /// Sets how many symbols the stack may hold; at the token that needs more, the parse ends with
    /// [`ErrorKind::TooDeep`](crate::ErrorKind::TooDeep). The default is [`DEFAULT_MAX_DEPTH`],
    /// and no limit for a [`Tree`](crate::Tree) that is built without actions.
    ///
    /// The parser never recurses, but code that walks or drops a tree often does. A low limit
    /// keeps nested input from overflowing that code's stack.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Nested { "x", "(" Nested ")" } }
    /// assert!(Nest::nested().max_depth(4).parse("((x))").is_ok());
    /// assert!(Nest::nested().max_depth(4).parse("((((x))))").is_err());
    /// ```
    pub fn max_depth(self, max_depth: usize) -> Self {
        Self { max_depth: Some(max_depth), ..self }
    }

    /// Sets how many bytes a stream may hold back: those of an unfinished token or skip, with what its
    /// pattern looks at, or the text of an open fork. Past that, however the input is cut, the parse
    /// ends with [`ErrorKind::TokenTooLong`](crate::ErrorKind::TokenTooLong). By default there is no
    /// limit, and `parse` has none.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Words; tokens { WORD = r"[a-z]+"; } pub All { WORD* } }
    /// let mut parser = Words::all().max_token_len(5).push();
    /// assert!(parser.feed_chunk("short words ").is_ok());
    /// assert_eq!(parser.feed_chunk("longer").unwrap_err().span().start, 12);
    /// ```
    pub fn max_token_len(self, max_token_len: usize) -> Self {
        Self { max_token_len, ..self }
    }

    /// A parser that takes its input piece by piece.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Orders; pub Order: u8 { "go" "north" => 1, "stop" => 0 } }
    /// let mut parser = Orders::order().push();
    /// parser.feed("go").unwrap();
    /// parser.feed("north").unwrap();
    /// assert_eq!(parser.finish().unwrap(), 1);
    /// ```
    pub fn push(self) -> PushParser<'input, G, T, In, E, Args>
    where
        G::Machine: Pushes,
    {
        let max_token_len = self.max_token_len;
        PushParser::new(self.careful(), Start::take, max_token_len)
    }

    /// The machine and its first row, for a driver outside this file.
    #[cfg(feature = "lalrpop")]
    pub(crate) fn into_parts(self) -> (Owned<G::Machine>, Row) {
        (Owned(G::machine(self.args)), self.start)
    }

    fn careful(self) -> Careful<G::Machine, E> {
        let max_depth = self.depth_limit();
        Careful::new(G::machine(self.args), self.start, max_depth)
    }

    #[inline(always)]
    fn parse_units(self, text: &'input <G::Machine as Reads>::Text) -> Result<T, Error<E>>
    where
        G::Machine: Lex<'input, E>,
    {
        let max_depth = self.depth_limit();
        let Owned(machine) = &mut Owned(G::machine(self.args));
        machine.hold(text);
        fast::expect_length(machine, text.as_ref().len());
        let input = TextInput::new(&*machine, text);
        fast::run(machine, input, self.start, max_depth)?;
        Ok(machine.take())
    }

    fn recover_units(self, text: &'input <G::Machine as Reads>::Text) -> (Option<T>, Vec<Error<E>>)
    where
        G::Machine: Lex<'input, E>,
    {
        self.recovering(|machine| {
            machine.hold(text);
            fast::expect_length(machine, text.as_ref().len());
            TextInput::new(&*machine, text)
        })
    }

    fn recovering<S: Supply<G::Machine, E>>(
        self,
        source: impl FnOnce(&mut G::Machine) -> S,
    ) -> (Option<T>, Vec<Error<E>>) {
        let (mut parser, mut errors) = (self.careful(), Vec::new());
        let mut source = source(&mut parser.machine.0);
        let is_complete = recover::run(&mut parser, &mut source, &mut errors);
        (is_complete.then(|| parser.machine.0.take()), errors)
    }
}

impl<'input, G, T, E, Args, const NTH: usize> Parser<'input, G, T, Text, E, Args, NTH>
where
    G: Grammar<'input, Args, Machine: Lex<'input, E, Text = str> + Start<T, NTH>>,
{
    /// Parses all of `text`.
    ///
    /// # Errors
    ///
    /// The first error: the first token that cannot continue a sentence, or a failed action.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Bits; pub Count: usize { bits:"1"* => bits.len() } }
    /// assert_eq!(Bits::count().parse("1 1 1").unwrap(), 3);
    /// assert_eq!(Bits::count().parse("1 2").unwrap_err().span().range(), 2..3);
    /// ```
    pub fn parse(self, text: &'input str) -> Result<T, Error<E>> {
        self.parse_units(text)
    }

    /// Parses all of `text`, going on after syntax errors: by an `error` rule where one applies,
    /// else by the cheapest repair. There is no value if an alternative's action failed, the
    /// stack grew too deep, or nothing completes the input.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Calls; pub Count: usize { all:("f" "(" ")" ";")* => all.len() } }
    /// let (count, errors) = Calls::count().parse_recovering("f(; f();");
    /// assert_eq!(count, Some(2));
    /// assert_eq!(errors[0].to_string(), "expected `)`, found `;`; inserted `)`");
    /// ```
    pub fn parse_recovering(self, text: &'input str) -> (Option<T>, Vec<Error<E>>) {
        self.recover_units(text)
    }
}

impl<'input, G, T, E, Args, const NTH: usize> Parser<'input, G, T, Bytes, E, Args, NTH>
where
    G: Grammar<'input, Args, Machine: Lex<'input, E, Text = [u8]> + Start<T, NTH>>,
{
    /// Parses all of `bytes`.
    ///
    /// # Errors
    ///
    /// The first error: the first token that cannot continue a sentence, or a failed action.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     #[input(bytes)]
    ///     parser Frames;
    ///     tokens { skip none; DATA = br"[^\xc0]+"; }
    ///     pub All: Vec<&[u8]> { (DATA b"\xc0")* }
    /// }
    /// assert_eq!(Frames::all().parse(b"\xff\0\xc0").unwrap(), [b"\xff\0"]);
    /// ```
    pub fn parse(self, bytes: &'input [u8]) -> Result<T, Error<E>> {
        self.parse_units(bytes)
    }

    /// Parses all of `bytes`, going on after syntax errors as `parse_recovering` does for text.
    pub fn parse_recovering(self, bytes: &'input [u8]) -> (Option<T>, Vec<Error<E>>) {
        self.recover_units(bytes)
    }
}

impl<'input, G, T, Tok, E, Args, const NTH: usize> Parser<'input, G, T, Tokens<Tok>, E, Args, NTH>
where
    G: Grammar<'input, Args, Machine: Classify<Tok, E> + Start<T, NTH>>,
{
    /// Parses all of `tokens`, which may be anything that is [`IntoToken`].
    ///
    /// # Errors
    ///
    /// The first error: the first token that cannot continue a sentence, or a failed action.
    ///
    /// ```
    /// enum Tok { Num(i64), Plus }
    /// lr_runtime::grammar! {
    ///     parser Sums;
    ///     tokens from Tok { "+" = Tok::Plus; NUM: i64 = Tok::Num(n) => n; }
    ///     pub Sum: i64 { NUM, a:Sum "+" b:NUM => a + b }
    /// }
    /// assert_eq!(Sums::sum().parse_tokens([Tok::Num(1), Tok::Plus, Tok::Num(2)]).unwrap(), 3);
    /// ```
    pub fn parse_tokens(
        self,
        tokens: impl IntoIterator<Item: IntoToken<Tok>>,
    ) -> Result<T, Error<E>> {
        let max_depth = self.depth_limit();
        let Owned(machine) = &mut Owned(G::machine(self.args));
        let tokens = tokens.into_iter();
        fast::expect_length(machine, tokens.size_hint().0);
        fast::run(machine, TokenStream::new(tokens), self.start, max_depth)?;
        Ok(machine.take())
    }

    /// Parses all of `tokens`, going on after syntax errors as
    /// [`parse_recovering`](Parser::parse_recovering) does.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Pairs; tokens from char { "(" = '('; ")" = ')'; } pub Pair { "(" ")" } }
    /// let (pair, errors) = Pairs::pair().parse_tokens_recovering("())".chars());
    /// assert_eq!((pair, errors[0].span().start), (Some(()), 2));
    /// ```
    pub fn parse_tokens_recovering(
        self,
        tokens: impl IntoIterator<Item: IntoToken<Tok>>,
    ) -> (Option<T>, Vec<Error<E>>) {
        self.recovering(|machine| TokenBuffer::new(&*machine, tokens.into_iter(), 0))
    }
}

impl<G, T, In, E, Args, const NTH: usize> Parser<'_, G, T, In, E, Args, NTH> {
    #[inline(always)]
    fn depth_limit(&self) -> usize {
        self.max_depth.unwrap_or(DEFAULT_MAX_DEPTH)
    }
}

impl<G, T, In, E, Args: Clone, const NTH: usize> Clone for Parser<'_, G, T, In, E, Args, NTH> {
    fn clone(&self) -> Self {
        Self { args: self.args.clone(), ..*self }
    }
}

impl<G, T, In, E, Args: Copy, const NTH: usize> Copy for Parser<'_, G, T, In, E, Args, NTH> {}

impl<G, T, In, E, Args, const NTH: usize> fmt::Debug for Parser<'_, G, T, In, E, Args, NTH> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser").field("max_depth", &self.depth_limit()).finish_non_exhaustive()
    }
}
