//! Gives the user's code the header's parameters, by their names.

use super::Signature;
use crate::syntax::{Header, flatten, is_one_of, mentions};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

#[derive(Clone, Copy)]
pub enum Access {
    /// For an action.
    Mutable,
    /// For a guard or a `with`.
    Shared,
}

/// Binds those that `code` may use, from the tuple `__lr_args`.
pub fn bind(
    code: &TokenStream,
    header: &Header,
    signature: &Signature,
    access: Access,
) -> TokenStream {
    let all = header.parameters.iter().map(|parameter| &parameter.name).enumerate();
    let statements =
        all.filter(|(_, name)| mentions(code, &name.to_string())).map(|(nth, name)| {
            let value = value(nth, header, signature, access);
            quote!(let #name = #value; let _ = &#name;)
        });
    statements.collect()
}

/// What the `nth` parameter is to the user's code.
pub fn value(nth: usize, header: &Header, signature: &Signature, access: Access) -> TokenStream {
    let (reference, wrapper, fallback) = match access {
        Access::Mutable => (quote!(&mut), quote!(Param), quote!(Lend)),
        Access::Shared => (quote!(&), quote!(Shown), quote!(Show)),
    };
    let field = syn::Index::from(nth);
    if is_mutable_reference(&signature.parameter_types[nth]) {
        quote!(#reference *__lr_args.#field)
    } else if header.parameters[nth].is_mut {
        quote!(#reference __lr_args.#field)
    } else {
        quote!({ use __lr::#fallback as _; __lr::#wrapper(#reference __lr_args.#field).__lr_get() })
    }
}

/// Whether `ty`, whose lifetimes are all named, is `&'a mut T`.
fn is_mutable_reference(ty: &TokenStream) -> bool {
    let mut tokens = flatten(ty.clone());
    tokens.retain(
        |token| !matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::None),
    );
    matches!(tokens.as_slice(), [first, _, _, TokenTree::Ident(word), ..] if is_one_of(first, "&") && word == "mut")
}
