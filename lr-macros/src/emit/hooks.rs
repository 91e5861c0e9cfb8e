//! The user's guards and `with` functions, which see the parameters read-only.

use super::parameters::{self, Access};
use super::{Emitter, number};
use crate::check::Origin;
use crate::syntax::{Hook, Lexical, bound_name, mentions};
use lr_core::collections::Id;
use lr_core::lexer::PatternId;
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

impl Emitter<'_> {
    /// The statements that name the parameters which `hook` uses, from `__lr_args`.
    pub(super) fn shown_parameters(self, hook: &Hook) -> TokenStream {
        parameters::bind(&hook.code, &self.file.header, self.signature, Access::Shared)
    }

    /// The methods `extend` and `guard` of `Lex` for a `text` of that lifetime, and what they call.
    pub(super) fn hooks<'o>(
        self,
        origins: impl Iterator<Item = (PatternId, &'o Origin)>,
        text: &TokenStream,
    ) -> (TokenStream, Vec<TokenStream>) {
        let args = &self.signature.args;
        let seen = self.text(&if self.takes_any_text { quote!() } else { quote!('input) });
        let text = self.text(text);
        let (mut extensions, mut guards, mut functions) = (Vec::new(), Vec::new(), Vec::new());
        for (id, Origin { lexical: Lexical { binding, with, guard, .. }, lints, has_action, .. }) in
            origins
        {
            let nth = number(id.index());
            if let Some(with) = with {
                let (name, parameters, code) = (
                    format_ident!("__lr_with{}", id.index()),
                    self.shown_parameters(with),
                    &with.code,
                );
                // An error about its shape points at the function, not at the whole grammar.
                let near = code
                    .clone()
                    .into_iter()
                    .next()
                    .map_or_else(Span::call_site, |token| token.span());
                let call = quote_spanned!(Span::call_site().located_at(near)=> __lr::extend(#code, __lr_matched, __lr_rest));
                extensions.push(quote!(#nth => Self::#name(&self.args, __lr_matched, __lr_rest),));
                functions.push(quote! {
                    #[inline]
                    #lints
                    fn #name(__lr_args: &#args, __lr_matched: #seen, __lr_rest: #seen) -> __lr::Option<__lr::usize> {
                        #parameters
                        #call
                    }
                });
            }
            if let Some(guard) = guard {
                let (name, parameters, code) = (
                    format_ident!("__lr_guard{}", id.index()),
                    self.shown_parameters(guard),
                    &guard.code,
                );
                // A name that only the action uses is not unused here.
                let matched = binding
                    .as_ref()
                    .and_then(bound_name)
                    .filter(|name| !has_action || mentions(code, &name.to_string()));
                let matched = matched.map(|name| quote!(let #name = __lr_matched;));
                guards.push(quote!(#nth => Self::#name(&self.args, __lr_matched),));
                functions.push(quote! {
                    #[inline]
                    #lints
                    fn #name(__lr_args: &#args, __lr_matched: #seen) -> __lr::bool {
                        #parameters
                        #matched
                        match () { () if #code => true, () => false }
                    }
                });
            }
        }
        let extend = (!extensions.is_empty()).then(|| quote! {
            #[inline]
            fn extend(&self, __lr_pattern: __lr::Pattern, __lr_matched: #text, __lr_rest: #text) -> __lr::Option<__lr::usize> {
                match __lr_pattern.0 { #(#extensions)* _ => __lr::None }
            }
        });
        let guard = (!guards.is_empty()).then(|| {
            quote! {
                #[inline]
                fn guard(&self, __lr_pattern: __lr::Pattern, __lr_matched: #text) -> __lr::bool {
                    match __lr_pattern.0 { #(#guards)* _ => true }
                }
            }
        });
        (quote!(#extend #guard), functions)
    }
}
