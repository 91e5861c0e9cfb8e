//! What the expansion implements. A *machine* holds a grammar's parameters and value stacks, and
//! runs the user's actions on them.
//!
//! The user's types appear as parameters of these traits, never as associated types: a public
//! parser may then have private tokens, errors and values.

use crate::Span;
use crate::driver::Handle;
use crate::input::Dfa;
use crate::tables::{Reduction, Shape, Tables, Terminal};
use crate::values::{AnyStack, StackId};

/// Implemented by the type that the header names.
pub trait Grammar<'input, Args> {
    type Machine;

    fn machine(args: Args) -> Self::Machine;
}

/// The grammar's `pub` rule number `NTH`, whose value is a `T`.
pub trait Start<T, const NTH: usize> {
    fn take(&mut self) -> T;
}

/// The rules' actions, which fail with `E`.
pub trait Actions<E> {
    fn tables(&self) -> &'static Tables;

    /// Turns the values of the symbols on top into the value of their rule.
    fn reduce(&mut self, reduction: Reduction, handle: Handle<'_>) -> Result<Shape, E>;

    fn stack(&mut self, id: StackId) -> Option<&mut dyn AnyStack>;

    /// Pushes the value of the placeholder of `token`, if it has one.
    fn push_placeholder(&mut self, token: Terminal, span: Span) -> Result<(), E>;
}

/// The built-in lexer.
pub trait Lex<'input, E>: Actions<E> {
    fn dfa(&self) -> &'static Dfa;

    /// The next token from `at` on, in the common cases; `Err` has where the DFA must take over.
    fn scan(bytes: &[u8], at: usize) -> Result<(Terminal, Span), usize>;

    /// Pushes the value of `token`, if it has one.
    fn push_text(&mut self, token: Terminal, text: &'input str, span: Span) -> Result<(), E>;
}

/// `tokens from Tok`.
pub trait Classify<Tok, E>: Actions<E> {
    fn terminal(token: &Tok) -> Terminal;

    /// Pushes the value of `token`, if it has one.
    fn push_token(&mut self, terminal: Terminal, token: Tok) -> Result<(), E>;
}

/// A parameter taken by value. An action gets a copy if it is `Copy`, because an inherent method
/// is preferred to a trait's, and otherwise [borrows](Lend) it.
pub struct Param<'a, T>(pub &'a mut T);

impl<T: Copy> Param<'_, T> {
    #[inline(always)]
    pub fn __lr_get(self) -> T {
        *self.0
    }
}

pub trait Lend<'a, T> {
    fn __lr_get(self) -> &'a mut T;
}

impl<'a, T> Lend<'a, T> for Param<'a, T> {
    #[inline(always)]
    fn __lr_get(self) -> &'a mut T {
        self.0
    }
}
