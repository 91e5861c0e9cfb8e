//! What the code around a grammar sees of it in an editor: the usual expansion without its bodies.

use super::ident;
use crate::lower::lower;
use crate::messages::{Messages, before};
use crate::syntax::File;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;

pub fn interface(runtime: &TokenTree, file: &File) -> TokenStream {
    let mut program = lower(file, &mut Messages::default());
    // A function lies just before its rule's name. On it, a rename would give it the rule's new name.
    for start in program.starts.iter_mut() {
        start.function.set_span(before(start.function.span()));
    }
    // A kind does have the rule's name, and the server renames only what counts as the user's.
    for kind in program.nodes.iter_mut().flat_map(|nodes| nodes.kinds.iter_mut()) {
        let span = kind.span().resolved_at(file.header.name.span());
        *kind = ident(&kind.unraw().to_string(), span).unwrap_or_else(|| kind.clone());
    }
    without_bodies(crate::emit::emit(runtime, file, &program, None), 2)
}

/// `items`, with the functions emptied that stand within up to `depth` blocks.
fn without_bodies(items: TokenStream, depth: usize) -> TokenStream {
    let tokens = Vec::from_iter(items);
    let mut is_function = false;
    let emptied = tokens.iter().enumerate().map(|(at, token)| match (token, tokens.get(at + 1)) {
        (TokenTree::Ident(word), Some(TokenTree::Ident(_))) if word == "fn" => {
            is_function = true;
            token.clone()
        }
        (TokenTree::Group(block), next)
            if block.delimiter() == Delimiter::Brace
                && !next.is_some_and(|next| crate::syntax::is_one_of(next, ">,")) =>
        {
            let inner = match depth {
                _ if std::mem::take(&mut is_function) => quote!(loop {}),
                0 => block.stream(),
                _ => without_bodies(block.stream(), depth - 1),
            };
            Group::new(Delimiter::Brace, inner).into()
        }
        _ => token.clone(),
    });
    emptied.collect()
}
