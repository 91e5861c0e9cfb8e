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
    let (reference, wrapper, fallback) = match access {
        Access::Mutable => (quote!(&mut), quote!(Param), quote!(Lend)),
        Access::Shared => (quote!(&), quote!(Shown), quote!(Show)),
    };
    let all = header.parameters.iter().zip(&signature.parameter_types).enumerate();
    let used = all.filter(|(_, (parameter, _))| mentions(code, &parameter.name.to_string()));
    let statements = used.map(|(nth, (parameter, ty))| {
        let (name, nth) = (&parameter.name, syn::Index::from(nth));
        let value = if is_mutable_reference(ty) {
            quote!(#reference *__lr_args.#nth)
        } else if parameter.is_mut {
            quote!(#reference __lr_args.#nth)
        } else {
            quote!({ use __lr::#fallback as _; __lr::#wrapper(#reference __lr_args.#nth).__lr_get() })
        };
        quote!(let #name = #value; let _ = &#name;)
    });
    statements.collect()
}

/// Whether `ty`, whose lifetimes are all named, is `&'a mut T`.
fn is_mutable_reference(ty: &TokenStream) -> bool {
    let mut tokens = flatten(ty.clone());
    tokens.retain(
        |token| !matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::None),
    );
    matches!(tokens.as_slice(), [first, _, _, TokenTree::Ident(word), ..] if is_one_of(first, "&") && word == "mut")
}
