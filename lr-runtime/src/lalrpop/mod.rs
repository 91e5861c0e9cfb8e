//! Runs a grammar as LALRPOP would, for the modules that `lr convert` writes. It needs the feature
//! `lalrpop`.
//!
//! A [`Session`] takes the place of [`Parser::parse`]. Under it, locations have any type, no action
//! runs before the next token is known to be good, ties between tokens go by priority alone, and
//! `error` recovers as `!` does. The spans that actions bind are no offsets then: they mean
//! something only to [`Session::start`] and [`Session::end`].
//!
//! ```
//! use lr_runtime::lalrpop::{Fault, Session};
//!
//! type Line = u32;
//! lr_runtime::grammar! {
//!     parser Blocks(session: &Session<Line, char, ()>);
//!     type Error = Fault<Line, char, ()>;
//!     tokens from char { "{" = '{'; "}" = '}'; }
//!     pub Lines: (Line, Line) { @ all "{" "}" => (session.start(all), session.end(all)) }
//! }
//!
//! let session = Session::new();
//! let parse = |tokens| session.parse_tokens(Blocks::lines(&session), tokens, &[], |fault| fault);
//! assert_eq!(parse(vec![(3, '{', 3), (8, '}', 8)]), Ok((3, 8)));
//! let expected = vec![r#""}""#.to_owned()];
//! assert_eq!(parse(vec![(3, '{', 3)]), Err(Fault::UnrecognizedEof { location: 3, expected }));
//! ```

mod driver;
mod input;
mod places;
mod plan;
#[allow(missing_docs)]
mod reborrow;
mod recover;

pub use input::Item;
#[doc(hidden)]
pub use reborrow::{Argument, Copied};

use crate::machine::{Classify, Grammar, Lex, Start};
use crate::{Parser, Span, Text, Tokens};
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::fmt;
use driver::Driver;
use input::{Items, Words};
use places::Places;

/// What a [`Session`] finds wrong, in the terms of `lalrpop_util::ParseError`. That type differs
/// between releases, so the converted module makes one of this.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault<L, T, E> {
    /// The built-in lexer has no token for the text.
    InvalidToken {
        /// Where that text starts.
        location: L,
    },
    /// The input ends too early.
    UnrecognizedEof {
        /// Where the last token ends.
        location: L,
        /// The tokens that could have come next, a literal in double quotes.
        expected: Vec<String>,
    },
    /// A token stands where it cannot.
    UnrecognizedToken {
        /// The token, between its start and its end.
        token: (L, T, L),
        /// The tokens that could have stood there, a literal in double quotes.
        expected: Vec<String>,
    },
    /// Another lexer has failed.
    User {
        /// What it failed with.
        error: E,
    },
}

/// The error at which an `error` symbol took over, and the tokens that were dropped after it.
pub type Recovery<L, T, E> = (Fault<L, T, E>, Vec<(L, T, L)>);

/// What the actions of one parse can ask about: the locations `L` of its tokens `T`, and its
/// recoveries. `E` is what another lexer fails with. It keeps two locations for each token.
pub struct Session<L, T, E> {
    places: RefCell<Places<L>>,
    /// By the start of their symbol, in ascending order.
    #[allow(clippy::type_complexity)]
    recoveries: RefCell<Vec<(usize, Option<Recovery<L, T, E>>)>>,
}

impl<L: Clone + Default, T, E> Session<L, T, E> {
    /// A session, for one parse at a time.
    pub fn new() -> Self {
        Self { places: RefCell::new(Places::new()), recoveries: RefCell::default() }
    }

    /// Where `span` starts. For `()` that is `@L`: the start of the next symbol, or after the last
    /// one its end.
    #[inline]
    pub fn start(&self, span: Span) -> L {
        self.places.borrow().start(span.start)
    }

    /// Where `span` ends. For `()` that is `@R`: the end of the symbol before, or before the first
    /// one its start.
    #[inline]
    pub fn end(&self, span: Span) -> L {
        self.places.borrow().end(span.end)
    }

    /// The recovery that made the `error` symbol whose value is `span`.
    ///
    /// # Panics
    ///
    /// If `span` is no such value of the current parse, or is asked about twice.
    pub fn recovery(&self, span: Span) -> Recovery<L, T, E> {
        let mut all = self.recoveries.borrow_mut();
        let found = all.binary_search_by_key(&span.start, |each| each.0).ok();
        found.and_then(|at| all[at].1.take()).expect("the span is that of an `error` symbol")
    }

    /// Parses all of `tokens`. A fault lists the expected tokens by their names in `order`, and
    /// those that are not there as they are declared.
    ///
    /// # Errors
    ///
    /// That of an action, or what `fail` makes of the first fault that no `error` symbol takes.
    pub fn parse_tokens<'input, G, V, X, Args, const NTH: usize>(
        &self,
        parser: Parser<'input, G, V, Tokens<T>, X, Args, NTH>,
        tokens: impl IntoIterator<Item: Item<L, T, E>>,
        order: &[&str],
        fail: fn(Fault<L, T, E>) -> X,
    ) -> Result<V, X>
    where
        G: Grammar<'input, Args, Machine: Classify<T, X> + Start<V, NTH>>,
        T: Clone,
    {
        let (mut machine, start) = parser.into_parts();
        Driver::new(self, &mut machine.0, start, Items(tokens.into_iter()), order, fail).run()?;
        Ok(machine.0.take())
    }
}

impl<T, E> Session<usize, T, E> {
    /// Parses all of `text`. For a fault, `token` makes a token of its name and its text, and `order`
    /// is as in [`parse_tokens`](Self::parse_tokens).
    ///
    /// # Errors
    ///
    /// That of an action, or what `fail` makes of the first fault that no `error` symbol takes.
    pub fn parse<'input, G, V, X, Args, const NTH: usize>(
        &self,
        parser: Parser<'input, G, V, Text, X, Args, NTH>,
        text: &'input str,
        token: fn(&str, &'input str) -> T,
        order: &[&str],
        fail: fn(Fault<usize, T, E>) -> X,
    ) -> Result<V, X>
    where
        G: Grammar<'input, Args, Machine: Lex<'input, X, Text = str> + Start<V, NTH>>,
    {
        let (mut machine, start) = parser.into_parts();
        machine.0.hold(text);
        let words = Words::new(&machine.0, text, token);
        Driver::new(self, &mut machine.0, start, words, order, fail).run()?;
        Ok(machine.0.take())
    }
}

impl<L: Clone + Default, T, E> Default for Session<L, T, E> {
    fn default() -> Self {
        Self::new()
    }
}

impl<L, T, E> fmt::Debug for Session<L, T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Session").finish_non_exhaustive()
    }
}

/// Runs an action whose `return` or `?` gives the rule's value, and not a `Result`. A closure that
/// is called in place could not give away a `&mut` that it has captured.
#[inline]
pub fn call<V>(action: impl FnOnce() -> V) -> V {
    action()
}

/// Gives an action each of these parameters as a function would get it: a `&mut` behind a type
/// alias is then one reference, and not two. Any other parameter must be `Copy`, and stays as it is.
#[doc(inline)]
pub use crate::__lalrpop_reborrow as reborrow;
