//! An LR(1) parser generator in a macro. Write a grammar in [`grammar!`], and `cargo build` turns
//! it into static tables and a typed parser, or explains what is wrong with it.
//!
//! ```
//! lr_runtime::grammar! {
//!     parser Calc;
//!     tokens { NUM: i64 = s:r"[0-9]+" => s.parse()?; }
//!     precedence { left "+"; left "*"; }
//!     pub Expr: i64 {
//!         a:Expr "+" b:Expr => a + b,
//!         a:Expr "*" b:Expr => a * b,
//!         "(" Expr ")",
//!         NUM,
//!     }
//! }
//!
//! assert_eq!(Calc::expr().parse("2 * (3 + 4)").unwrap(), 14);
//! let error = Calc::expr().parse("2 * )").unwrap_err();
//! assert_eq!(error.to_string(), "expected NUM or `(`, found `)`");
//! ```
//!
//! Each `pub` rule gives a [`Parser`]. The crate is `no_std` and needs `alloc`. The feature `std`
//! adds `parse_reader`.

#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod buckets;
#[allow(missing_docs)]
mod chars;
#[allow(missing_docs)]
mod driver;
mod error;
#[allow(missing_docs)]
mod glue;
mod handle;
mod input;
#[cfg(feature = "lalrpop")]
pub mod lalrpop;
#[allow(missing_docs)]
mod lexer;
#[allow(missing_docs)]
mod literal;
#[allow(missing_docs)]
mod machine;
mod parser;
mod push;
mod recover;
mod span;
#[allow(missing_docs)]
mod tables;
mod tree;
#[allow(missing_docs)]
mod values;

pub use error::{BoxedError, Error, ErrorKind, Repair};
pub use input::{Bytes, IntoToken, Text, Tokens, keep_error};
pub use parser::{DEFAULT_MAX_DEPTH, Parser};
pub use push::PushParser;
pub use span::Span;
pub use tree::{Node, NodeKind, Tree, Visit};

/// `limit`, or less on a 16-bit target, where what is counted against it needs room to pass it.
const fn fitted(limit: u32) -> usize {
    if usize::BITS < 32 { usize::MAX / 4 } else { limit as usize }
}

/// Defines a parser.
///
/// The macro adds one name to its scope, the type named after `parser`, and with `#[tree(Kind)]` the
/// enum of the kinds in a [`Tree`]. Each `pub` rule becomes an associated function, in snake case,
/// that takes the header's parameters and returns a [`Parser`].
///
/// ```
/// use std::collections::HashMap;
///
/// lr_runtime::grammar! {
///     /// Lists such as `[1, x, 3]`.
///     parser Lists(variables: &HashMap<&str, u32>);
///
///     tokens {
///         NUM: u32 = s:r"[0-9]+" => s.parse()?;
///         NAME = r"[a-z]+";
///     }
///
///     #[accepts("[1, x,]")]
///     pub List: Vec<u32> { "[" Value **? "," "]" }
///
///     #[label = "a value"]
///     Value: u32 {
///         NUM,
///         name:NAME => *variables.get(name).ok_or("unknown variable")?,
///     }
/// }
///
/// let variables = HashMap::from([("x", 2)]);
/// assert_eq!(Lists::list(&variables).parse("[1, x]").unwrap(), [1, 2]);
/// ```
///
/// | In an alternative | Means | Value |
/// |---|---|---|
/// | `"if"` | a literal token | `()` |
/// | `x:X`, `(a, b):X` | binds the value of `X` | |
/// | `X @ at`, `@ all X Y` | binds the span of `X`, of the alternative | [`Span`] |
/// | `=> expr` | the action, which may use `?` | |
/// | `()` | the empty alternative | `()` |
/// | `X?`, `X*`, `X+` | option, repetition | `Option<T>`, `Vec<T>` |
/// | `X ** S`, `X ++ S`, `X **? S`, `X ++? S` | separated lists; `?` allows a trailing `S` | `Vec<T>` |
/// | `(A B)`, `(A \| B)` | group, choice | its one value, or a tuple |
/// | `X as &str` | the text that `X` covers | `&str` |
/// | `List<X>` | a rule with parameters | |
/// | `error` | where recovery resumes | [`Span`] |
/// | `#[fork]` | its conflicts are decided by reading on | |
/// | `#[node(Name)]` | the kind of its node in a [`Tree`] | |
///
/// With the header `pub part name;` it defines sections that parsers bring in with `use path::name;`.
///
/// The whole language is in `docs/reference.md` of the repository, and the pages that it links to.
#[macro_export]
macro_rules! grammar {
    ($($grammar:tt)*) => {
        // `$crate` finds this crate under whatever name the user gave it.
        $crate::__private::expand! { $crate [] $($grammar)* }
    };
}

/// What the expansion of [`grammar!`] uses. It changes without notice.
#[doc(hidden)]
pub mod __private {
    pub use crate::chars::Units;
    pub use crate::driver::{Imagining, Moves};
    pub use crate::error::cause;
    pub use crate::glue::{Elided, Is, Lend, Param, Show, Shown, Used, extend, never};
    pub use crate::handle::Handle;
    pub use crate::lexer::{Cursor, Dfa, Indentation, Looks, Modes, Pattern, Stops};
    pub use crate::literal::{Gives, Literal, close_gate, literal_value};
    pub use crate::machine::{
        Actions, Classify, Free, Grammar, Lex, Pushes, Reads, Shelve, Start, Streams,
    };
    pub use crate::parser::parser;
    pub use crate::tables::{
        Forks, Label, Layout, Numbers, Reduction, Shape, Tables, Terminal, Vocabulary,
    };
    pub use crate::tree::{Syntax, Trees};
    pub use crate::values::{AnyStack, Shelf, Stack, StackId, list_of};
    pub use crate::{BoxedError, Bytes, Error, NodeKind, Parser, Span, Text, Tokens};
    pub use alloc::string::String;
    pub use alloc::vec::Vec;
    pub use core::marker::PhantomData;
    pub use core::mem::ManuallyDrop;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, usize};
    pub use core::result::Result::{self, Err, Ok};
    pub use lr_macros::expand;
}
