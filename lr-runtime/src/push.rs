//! A parser that is given its input piece by piece.

use crate::driver::{Careful, Fed, Found, Halt, Source, expected_names, syntax_error};
use crate::input::{TextInput, TokenBuffer};
use crate::machine::{Actions, Classify, Grammar, Lex};
use crate::tables::Terminal;
use crate::{BoxedError, Error, ErrorKind, IntoToken, Span, Text, Tokens};
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

/// A parse in progress, from [`Parser::push`](crate::Parser::push), whose type parameters it has.
///
/// Input that is refused leaves it as it was, but when an alternative's action fails, any action
/// panics or the stack grows too deep, the parse is over. A token's action that reads a parameter
/// runs after the reductions before that token. If it fails, those stay, and in a piece of several
/// tokens the parse is over.
///
/// ```
/// use lr_runtime::{PushParser, Tokens};
///
/// enum Tok { Num(i64), Plus }
/// lr_runtime::grammar! {
///     parser Sums;
///     tokens from Tok { "+" = Tok::Plus; NUM: i64 = Tok::Num(n) => n; }
///     pub Sum: i64 { NUM, a:Sum "+" b:NUM => a + b }
/// }
///
/// let mut parser: PushParser<'static, Sums, i64, Tokens<Tok>> = Sums::sum().push();
/// parser.feed(Tok::Num(1)).unwrap();
/// assert!(parser.feed(Tok::Num(2)).is_err());
/// assert_eq!(parser.expected(), ["`+`", "end of input"]);
/// assert_eq!(parser.finish().unwrap(), 1);
/// ```
#[must_use = "a push parser gives its value only from `finish`"]
pub struct PushParser<'input, G: Grammar<'input, Args>, T, In = Text, E = BoxedError, Args = ()> {
    parser: Careful<G::Machine, E>,
    take: fn(&mut G::Machine) -> T,
    /// Where the input so far ends.
    end: usize,
    is_over: bool,
    types: PhantomData<fn() -> In>,
}

impl<'input, G: Grammar<'input, Args, Machine: Actions<E>>, T, In, E, Args>
    PushParser<'input, G, T, In, E, Args>
{
    pub(crate) fn new(parser: Careful<G::Machine, E>, take: fn(&mut G::Machine) -> T) -> Self {
        Self { parser, take, end: 0, is_over: false, types: PhantomData }
    }

    /// All tokens that can stand next, named as in [`Error::expected`].
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Orders; pub Order: u8 { "go" "north" => 1, "stop" => 0 } }
    /// assert_eq!(Orders::order().push().expected(), ["`go`", "`stop`"]);
    /// ```
    pub fn expected(&self) -> Vec<&'static str> {
        if self.is_over { Vec::new() } else { self.parser.look(expected_names) }
    }

    /// Whether the input so far is a whole sentence.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Orders; pub Order: u8 { "go" "north" => 1, "stop" => 0 } }
    /// let mut parser = Orders::order().push();
    /// assert!(!parser.is_complete());
    /// parser.feed("stop").unwrap();
    /// assert!(parser.is_complete());
    /// ```
    pub fn is_complete(&self) -> bool {
        !self.is_over && self.parser.look(|probe| probe.accepts(probe.here(), Terminal::END))
    }

    /// Ends the input.
    ///
    /// # Errors
    ///
    /// If the input is not [complete](Self::is_complete), or an action fails.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Orders; pub Order: u8 { "go" "north" => 1, "stop" => 0 } }
    /// let mut parser = Orders::order().push();
    /// parser.feed("go").unwrap();
    /// assert_eq!(parser.finish().unwrap_err().expected(), ["`north`"]);
    /// ```
    pub fn finish(mut self) -> Result<T, Error<E>> {
        self.ensure_running()?;
        let end = Span::empty_at(self.end);
        if !self.parser.accepts(Terminal::END) {
            return Err(self.parser.refusal(Terminal::END, end, Found::Token));
        }
        self.parser.reduce_before(Terminal::END, end)?;
        Ok((self.take)(&mut self.parser.machine.0))
    }

    fn ensure_running(&self) -> Result<(), Error<E>> {
        if self.is_over {
            Err(Error::new(ErrorKind::Aborted, Span::empty_at(self.end)))
        } else {
            Ok(())
        }
    }

    /// Runs actions. The parse counts as over meanwhile, in case one of them panics.
    fn act(
        &mut self,
        work: impl FnOnce(&mut Careful<G::Machine, E>) -> Result<(), Halt<E>>,
    ) -> Result<(), Error<E>> {
        self.is_over = true;
        let done = work(&mut self.parser);
        self.is_over = matches!(done, Err(Halt::Failed(_)));
        done.map_err(Halt::into_error)
    }
}

