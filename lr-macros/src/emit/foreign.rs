//! `tokens from`: the `match` that tells which token a value of another lexer is.

use super::{Built, Emitter, hot, never, number};
use crate::syntax::{Hook, Matcher};
use lr_core::collections::Id;
use proc_macro2::TokenStream;
use quote::quote;

/// Inlined, a larger `match` stays a jump, which mispredicts; by itself it becomes a lookup.
const MAX_INLINED_ARMS: usize = 24;

impl Emitter<'_> {
    pub(super) fn foreign(self, ty: &TokenStream, built: Option<&Built<'_>>) -> TokenStream {
        let (error, hot) = (&self.signature.error, hot());
        let (mut arms, mut checks, mut late, mut guards) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let is_late = self.file.asks_late();
        for (id, token) in self.program.tokens.entries() {
            let Some(Matcher::Foreign(pattern, guard)) =
                token.declaration.map(|token| &token.matcher)
            else {
                continue;
            };
            let nth = number(id.index());
            // Returning from the guard matches by value without moving anything.
            let mut conditions = Vec::from_iter(is_late.then(|| quote!(#nth > __lr_after)));
            match guard {
                Some(hook @ Hook { code, reads_parameters: true }) => {
                    let parameters = self.shown_parameters(hook);
                    guards.push(quote!(#nth => { #parameters match *__lr_token { #pattern if (#code) && return true => {} _ => {} } }));
                    checks.push(quote!(#pattern if __lr::never() => {}));
                    late.push(nth.clone());
                }
                Some(Hook { code, .. }) => {
                    conditions.push(quote!((#code)));
                    checks.push(quote!(#pattern if #code => {}));
                }
                None => checks.push(quote!(#pattern => {})),
            }
            arms.push(
                quote!(#pattern if #(#conditions &&)* true && return __lr::Terminal(#nth) => {}),
            );
        }
        let inlining =
            if arms.len() > MAX_INLINED_ARMS { quote!(#[inline(never)]) } else { hot.clone() };
        let lints = quote!(#[allow(unused_variables, unused_mut, unused_parens, clippy::diverging_sub_expression)]);
        let invalid = number(self.program.tokens.len());
        let mut classify = quote! {
            // Lets rustc warn of a pattern that an earlier one hides.
            let _ = |__lr_token: #ty| match __lr_token { #(#checks)* _ => {} };
            match *__lr_token { #(#arms)* _ => {} }
            __lr::Terminal(#invalid)
        };
        let (mut search, mut asking) = (None, None);
        if is_late {
            let function = quote!(#inlining #lints fn __lr_terminal(__lr_token: &#ty, __lr_after: __lr::usize) -> __lr::Terminal { #classify });
            (search, classify) = (
                Some(self.extend(&quote!(), [function])),
                quote!(Self::__lr_terminal(__lr_token, 0)),
            );
            asking = Some(quote! {
                #[inline]
                fn otherwise(__lr_token: &#ty, __lr_terminal: __lr::Terminal) -> __lr::Option<__lr::Terminal> {
                    match __lr_terminal.0 {
                        #(#late)|* => __lr::Some(Self::__lr_terminal(__lr_token, __lr_terminal.0)),
                        _ => __lr::None,
                    }
                }

                #[inline]
                #lints
                fn guard(&self, __lr_token: &#ty, __lr_terminal: __lr::Terminal) -> __lr::bool {
                    let __lr_args = &self.args;
                    match __lr_terminal.0 { #(#guards)* _ => {} }
                    false
                }
            });
        }
        let token = quote!(__lr_token);
        let push = built.map_or_else(never, |_| self.push_values(|_| Some(token.clone())));
        let head = quote!(route_token(&mut self, __lr_moves: &mut __lr::Moves<'_>, __lr_terminal: __lr::Terminal, __lr_token: #ty));
        let routes = self.routes(built, &head, &token, (&token, ty));
        let shelving = self.shelving(&quote!(shelve_token), ty);
        let implementation = self.implement(&quote!(Classify<#ty, #error>), &quote! {
            #inlining
            #lints
            fn terminal(__lr_token: &#ty) -> __lr::Terminal { #classify }

            #asking
            #shelving

            #hot
            fn push_token(&mut self, __lr_terminal: __lr::Terminal, __lr_token: #ty) -> __lr::Result<(), #error> {
                #push
            }

            #routes
        });
        quote!(#implementation #search)
    }
}
