//! The user's actions, each once, as a typed function with the user's own spans.

use super::{Emitter, Signature, never};
use crate::lower::{Action, ActionId, CastId, mentions};
use crate::syntax::{Header, flatten, is_one_of};
use lr_core::collections::{Id, IdSet};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};

fn action_name(id: ActionId) -> Ident {
    format_ident!("__lr_action{}", id.index())
}

/// Passes `value` on as another type. A mismatch is reported where the symbol is written.
pub fn cast(emitter: Emitter<'_>, id: CastId, value: &TokenStream) -> TokenStream {
    let cast = &emitter.program.casts[id];
    let (from, to) = (&cast.from, &cast.to);
    // Marked as generated, or rustc would suggest writing `.into()` after the symbol.
    let checked = Ident::new("__lr_passed", Span::call_site().located_at(cast.span));
    quote!({ let #checked: #from = #value; let __lr_cast: #to = #checked; __lr_cast })
}

impl Emitter<'_> {
    pub(super) fn actions(self) -> TokenStream {
        let Signature { generics, machine, bounds, .. } = self.signature;
        let of_tokens = IdSet::of(
            self.program.actions.len(),
            self.program.tokens.iter().filter_map(|token| token.action),
        );
        let functions = self.program.actions.entries().map(|(id, action)| {
            self.action(id, action, self.takes_any_text && of_tokens.contains(id))
        });
        quote! {
            #[allow(private_bounds, clippy::too_many_arguments, clippy::type_complexity)]
            impl #generics #machine #bounds { #(#functions)* }
        }
    }

    fn action(self, id: ActionId, action: &Action, takes_any_text: bool) -> TokenStream {
        let Signature { args, error, .. } = self.signature;
        let Action { inputs, arm, allowed, body, ty } = action;
        let (patterns, mut types): (Vec<_>, Vec<_>) =
            inputs.iter().map(|(pattern, ty)| (pattern, quote!(#ty))).unzip();
        if takes_any_text {
            types[0] = quote!(&__lr::str);
        }
        let names =
            (0..inputs.len()).map(|nth| format_ident!("__lr_input{nth}")).collect::<Vec<_>>();
        let (name, Needs { parameters, can_fail }) = (action_name(id), &self.needs[id]);
        let args = (!parameters.is_empty()).then(|| quote!(__lr_args: &mut #args,));
        let (returned, value) = match can_fail {
            true => (quote!(__lr::Result<#ty, #error>), quote!(__lr::Ok(__lr_value))),
            false => (quote!(#ty), quote!(__lr_value)),
        };
        let mut result = quote! {
            #[allow(unused_braces, unused_parens, clippy::diverging_sub_expression)]
            let __lr_value: #ty = #body;
            #[allow(unreachable_code)]
            #value
        };
        if let Some(arm) = arm {
            let never = never();
            result = quote!(match __lr_token { #arm => { #result } #[allow(unreachable_patterns)] _ => #never });
        }
        // One pattern for all, so that rustc refuses a name that is bound twice.
        let first = patterns.iter().flat_map(|&pattern| pattern.clone()).next();
        let near =
            first.map_or_else(Span::call_site, |token| Span::call_site().located_at(token.span()));
        let patterns = quote_spanned!(near=> (#(#patterns,)*));
        quote! {
            #[inline]
            #(#[allow(#allowed)])*
            fn #name(#args #(#names: #types),*) -> #returned {
                #parameters
                let #patterns = (#(#names,)*);
                #result
            }
        }
    }

    /// A call of an action, from a function that fails as actions do.
    pub(super) fn call(self, id: ActionId, operands: &[TokenStream]) -> TokenStream {
        let (name, Needs { parameters, can_fail }) = (action_name(id), &self.needs[id]);
        let args = (!parameters.is_empty()).then(|| quote!(&mut self.args,));
        let call = quote!(Self::#name(#args #(#operands),*));
        // This compiles faster than `?`.
        match can_fail {
            true => {
                quote!(match #call { __lr::Ok(__lr_value) => __lr_value, __lr::Err(__lr_error) => return __lr::Err(__lr_error) })
            }
            false => call,
        }
    }
}

/// What an action's function has beyond its inputs and its value. Leaving out what it does not
/// need makes it, and each call of it, quicker to compile.
pub struct Needs {
    /// Binds the header's parameters that it may use.
    pub parameters: TokenStream,
    can_fail: bool,
}

impl Needs {
    pub fn new(action: &Action, header: &Header, signature: &Signature) -> Self {
        let tokens = flatten(action.body.clone());
        let can_fail = tokens.iter().zip(1..).any(|(token, next)| match token {
            TokenTree::Ident(word) => word == "return",
            // A macro may return.
            _ if is_one_of(token, "!") => matches!(tokens.get(next), Some(TokenTree::Group(_))),
            _ => is_one_of(token, "?"),
        });
        let all = header.parameters.iter().zip(&signature.parameter_types).enumerate();
        let used = all.filter(|(_, (parameter, _))| {
            mentions(&action.body, parameter.name.to_string().trim_start_matches("r#"))
        });
        let parameters = used.map(|(nth, (parameter, ty))| {
            let (name, nth) = (&parameter.name, syn::Index::from(nth));
            let value = if is_mutable_reference(ty) {
                quote!(&mut *__lr_args.#nth)
            } else if parameter.is_mut {
                quote!(&mut __lr_args.#nth)
            } else {
                quote!({ use __lr::Lend as _; __lr::Param(&mut __lr_args.#nth).__lr_get() })
            };
            quote!(#[allow(unused_variables, unused_imports)] let #name = #value;)
        });
        Self { parameters: parameters.collect(), can_fail }
    }
}

/// Whether `ty`, whose lifetimes are all named, is `&'a mut T`.
fn is_mutable_reference(ty: &TokenStream) -> bool {
    let mut tokens = flatten(ty.clone());
    tokens.retain(|token| !matches!(token, TokenTree::Group(group) if group.delimiter() == proc_macro2::Delimiter::None));
    matches!(tokens.as_slice(), [first, _, _, TokenTree::Ident(word), ..] if is_one_of(first, "&") && word == "mut")
}
