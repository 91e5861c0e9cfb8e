//! The view of the user's Rust. It is one function, so that a parameter of the header is one variable
//! for all actions. That function is a trait's and each action a closure, so that none has a name.

use crate::emit::Signature;
use crate::emit::parameters::{self, Access};
use crate::lower::{self, Ty};
use crate::messages::Messages;
use crate::syntax::{File, Lexical, Matcher, Placeholder, Token};
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};

struct Writer<'a> {
    file: &'a File,
    /// The path of what `__lr` is in the usual expansion.
    private: TokenStream,
    signature: Signature,
}

/// The code of `own`, which with the parts that it uses is `file`.
pub fn actions(runtime: &TokenTree, own: &File, file: &File) -> TokenStream {
    let signature = Signature::new(file, &lower::lower(file, &mut Messages::default()));
    let writer = Writer { file, private: quote!(#runtime::__private), signature };
    let Writer { private, signature, .. } = &writer;
    let Signature { generics, parser, bounds, args, .. } = signature;

    let names = file.header.parameters.iter().map(|parameter| &parameter.name);
    let values = (0..file.header.parameters.len())
        .map(|nth| parameters::value(nth, &file.header, signature, Access::Mutable));
    let written = [&own.error_type, &own.tokens.from].into_iter().flatten();
    let skips = own.tokens.all_skips().map(|skip| writer.lexical(skip, &None, &None, &Ty::Unit));
    let tokens = own.tokens.declared.iter().map(|token| writer.token(token));
    let rules = lower::sketches(file).into_iter().map(|rule| {
        let actions = rule
            .actions
            .iter()
            .map(|it| writer.closure(&it.inputs, None, Some(&it.body), &rule.ty));
        let ty = writer.ty(&rule.ty);
        quote!(let _: #ty; #(#actions)*)
    });
    let bounds = writer.spelt_out(bounds.clone());
    let parser = if file.header.is_part { &quote!(Unknown) } else { parser };
    quote! {
        #[allow(warnings)]
        impl #generics #private::Used<(&'input (), #args)> for #parser #bounds {
            fn mention() {
                let (#(#names,)*) = {
                    use #private as __lr;
                    let __lr_args: &mut #args = __lr::never();
                    (#(#values,)*)
                };
                #(let _: #written;)*
                #(#skips)*
                #(#tokens)*
                #(#rules)*
            }
        }
    }
}

impl Writer<'_> {
    fn token(&self, token: &Token) -> TokenStream {
        let ty = token.ty.clone().map_or(Ty::Unknown, Ty::written);
        let from = self.file.tokens.from.clone().map_or(Ty::Unknown, Ty::written);
        let mut code = match &token.matcher {
            Matcher::Lexical(lexical) => {
                self.lexical(lexical, &token.span_binding, &token.action, &ty)
            }
            Matcher::Foreign(pattern, guard) => {
                let guard = guard.as_ref().map(|guard| &guard.code);
                self.closure(&[(pattern.clone(), from.clone())], guard, token.action.as_ref(), &ty)
            }
            Matcher::Layout | Matcher::Broken => {
                self.closure(&[], None, token.action.as_ref(), &ty)
            }
        };
        if let Some(Placeholder::Token(placeholder)) = &token.placeholder {
            code.extend(self.closure(&[], None, Some(placeholder), &from));
        }
        code
    }

    fn lexical(
        &self,
        lexical: &Lexical,
        span_binding: &Option<TokenStream>,
        action: &Option<TokenStream>,
        ty: &Ty,
    ) -> TokenStream {
        let (private, text) = (&self.private, Ty::text(&self.file.header));
        let with = lexical.with.as_ref().map(|with| {
            let (units, code) = (self.spelt_out(Ty::units(&self.file.header)), &with.code);
            quote!({ #private::extend::<#units>((#code), #private::never(), #private::never()); })
        });
        let mut inputs = Vec::from_iter(lexical.binding.clone().map(|pattern| (pattern, text)));
        inputs.extend(span_binding.clone().map(|pattern| (pattern, Ty::span())));
        let guard = lexical.guard.as_ref().map(|guard| &guard.code);
        let closure = self.closure(&inputs, guard, action.as_ref(), ty);
        quote!(#with #closure)
    }

    /// The code is in blocks, which keep a mistake in it from spreading.
    fn closure(
        &self,
        inputs: &[(TokenStream, Ty)],
        guard: Option<&TokenStream>,
        action: Option<&TokenStream>,
        ty: &Ty,
    ) -> TokenStream {
        let (private, ty, guard, action) =
            (&self.private, self.ty(ty), guard.iter(), action.iter());
        let (patterns, types): (Vec<_>, Vec<_>) =
            inputs.iter().map(|(pattern, ty)| (pattern, self.ty(ty))).unzip();
        let error = match &self.file.error_type {
            Some(error) => error.clone(),
            None if self.file.header.is_part => quote!(_),
            None => quote!(#private::BoxedError),
        };
        quote! {
            let _ = |(#(#patterns,)*): (#(#types,)*)| -> #private::Result<#ty, #error> {
                #({ if #guard {} })*
                #({ let _: #ty = #action; })*
                #private::never()
            };
        }
    }

    fn ty(&self, ty: &Ty) -> TokenStream {
        if ty.is_usable() { self.spelt_out(ty.to_token_stream()) } else { quote!(_) }
    }

    /// `ty` without the name `__lr`, which is not in scope here.
    fn spelt_out(&self, ty: TokenStream) -> TokenStream {
        let spell = |token| match token {
            TokenTree::Ident(word) if word == "__lr" => self.private.clone(),
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), self.spelt_out(group.stream())).into_token_stream()
            }
            other => other.into(),
        };
        ty.into_iter().map(spell).collect()
    }
}
