//! Another lexer's tokens as the input of both drivers.

mod guards;
mod item;
mod stream;
mod supply;

pub use item::{IntoToken, keep_error};
pub(crate) use stream::TokenStream;
pub(crate) use supply::TokenBuffer;
