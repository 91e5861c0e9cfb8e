//! A parser that is given its input piece by piece.

mod piece;

use crate::driver::{Careful, Config, Fed, Found, Halt, Probe, Stop, expected_names, syntax_error};
use crate::input::{Carry, TextInput, TokenBuffer};
use crate::lexer::Position;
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
    /// What was expected before the reductions for a token that was then refused.
    expected_before: Option<Vec<&'static str>>,
    is_over: bool,
    types: PhantomData<fn() -> In>,
}

impl<'input, G: Grammar<'input, Args, Machine: Actions<E>>, T, In, E, Args>
    PushParser<'input, G, T, In, E, Args>
{
    pub(crate) fn new(parser: Careful<G::Machine, E>, take: fn(&mut G::Machine) -> T) -> Self {
        Self {
            parser,
            take,
            carry: Carry::default(),
            expected_before: None,
            is_over: false,
            types: PhantomData,
        }
    }

    /// All tokens that can stand next, named as in [`Error::expected`].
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
        !self.is_over && self.parser.look(|probe| ending(probe, &self.closing()).is_ok())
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
        Ok((self.take)(&mut self.parser.machine.0))
    }

    fn ensure_running(&self) -> Result<(), Error<E>> {
        if self.is_over {
            Err(Error::new(ErrorKind::Aborted, Span::empty_at(self.carry.end)))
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
        G::Machine: Lex<'text, E>,
    {
        self.ensure_running()?;
        let mut input = TextInput::piece(&self.parser.machine.0, text, &mut self.carry);
        let end = self.act(|parser, reduced| piece::take(parser, &mut input, reduced));
        input.end_piece(&mut self.carry, end.as_ref().ok().copied());
        end.map(drop)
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

impl<'input, G: Grammar<'input, Args>, T, In, E, Args> fmt::Debug
    for PushParser<'input, G, T, In, E, Args>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PushParser").field("end", &self.carry.end).finish_non_exhaustive()
    }
}
