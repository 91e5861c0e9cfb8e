//! What users call: the function of each `pub` rule.

use super::{Emitter, Signature, number};
use crate::lower::{Start, Ty};
use crate::syntax::mentions;
use lr_core::collections::Id;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

impl Emitter<'_> {
    pub(super) fn functions(self) -> TokenStream {
        let Signature { own_generics, parser, .. } = self.signature;
        // rustdoc would show the glue that names a hidden lifetime, so it gets the types as written.
        let as_written = |ty: &Ty| match ty.to_token_stream() {
            written if mentions(&written, "Cow") => ty.in_item(),
            written => written,
        };
        let is_documented = self.file.header.visibility.to_string() == "pub";
        let functions = self.program.starts.iter().enumerate().map(|(nth, start)| {
            let function = self.function(nth, start, &Ty::in_item);
            let shown = is_documented.then(|| self.function(nth, start, &as_written));
            match shown.filter(|shown| shown.to_string() != function.to_string()) {
                Some(shown) => quote!(#[cfg(doc)] #shown #[cfg(not(doc))] #function),
                None => function,
            }
        });
        quote! {
            #[allow(deprecated, private_interfaces, private_bounds, unreachable_pub)]
            #[allow(clippy::self_named_constructors, clippy::too_many_arguments, clippy::type_complexity)]
            impl #own_generics #parser { #(#functions)* }
        }
    }

    fn function(
        self,
        nth: usize,
        start: &Start<'_>,
        spell: &dyn Fn(&Ty) -> TokenStream,
    ) -> TokenStream {
        let Signature { lifetimes, bounds, parameter_types, args, error, token, .. } =
            self.signature;
        let input = match token.as_ref().map(spell) {
            Some(token) => quote!(__lr::Tokens<#token>),
            None if self.file.header.reads_bytes => quote!(__lr::Bytes),
            None => quote!(__lr::Text),
        };
        let error = self.signature.error_type.as_ref().map_or_else(|| error.clone(), spell);
        let names: Vec<_> =
            self.file.header.parameters.iter().map(|parameter| &parameter.name).collect();
        let Start { syntax: rule, function, .. } = start;
        let (ty, nth, nth_type) = (spell(&start.ty), number(nth), number(start.nth_type.index()));
        let visibility = rule.visibility.clone().unwrap_or_else(|| quote!(pub));
        let summary = format!("A parser for the rule `{}`.", rule.name);
        let docs = if rule.docs.is_empty() { quote!(#[doc = #summary]) } else { rule.docs.clone() };
        let (attributes, lints) = (&rule.attributes, &rule.lints.of_item);
        quote! {
            #docs
            #attributes
            #lints
            #[inline]
            #visibility fn #function #lifetimes(#(#names: #parameter_types),*)
                -> __lr::Parser<'input, Self, #ty, #input, #error, #args, #nth_type>
            #bounds
            {
                __lr::parser((#(#names,)*), #nth)
            }
        }
    }

    /// Makes the type and its functions count as used. An `allow` would do the same, but not in a
    /// crate that forbids dead code.
    pub(super) fn mention(self) -> TokenStream {
        let Signature { generics, parser, machine, bounds, marker, .. } = self.signature;
        let (name, field) =
            (&self.file.header.name, (!marker.is_empty()).then(|| quote!((__lr::PhantomData))));
        let functions = self.program.starts.iter().map(|start| &start.function);
        quote! {
            #[automatically_derived]
            #[doc(hidden)]
            #[allow(deprecated)]
            impl #generics __lr::Used<#machine> for () #bounds {
                #[inline]
                fn mention() {
                    let _: #parser = #name #field;
                    #(let _ = <#parser>::#functions;)*
                }
            }
        }
    }
}