impl<'input, G: Grammar<'input, Args, Machine: Actions<E>>, T, E, Args>
    PushParser<'input, G, T, Text, E, Args>
{
    /// Takes a piece of `text` that holds any number of whole tokens. Spans count through
    /// all pieces that were taken. If the value of any token borrows from `'input`, `text` must
    /// live that long.
    ///
    /// # Errors
    ///
    /// If one of the tokens cannot stand there, in which case none is taken, or an action fails.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Orders; pub Order { "go" ("north" | "south") } }
    /// let mut parser = Orders::order().push();
    /// parser.feed("go ").unwrap();
    /// assert_eq!(parser.expected(), ["`north`", "`south`"]);
    /// ```
    pub fn feed<'text>(&mut self, text: &'text str) -> Result<(), Error<E>>
    where
        G::Machine: Lex<'text, E>,
    {
        self.ensure_running()?;
        let mut input = TextInput::new(&self.parser.machine.0, text, self.end);
        let mut probe = self.parser.probe();
        let (mut config, mut at, mut lexemes) = (probe.here(), 0, Vec::new());
        let end = loop {
            let lexeme = input.peek(at, &mut |token| probe.accepts(config, token));
            match probe.feed(config, lexeme.token) {
                _ if lexeme.token == Terminal::END => break lexeme.span.end,
                Fed::Shifted(after) => (config, at) = (after, lexeme.next),
                _ => {
                    return Err(syntax_error(
                        &mut probe,
                        config,
                        lexeme.token,
                        lexeme.span,
                        input.found(lexeme),
                    ));
                }
            }
            lexemes.push(lexeme);
        };
        self.act(|parser| {
            parser.prepare(&mut input, &lexemes).map_err(Halt::Refused)?;
            let taken = lexemes.iter().try_for_each(|&each| parser.take_prepared(&mut input, each));
            // Among other tokens, a late refusal cannot be undone.
            if lexemes.len() == 1 {
                taken
            } else {
                taken.map_err(|halt| Halt::Failed(halt.into_error()))
            }
        })?;
        self.end = end;
        Ok(())
    }
}

impl<'input, G: Grammar<'input, Args, Machine: Classify<Tok, E>>, T, Tok, E, Args>
    PushParser<'input, G, T, Tokens<Tok>, E, Args>
{
    /// Takes one `token`.
    ///
    /// # Errors
    ///
    /// If it cannot stand there, or an action fails.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Pairs; tokens from char { "(" = '('; ")" = ')'; } pub Pair { "(" ")" } }
    /// let mut parser = Pairs::pair().push();
    /// parser.feed('(').unwrap();
    /// assert_eq!(parser.feed(('(', 5..6)).unwrap_err().span().start, 5);
    /// ```
    pub fn feed(&mut self, token: impl IntoToken<Tok>) -> Result<(), Error<E>> {
        self.ensure_running()?;
        let mut input = TokenBuffer::new(&self.parser.machine.0, core::iter::once(token), self.end);
        let lexeme = self.parser.peek(&mut input, 0);
        self.act(|parser| parser.take(&mut input, lexeme))?;
        self.end = lexeme.span.end;
        Ok(())
    }
}

impl<'input, G: Grammar<'input, Args>, T, In, E, Args> fmt::Debug
    for PushParser<'input, G, T, In, E, Args>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PushParser").field("end", &self.end).finish_non_exhaustive()
    }
}
