//! Where tokens come from: text and the built-in lexer, or an iterator.

mod text;
mod tokens;

pub(crate) use text::{Carry, Suspended, TextInput};
pub use tokens::{IntoToken, keep_error};
pub(crate) use tokens::{TokenBuffer, TokenStream};

use core::marker::PhantomData;

/// Marks a parser that reads text with the built-in lexer.
#[derive(Debug)]
pub enum Text {}

/// Marks a parser that reads bytes with the built-in lexer, declared with `#[input(bytes)]`.
#[derive(Debug)]
pub enum Bytes {}

/// [`Text`] or [`Bytes`].
#[diagnostic::on_unimplemented(
    message = "only a grammar with the built-in lexer can do this",
    note = "under `tokens from`, give each token to `push().feed(token)`"
)]
pub trait BuiltIn {}

impl BuiltIn for Text {}
impl BuiltIn for Bytes {}

/// Marks a parser that reads tokens of type `Tok`, declared with `tokens from Tok`.
#[derive(Debug)]
pub struct Tokens<Tok>(PhantomData<fn() -> Tok>);
