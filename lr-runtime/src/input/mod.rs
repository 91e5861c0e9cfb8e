//! Where tokens come from: text and the built-in lexer, or an iterator.

mod text;
mod tokens;

pub(crate) use text::{Carry, TextInput};
pub use tokens::{IntoToken, keep_error};
pub(crate) use tokens::{TokenBuffer, TokenStream};

use core::marker::PhantomData;

/// Marks a parser that reads text with the built-in lexer.
#[derive(Debug)]
pub enum Text {}

/// Marks a parser that reads tokens of type `Tok`, declared with `tokens from Tok`.
#[derive(Debug)]
pub struct Tokens<Tok>(PhantomData<fn() -> Tok>);
