//! What the expansion implements. A *machine* holds a grammar's parameters and value stacks, and
//! runs the user's actions on them.
//!
//! The user's types appear as parameters of these traits, never as associated types: a public
//! parser may then have private tokens, errors and values.

use crate::chars::Units;
use crate::driver::Moves;
use crate::error::cause::Cause;
use crate::handle::Handle;
use crate::lexer::{Cursor, Dfa, Pattern};
use crate::tables::{Reduction, Shape, Tables, Terminal};
use crate::values::{AnyStack, StackId};
use crate::{Error, Span};

/// Implemented by the type that the header names.
pub trait Grammar<'input, Args> {
    type Machine: Free;

    fn machine(args: Args) -> Self::Machine;
}

/// Drops a machine's values. If rustc wrote that code, an edit to any action would make it compile
/// the drop code of all types in the crate again, since it keeps those together.
pub trait Free {
    fn free(&mut self);

    /// Moves them to the heap now.
    #[inline(always)]
    fn spill(&mut self) {}
}

/// A machine that is freed when it is dropped.
pub(crate) struct Owned<M: Free>(pub(crate) M);

impl<M: Free> Drop for Owned<M> {
    #[inline(always)]
    fn drop(&mut self) {
        self.0.free();
    }
}

/// The `pub` rules whose value is a `T`. Two spellings may be one type, so each has its `NTH`.
pub trait Start<T, const NTH: usize> {
    fn take(&mut self) -> T;
}

/// What a machine that builds a tree must know, besides the reductions.
#[derive(Clone, Copy)]
pub enum Event {
    Shifted(Terminal, Span),
    /// Repair shifts this token.
    Inserted(Terminal),
    /// `error` is shifted for this text.
    Resumed(Span),
    /// The parse goes on without this token. That may be before a fork replays earlier ones.
    PassedOver(Terminal, Span),
    /// So many symbols are taken off the stack.
    Dropped(usize),
    /// There are so many errors now.
    Reported(usize),
    /// The same, and the last of them leaves the values in disorder.
    Ended(usize),
}

/// The rules' actions, which fail with `E`.
pub trait Actions<E>: Free {
    /// Whether a token can depend on the actions before it, by a guard or a `with`. These four keep
    /// what a grammar does not use out of its driver.
    const ASKS_LATE: bool = false;
    const HAS_MODES: bool = false;
    const HAS_LAYOUT: bool = false;
    const HAS_FORKS: bool = false;
    /// Whether the common cases of its table are also there as code, written in [`Moves`].
    const HAS_ROUTES: bool = false;
    /// Whether it is told of [events](Self::note).
    const BUILDS_TREE: bool = false;

    fn tables(&self) -> &'static Tables;

    /// The source of `error`, if it has one.
    fn cause(error: &E) -> Cause<'_>;

    /// Turns the values of the symbols on top into the value of their rule.
    fn reduce(&mut self, reduction: Reduction, handle: &mut Handle<'_>) -> Result<Shape, E>;

    fn stack(&mut self, id: StackId) -> Option<&mut dyn AnyStack>;

    /// Pushes the value of the placeholder of `token`, if it has one.
    fn push_placeholder(&mut self, token: Terminal, span: Span) -> Result<(), E>;

    /// Pushes the value of `token` from the `nth` thing on the machine's [`Shelf`](crate::values::Shelf).
    fn push_shelved(&mut self, _nth: usize, _token: Terminal, _span: Span) -> Result<(), E> {
        Ok(())
    }

    fn clear_shelf(&mut self) {}

    fn note(&mut self, _event: Event) {}
}

/// What the built-in lexer reads. As a part of [`Lex`], rustc could not work it out under the bounds there.
pub trait Reads {
    type Text: Units + ?Sized;
}

/// The built-in lexer.
pub trait Lex<'input, E>: Actions<E> + Reads {
    fn dfa(&self) -> &'static Dfa;

    /// Takes the next token, in the common cases. In the others, the DFA must take over where the
    /// cursor last began a token.
    fn scan(cursor: &mut Cursor<'_>) -> Option<Terminal>;

    /// Comes first in a parse of a whole text, for `as &str`.
    #[inline(always)]
    fn hold(&mut self, _text: &'input Self::Text) {}

    /// What the `with` of `pattern` says.
    fn extend(
        &self,
        _pattern: Pattern,
        _matched: &'input Self::Text,
        _rest: &'input Self::Text,
    ) -> Option<usize> {
        None
    }

    /// What the guard of `pattern` says.
    fn guard(&self, _pattern: Pattern, _matched: &'input Self::Text) -> bool {
        true
    }

    /// For a tree: a skip has matched where a mode holds, or after a guard or a `with` had its say.
    fn note_skip(&self, _pattern: Pattern, _span: Span) {}

    /// Pushes the value of `token`, if it has one. `text` begins at `offset` within all input.
    fn push_text(
        &mut self,
        token: Terminal,
        text: &'input Self::Text,
        offset: usize,
        span: Span,
    ) -> Result<(), E>;

    /// Follows the route of the same token, and gives `None` once that has taken it.
    fn route_text(
        &mut self,
        _moves: &mut Moves<'_>,
        _token: Terminal,
        _text: &'input Self::Text,
        _offset: usize,
        _span: Span,
    ) -> Result<Option<()>, Error<E>> {
        Ok(Some(()))
    }
}

/// A machine that can keep the text of a token, if that lives for `'text`, until a fork is decided.
pub trait Shelve<'text, T: ?Sized> {
    fn shelve_text(&mut self, _text: &'text T) {}
}

/// A machine that can do without the whole text. Where a grammar cannot, the bounds of its `impl` fail
/// with a message that says why.
pub trait Pushes {}

/// The same for one that keeps nothing of the text.
pub trait Streams: Pushes {}

/// `tokens from Tok`.
pub trait Classify<Tok, E>: Actions<E> {
    /// What `token` is if the guards that read parameters hold.
    fn terminal(token: &Tok) -> Terminal;

    /// What it is instead of `terminal`, if that has such a guard and it does not hold.
    fn otherwise(_token: &Tok, _terminal: Terminal) -> Option<Terminal> {
        None
    }

    /// What that guard says.
    fn guard(&self, _token: &Tok, _terminal: Terminal) -> bool {
        true
    }

    /// Puts `token` on the shelf.
    fn shelve_token(&mut self, _token: Tok) {}

    /// Pushes the value of `token`, if it has one.
    fn push_token(&mut self, terminal: Terminal, token: Tok) -> Result<(), E>;

    /// Follows its route, and gives it back if that ends before it is taken.
    fn route_token(
        &mut self,
        _moves: &mut Moves<'_>,
        _terminal: Terminal,
        token: Tok,
    ) -> Result<Option<Tok>, Error<E>> {
        Ok(Some(token))
    }
}
