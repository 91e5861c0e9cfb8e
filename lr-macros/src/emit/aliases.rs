//! Short names for the types of a large grammar. One that may hide a lifetime is long to write, and
//! in thousands of signatures that takes about 30 MB of rustc's memory.

use crate::lower::{Program, Ty};
use crate::syntax::Header;
use lr_core::collections::IndexMap;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

#[derive(Default)]
pub(super) struct Aliases<'a>(IndexMap<&'a str, (Ident, &'a Ty)>);

impl<'a> Aliases<'a> {
    /// None if the parser has generics: an alias must use all that it declares.
    pub(super) fn new(header: &Header, program: &'a Program<'_>) -> Self {
        if !program.is_large() || !header.generics.params.is_empty() {
            return Self::default();
        }
        let types = program.stacks.iter().filter(|ty| ty.may_hide_lifetime()).zip(0_usize..);
        Self(
            types
                .filter_map(|(ty, nth)| Some((ty.key()?, (format_ident!("__LrType{nth}"), ty))))
                .collect(),
        )
    }

    pub(super) fn declarations(&self) -> TokenStream {
        let (names, types): (Vec<_>, Vec<_>) =
            self.0.values().map(|(name, ty)| (name, ty.in_item())).unzip();
        quote!(#(type #names<'input> = #types;)*)
    }

    /// `ty` with `lifetime` for any that it hides.
    pub(super) fn spell(&self, ty: &Ty, lifetime: &TokenStream) -> TokenStream {
        match ty.key().and_then(|key| self.0.get(key)) {
            Some((name, _)) => quote!(#name<#lifetime>),
            None => ty.hiding(lifetime),
        }
    }
}
