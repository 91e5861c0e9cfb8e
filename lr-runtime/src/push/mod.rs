//! A parser that is given its input piece by piece.

mod buffer;
mod chunks;
mod piece;
#[cfg(feature = "std")]
mod reader;

use crate::driver::{Careful, Config, Fed, Found, Halt, Probe, Stop, expected_names, syntax_error};
use crate::input::{BuiltIn, Carry, TextInput, TokenBuffer};
use crate::lexer::Position;
use crate::machine::{Actions, Classify, Grammar, Lex, Shelve, Streams};
use crate::tables::Terminal;
use crate::{BoxedError, Bytes, Error, ErrorKind, IntoToken, Span, Text, Tokens};
use alloc::boxed::Box;
use alloc::vec::Vec;
use chunks::{Calls, Chunks};
use core::fmt;
use core::marker::PhantomData;

type Streaming<M, E> = (Chunks, Calls<M, E>);

/// A parse in progress, from [`Parser::push`](crate::Parser::push), whose type parameters it has.
///
/// Input that is refused leaves it as it was, but when an alternative's action fails, any action
/// panics or the stack grows too deep, the parse is over. A token's action that reads a parameter
/// runs after the reductions before that token. If it fails, those stay, and in a piece of several
/// tokens the parse is over. The same holds for the actions that run before a guard is asked. While a
/// fork is open no action runs, and if one fails once it is decided, the parse is over.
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
    carry: Carry,
    /// From the first chunk on, this has what `carry` had.
    stream: Option<Box<Streaming<G::Machine, E>>>,
    max_token_len: usize,
    /// What was expected before the reductions for a token that was then refused.
    expected_before: Option<Vec<&'static str>>,
    is_over: bool,
    types: PhantomData<fn() -> In>,
}

impl<'input, G: Grammar<'input, Args, Machine: Actions<E>>, T, In, E, Args>
    PushParser<'input, G, T, In, E, Args>
{
    pub(crate) fn new(
        parser: Careful<G::Machine, E>,
        take: fn(&mut G::Machine) -> T,
        max_token_len: usize,
    ) -> Self {
        Self {
            parser,
            take,
            carry: Carry::default(),
            stream: None,
            max_token_len,
            expected_before: None,
            is_over: false,
            types: PhantomData,
        }
    }

    /// As [`Parser::max_token_len`](crate::Parser::max_token_len).
    pub fn max_token_len(self, max_token_len: usize) -> Self {
        Self { max_token_len, ..self }
    }

    /// Takes a `chunk` of input that may be cut anywhere, even inside a character. All chunks together
    /// give what `parse` gives for the whole, and each action runs as soon as its last token is sure.
    ///
    /// Only an unfinished token and the text of an open fork are kept, so no value of a token may borrow
    /// from the input. From the first chunk on, `feed` takes chunks too.
    ///
    /// # Errors
    ///
    /// Those of `parse`, text that is not UTF-8, and a token longer than
    /// [`max_token_len`](Self::max_token_len). After any of them the parse is over.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Orders; pub Order: u8 { "go" "north" => 1, "stop" => 0 } }
    /// let mut parser = Orders::order().push();
    /// parser.feed_chunk("go no").unwrap();
    /// parser.feed_chunk(b"rth").unwrap();
    /// assert_eq!(parser.finish().unwrap(), 1);
    /// ```
    pub fn feed_chunk(&mut self, chunk: impl AsRef<[u8]>) -> Result<(), Error<E>>
    where
        In: BuiltIn,
        G::Machine: Streams + for<'text> Lex<'text, E>,
    {
        if self.stream.is_none() {
            self.stream =
                Some(Box::new((Chunks::new(core::mem::take(&mut self.carry)), Calls::new())));
        }
        self.take_chunk(chunk.as_ref())
    }

    fn take_chunk(&mut self, chunk: &[u8]) -> Result<(), Error<E>> {
        self.ensure_running()?;
        if let Some((chunks, calls)) = self.stream.as_deref_mut() {
            // It stays over if an action panics.
            (self.is_over, self.expected_before) = (true, None);
            (calls.feed)(chunks, &mut self.parser, chunk, self.max_token_len)?;
            self.is_over = false;
        }
        Ok(())
    }

    fn take_piece<'text, U>(&mut self, text: &'text U) -> Result<(), Error<E>>
    where
        G::Machine: Lex<'text, E, Text = U> + Shelve<'text, U>,
        U: AsRef<[u8]> + ?Sized,
    {
        if self.stream.is_some() {
            return self.take_chunk(text.as_ref());
        }
        self.ensure_running()?;
        let (machine, at) = (&self.parser.machine.0, Position::at(self.carry.end));
        let mut input = TextInput::piece(machine, text, &mut self.carry, Shelve::shelve_text);
        let end = self.act(|parser, reduced| piece::take(parser, &mut input, at, reduced));
        input.end_piece(&mut self.carry, end.as_ref().ok().copied());
        end.map(drop)
    }

    /// All tokens that can stand next, named as in [`Error::expected`]. After a chunk, the next one
    /// may have begun.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Orders; pub Order: u8 { "go" "north" => 1, "stop" => 0 } }
    /// assert_eq!(Orders::order().push().expected(), ["`go`", "`stop`"]);
    /// ```
    pub fn expected(&self) -> Vec<&'static str> {
        match &self.expected_before {
            _ if self.is_over => Vec::new(),
            Some(names) => names.clone(),
            None => self.parser.look(expected_names),
        }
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
        match self.stream.as_deref() {
            _ if self.is_over => false,
            Some((chunks, calls)) => (calls.is_complete)(chunks, &self.parser),
            None => self.parser.look(|probe| ending(probe, &self.closing()).is_ok()),
        }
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
        match self.stream.as_deref_mut() {
            Some((chunks, calls)) => (calls.finish)(chunks, &mut self.parser)?,
            None => self.end_pieces()?,
        }
        Ok((self.take)(&mut self.parser.machine.0))
    }

    fn end_pieces(&mut self) -> Result<(), Error<E>> {
        let end = Span::empty_at(self.carry.end);
        let closing = self.closing();
        let mut probe = self.parser.probe();
        if let Err((config, token)) = ending(&mut probe, &closing) {
            return Err(syntax_error(&mut probe, config, token, end, Found::Token));
        }
        closing.into_iter().try_for_each(|token| self.parser.insert(token, end.start))?;
        if <G::Machine as Actions<E>>::HAS_FORKS && self.parser.forks_at(Terminal::END) {
            self.parser.insert(Terminal::END, end.start)?;
            let all_shelved = &mut |_: &mut _, _| Ok(());
            self.parser.forked().conclude(false, all_shelved).map_err(Stop::into_error)?;
        } else {
            self.parser.reduce_before(Terminal::END, end)?;
        }
        Ok(())
    }

    fn ensure_running(&self) -> Result<(), Error<E>> {
        if self.is_over {
            Err(Error::new(ErrorKind::Aborted, Span::empty_at(self.end())))
        } else {
            Ok(())
        }
    }

    /// The tokens that `layout` puts before the end of the input.
    fn closing(&self) -> Vec<Terminal> {
        match &self.carry.lines {
            Some(lines) if <G::Machine as Actions<E>>::HAS_LAYOUT => lines.closing().collect(),
            _ => Vec::new(),
        }
    }

    /// Runs actions. The parse counts as over meanwhile, in case one of them panics. `work` sets its
    /// flag if a token is refused after reductions for its guard.
    fn act<R>(
        &mut self,
        work: impl FnOnce(&mut Careful<G::Machine, E>, &mut bool) -> Result<R, Halt<E>>,
    ) -> Result<R, Error<E>> {
        self.is_over = true;
        let mut is_reduced = false;
        let done = work(&mut self.parser, &mut is_reduced);
        self.is_over = matches!(done, Err(Halt::Failed(_)));
        match &done {
            Ok(_) => self.expected_before = None,
            Err(Halt::Refused(error)) if is_reduced => {
                _ = self.expected_before.get_or_insert_with(|| error.expected().into())
            }
            Err(_) => {}
        }
        done.map_err(Halt::into_error)
    }
}

