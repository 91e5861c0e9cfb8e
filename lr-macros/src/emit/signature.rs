//! The generics and types that every generated item repeats.

use crate::lower::{Program, Ty, input_lifetime, name_elided};
use crate::syntax::{File, flatten, is_one_of};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::GenericParam;
use syn::ext::IdentExt;

pub struct Signature {
    /// The parser's type as it is declared, without bounds: they may mention `'input`, which only
    /// its functions have.
    pub declared: TokenStream,
    /// The same generics for an `impl`.
    pub own_generics: TokenStream,
    /// The parser's type with its arguments.
    pub parser: TokenStream,
    /// A type that uses each of the generics and owns none.
    pub marker: TokenStream,
    /// `'input` and one lifetime for each that the parameters leave out.
    pub lifetimes: TokenStream,
    /// All generics, for the machine.
    pub generics: TokenStream,
    /// The same with `'__lr_text`, for a text that is not `'input`.
    pub generics_with_text: TokenStream,
    pub machine: TokenStream,
    pub bounds: TokenStream,
    pub parameter_types: Vec<TokenStream>,
    /// The parameters' types as a tuple.
    pub args: TokenStream,
    pub error: TokenStream,
    /// The same, if the grammar names it.
    pub error_type: Option<Ty>,
    /// The type after `tokens from`.
    pub token: Option<Ty>,
}

impl Signature {
    pub fn new(file: &File, program: &Program<'_>) -> Self {
        let header = &file.header;
        let (mut declared, mut generics, mut arguments, mut markers) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let mut bounds = Vec::new();
        for generic in &header.generics.params {
            match generic {
                GenericParam::Lifetime(syn::LifetimeParam {
                    lifetime, bounds: outlived, ..
                }) => {
                    bounds.extend(outlived.iter().map(|other| quote!(#lifetime: #other)));
                    if lifetime.ident != "input" {
                        for list in [&mut declared, &mut generics, &mut arguments] {
                            list.push(quote!(#lifetime));
                        }
                        markers.push(quote!(&#lifetime ()));
                    }
                }
                GenericParam::Type(syn::TypeParam { ident, bounds: traits, .. }) => {
                    let traits = traits.iter().map(ToTokens::to_token_stream);
                    let (relaxed, traits): (Vec<_>, Vec<_>) =
                        traits.partition(|bound| bound.to_string().starts_with('?'));
                    bounds.extend(traits.iter().map(|bound| quote!(#ident: #bound)));
                    declared.push(quote!(#ident #(: #relaxed)*));
                    generics.push(quote!(#ident #(: #relaxed)*));
                    arguments.push(quote!(#ident));
                    markers.push(quote!(*const #ident));
                }
                GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                    declared.push(quote!(#generic));
                    generics.push(quote!(const #ident: #ty));
                    arguments.push(quote!(#ident));
                }
            }
        }
        bounds.extend(
            header
                .generics
                .where_clause
                .iter()
                .flat_map(|clause| &clause.predicates)
                .map(ToTokens::to_token_stream),
        );

        bounds.extend(program.stacks.iter().flat_map(|ty| implied_bounds(ty, &header.generics)));

        let mut lifetimes = vec![input_lifetime(Span::call_site())];
        let parameter_types = header.parameters.iter().map(|parameter| {
            // rustc's messages about such a lifetime point at its place, and say its name.
            name_elided(parameter.ty.clone(), &mut |span| {
                let name = format!("'{}_{}", parameter.name.unraw(), lifetimes.len());
                let lifetime = syn::Lifetime::new(&name, Span::call_site().located_at(span));
                lifetimes.push(lifetime.to_token_stream());
                lifetime.into_token_stream()
            })
        });
        let parameter_types = parameter_types.collect::<Vec<_>>();
        let name = &header.name;
        let error = file.error_type.clone().map(Ty::written);
        Self {
            declared: quote!(#name<#(#declared),*>),
            own_generics: quote!(<#(#generics),*>),
            parser: quote!(#name<#(#arguments),*>),
            marker: if markers.is_empty() {
                TokenStream::new()
            } else {
                quote!(fn() -> (#(#markers,)*))
            },
            generics: quote!(<#(#lifetimes,)* #(#generics),*>),
            generics_with_text: quote!(<'__lr_text, #(#lifetimes,)* #(#generics),*>),
            machine: quote!(__LrMachine<#(#lifetimes,)* #(#arguments),*>),
            lifetimes: quote!(<#(#lifetimes),*>),
            bounds: quote!(where #(#bounds,)*),
            args: quote!((#(#parameter_types,)*)),
            parameter_types,
            error: error.as_ref().map_or_else(|| quote!(__lr::BoxedError), Ty::in_item),
            error_type: error,
            token: file.tokens.from.clone().map(Ty::written),
        }
    }
}

/// What a function's signature would imply by having `ty`, but an associated type does not: that
/// the lifetimes and type parameters behind a reference outlive it.
fn implied_bounds(ty: &Ty, generics: &syn::Generics) -> Vec<TokenStream> {
    let is_ours = |name: &TokenTree| {
        name.to_string() == "input"
            || generics.lifetimes().any(|each| each.lifetime.ident == name.to_string())
    };
    let (mut bounds, mut pending) = (Vec::new(), vec![ty.to_token_stream()]);
    while let Some(level) = pending.pop() {
        let tokens = level.into_iter().collect::<Vec<_>>();
        for at in 0..tokens.len() {
            match &tokens[at..] {
                [TokenTree::Group(group), ..] => pending.push(group.stream()),
                [sign, tick, outer, rest @ ..]
                    if is_one_of(sign, "&") && is_one_of(tick, "'") && is_ours(outer) =>
                {
                    let mut depth = 0;
                    let referent = rest.iter().take_while(|token| {
                        depth +=
                            i32::from(is_one_of(token, "<")) - i32::from(is_one_of(token, ">"));
                        depth > 0 || (depth == 0 && !is_one_of(token, ","))
                    });
                    let inner = flatten(referent.cloned().collect());
                    for (at, name) in inner.iter().enumerate() {
                        match at
                            .checked_sub(1)
                            .map(|before| &inner[before])
                            .filter(|before| is_one_of(before, "'"))
                        {
                            Some(own_tick)
                                if is_ours(name) && name.to_string() != outer.to_string() =>
                            {
                                bounds.push(quote!(#own_tick #name: #tick #outer))
                            }
                            None if generics
                                .type_params()
                                .any(|each| each.ident == name.to_string()) =>
                            {
                                bounds.push(quote!(#name: #tick #outer))
                            }
                            _ => {}
                        }
                    }
                }
                _ => {}
            }
        }
    }
    bounds
}
