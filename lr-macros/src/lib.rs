//! The procedural macro behind `lr_runtime::grammar!`. Depend on `lr-runtime`, not on this crate.

mod check;
mod emit;
#[cfg(test)]
mod limits_tests;
mod lower;
mod messages;
mod pipeline;
mod syntax;

/// Takes the path of lr-runtime, then the grammar.
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    pipeline::expand(input.into()).into()
}
