//! The modules that hold the names of a grammar, and through which parts and parsers see each other's.

use crate::syntax::{File, Header, Use};
use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};

/// A module with `items`, which find in `scope` the `definitions` and those of the rest of the grammar.
pub fn module(file: &File, definitions: &TokenStream, items: &TokenStream) -> TokenStream {
    let Header { is_part, visibility, name, .. } = &file.header;
    let parts: Vec<_> = (0..file.uses.len()).map(|nth| format_ident!("part{nth}")).collect();
    let paths = file.uses.iter().map(from_inner_module);
    // A part does not know its parser, but that mostly stands in its module or not far above it.
    let parser = is_part.then(|| {
        quote! {
            use super::super::*;
            use super::super::super::*;
            use super::super::super::super::*;
            pub use whole_grammar::symbols::*;
        }
    });
    // The definitions quote the rules, so they would move the uses if they came first.
    let content = quote!({
        #items
        mod parts {
            use super::super::*;
            #(pub use #paths as #parts;)*
        }
        pub mod symbols {
            #(pub use super::parts::#parts::symbols::*;)*
            #definitions
        }
        mod parser { #parser }
        mod scope { pub use super::{symbols::*, parser::*}; }
    });
    let lints = quote!(#[allow(warnings, nonstandard_style)]);
    if *is_part {
        // The path of the part then also leads to its names.
        quote!(#lints #visibility mod #name #content)
    } else if parts.is_empty() {
        quote!(#lints const _: () = { mod grammar #content };)
    } else {
        // Completion leaves out what is unstable.
        quote!(#lints #[unstable] mod whole_grammar #content)
    }
}

/// The path of a part, for a module two levels below the grammar.
fn from_inner_module(Use { path, .. }: &Use) -> TokenStream {
    let mut rest = path.clone().into_iter();
    match rest.next() {
        Some(TokenTree::Ident(word)) if word == "super" => quote!(super::super::#path),
        Some(TokenTree::Ident(word)) if word == "self" => quote!(super::super #(#rest)*),
        _ => path.clone(),
    }
}
