//! The expansion for rust-analyzer, which rustc never sees. It is analysed and never run.
//!
//! The server knows a token of the grammar by the tokens of the expansion that have its span. So the
//! names become constants and uses of them, and the actions stand where no generated name is in scope.
//!
//! To complete, it expands the macro again with a word put in at the cursor, and looks at the offset
//! of that word in the real expansion. Nothing before the word may therefore depend on it. That is why
//! each [`View`] is a macro call of its own, and why it follows the order of the grammar.

mod actions;
mod hover;
mod interface;
mod names;

pub use interface::interface;

use crate::syntax::{File, Name};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;

/// A `cfg` could tell too, but then rustc would have to read the editor's items to drop them.
pub fn is_asking() -> bool {
    std::env::current_exe().is_ok_and(|program| {
        let name = program.file_name().unwrap_or_default().to_string_lossy();
        name.contains("analyzer") || name.contains("proc-macro-srv")
    })
}

#[derive(Clone, Copy)]
pub enum View {
    Names,
    Actions,
}

impl View {
    /// The calls of the macro, with this `input`, that expand to the views.
    pub fn calls(runtime: &TokenTree, input: &TokenStream) -> TokenStream {
        quote! {
            #runtime::__private::expand! { "names" #input }
            #runtime::__private::expand! { "actions" #input }
        }
    }

    /// The view that the macro's `input` asks for, if any, and the rest of it.
    pub fn split_off(input: TokenStream) -> (Option<Self>, TokenStream) {
        let mut rest = input.clone().into_iter();
        let Some(TokenTree::Literal(word)) = rest.next() else { return (None, input) };
        let view = if word.to_string() == "\"names\"" { Self::Names } else { Self::Actions };
        (Some(view), rest.collect())
    }

    pub fn emit(self, runtime: &TokenTree, file: &File) -> TokenStream {
        match self {
            Self::Names => names::names(file),
            Self::Actions => actions::actions(runtime, file),
        }
    }
}

/// `text` as the name of an item, unless Rust allows none of that name.
fn ident(text: &str, span: Span) -> Option<Ident> {
    if ["_", "crate", "self", "Self", "super", "$crate"].contains(&text) {
        return None;
    }
    let plain = Ident::new(text, span);
    let is_keyword = text == "gen" || syn::parse2::<Ident>(quote!(#plain)).is_err();
    Some(if is_keyword { Ident::new_raw(text, span) } else { plain })
}

fn named(name: &Name) -> Option<Ident> {
    if name.is_literal { None } else { ident(&name.text, name.span) }
}