/// Tries `closing` and the end of the input. If that fails, gives the stack and the token to blame.
fn ending(probe: &mut Probe<'_>, closing: &[Terminal]) -> Result<(), (Config, Terminal)> {
    let mut config = probe.here();
    for &token in closing.iter().chain(&[Terminal::END]) {
        match probe.feed(config, token) {
            Fed::Shifted(after) => config = after,
            Fed::Accepted => {}
            Fed::Refused if probe.accepts(config, Terminal::END) => return Err((config, token)),
            Fed::Refused => return Err((config, Terminal::END)),
        }
    }
    Ok(())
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
        G::Machine: Lex<'text, E, Text = str> + Shelve<'text, str>,
    {
        self.take_piece(text)
    }
}

impl<'input, G: Grammar<'input, Args, Machine: Actions<E>>, T, E, Args>
    PushParser<'input, G, T, Bytes, E, Args>
{
    /// Takes `bytes` that hold any number of whole tokens, as `feed` does for text.
    ///
    /// # Errors
    ///
    /// If one of the tokens cannot stand there, in which case none is taken, or an action fails.
    pub fn feed<'text>(&mut self, bytes: &'text [u8]) -> Result<(), Error<E>>
    where
        G::Machine: Lex<'text, E, Text = [u8]> + Shelve<'text, [u8]>,
    {
        self.take_piece(bytes)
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
        let mut input =
            TokenBuffer::new(&self.parser.machine.0, core::iter::once(token), self.carry.end);
        let mut lexeme = self.parser.read(&mut input, Position::default());
        self.act(|parser, reduced| {
            parser.decide(&mut input, &mut lexeme).inspect_err(|_| *reduced = true)?;
            parser.take(&mut input, lexeme, Position::default())?;
            if <G::Machine as Actions<E>>::HAS_FORKS && parser.is_forked() {
                piece::take_with_forks(parser, &mut input, lexeme.next).map_err(Halt::Failed)?;
            }
            Ok(())
        })?;
        self.carry.end = lexeme.span.end;
        Ok(())
    }
}

impl<'input, G: Grammar<'input, Args>, T, In, E, Args> PushParser<'input, G, T, In, E, Args> {
    /// Where the input so far ends.
    fn end(&self) -> usize {
        self.stream.as_ref().map_or(self.carry.end, |stream| stream.0.end())
    }
}

impl<'input, G: Grammar<'input, Args>, T, In, E, Args> fmt::Debug
    for PushParser<'input, G, T, In, E, Args>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PushParser").field("end", &self.end()).finish_non_exhaustive()
    }
}
