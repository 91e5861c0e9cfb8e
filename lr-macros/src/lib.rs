//! The procedural macro behind `lr_runtime::grammar!`. Depend on `lr-runtime`, not on this crate.

extern crate alloc;

mod check;
mod editor;
mod emit;
#[cfg(test)]
mod limits_tests;
mod lower;
mod messages;
mod parts;
mod pipeline;
mod syntax;

/// Takes the path of lr-runtime, then the grammar.
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    pipeline::expand(input.into()).into()
}

/// The code that words a syntax error, for lr-runtime.
#[doc(hidden)]
#[proc_macro]
pub fn wording(_: proc_macro::TokenStream) -> proc_macro::TokenStream {
    include_str!("check/expected.rs").parse().expect("this crate compiles the same file")
}
