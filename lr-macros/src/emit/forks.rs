//! What only a grammar with forks has: their tables, and the shelf on which a push parser keeps
//! tokens while one is open.

use super::tables::numbers;
use super::{Built, Emitter, Signature, number};
use crate::check::written;
use crate::lower::Ty;
use lr_core::collections::{Id, IndexMap};
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    /// The field `forks` of the tables.
    pub(super) fn forks(self, Built { checked, packed }: &Built<'_>) -> TokenStream {
        let Some(forks) = &packed.forks else { return quote!(__lr::None) };
        let grammar = &checked.construction.grammar;
        // Of the alternatives that sugar stands for, the longest looks most like what was written.
        let mut longest = IndexMap::default();
        for (id, alternative) in grammar.useful_alternatives() {
            let known = longest.entry((alternative.source, alternative.rule)).or_insert(id);
            if grammar[*known].symbols.len() < alternative.symbols.len() {
                *known = id;
            }
        }
        let sources = packed.reductions.iter().map(|each| {
            let key = (each.source.map(|source| source.0), each.rule);
            longest.get_index_of(&key).expect("only useful alternatives are reduced")
        });
        let [bounds, cells, ranks, sources] =
            [&forks.bounds, &forks.cells, &forks.ranks, &sources.collect()].map(numbers);
        let alternatives = longest.values().map(|&alt| written(grammar, alt));
        let tokens = self.program.tokens.entries().filter(|(_, token)| token.is_fork);
        let tokens = tokens.map(|(id, _)| number(id.index()));
        quote!({
            const FORKS: &__lr::Forks = &__lr::Forks {
                bounds: #bounds,
                cells: #cells,
                ranks: #ranks,
                sources: #sources,
                alternatives: &[#(#alternatives),*],
                tokens: &[#(__lr::Terminal(#tokens)),*],
                imagining: __lr::Imagining::ALL,
            };
            __lr::Some(FORKS)
        })
    }

    /// The type of what lies on the shelf, if there is one.
    pub(super) fn shelved_type(self) -> Option<TokenStream> {
        self.has_forks.then(|| match &self.signature.token {
            Some(token) => token.in_item(),
            None if !self.shelves_copies() => self.text(&quote!('input)),
            None if self.file.header.reads_bytes => quote!(__lr::Vec<__lr::u8>),
            None => quote!(__lr::String),
        })
    }

    /// The shelf must keep either a copy of the text or the text itself, and only rustc knows which a
    /// type that may hide a lifetime needs.
    fn shelves_copies(self) -> bool {
        let mut actions = self.program.tokens.iter().filter_map(|token| token.action);
        self.takes_any_text && !(self.has_forks && actions.any(|id| self.text_bound(id).is_some()))
    }

    /// The `impl` that lets `feed` take a text.
    pub(super) fn text_shelving(self) -> TokenStream {
        let Signature { generics, generics_with_text, machine, bounds, .. } = self.signature;
        let (generics, text) = match self.shelves_copies() {
            true => (generics_with_text, quote!('__lr_text)),
            false => (generics, quote!('input)),
        };
        let (units, method) =
            (Ty::units(&self.file.header), self.shelving(&quote!(shelve_text), &self.text(&text)));
        quote! {
            #[automatically_derived]
            impl #generics __lr::Shelve<#text, #units> for #machine #bounds { #method }
        }
    }

    /// The method of `Shelve` or `Classify` with this `name`, which puts a `ty` on the shelf.
    pub(super) fn shelving(self, name: &TokenStream, ty: &TokenStream) -> Option<TokenStream> {
        self.has_forks.then(|| quote! {
            #[inline]
            fn #name(&mut self, __lr_thing: #ty) { __lr::Shelf::put(&mut self.shelf, __lr_thing) }
        })
    }

    /// The methods of `Actions` that take from the shelf.
    pub(super) fn unshelving(self) -> Option<TokenStream> {
        let error = &self.signature.error;
        let push = match &self.signature.token {
            Some(_) => quote!(__lr::Classify::push_token(self, __lr_terminal, __lr_thing)),
            None => {
                let text =
                    if self.shelves_copies() { quote!(&__lr_thing) } else { quote!(__lr_thing) };
                quote!(__lr::Lex::push_text(self, __lr_terminal, #text, __lr_span.start, __lr_span))
            }
        };
        self.has_forks.then(|| quote! {
            #[inline]
            fn push_shelved(&mut self, __lr_nth: __lr::usize, __lr_terminal: __lr::Terminal, __lr_span: __lr::Span) -> __lr::Result<(), #error> {
                let __lr_thing = __lr::Shelf::take(&mut self.shelf, __lr_nth);
                #push
            }

            #[inline]
            fn clear_shelf(&mut self) { __lr::Shelf::clear(&mut self.shelf) }
        })
    }
}
