//! The expansion for rust-analyzer, which rustc never sees. It is analysed and never run.
//!
//! The server knows a token of the grammar by the tokens of the expansion that have its span. So the
//! names become constants and uses of them, and the actions stand where no generated name is in scope.

mod actions;
mod hover;
mod interface;
mod modules;
mod names;

pub use actions::actions;
pub use interface::interface;
pub use names::names;

use crate::syntax::Name;
use proc_macro2::{Ident, Span};
use quote::quote;

/// `text` as the name of an item, unless Rust allows none of that name.
fn ident(text: &str, span: Span) -> Option<Ident> {
    if ["_", "crate", "self", "Self", "super", "$crate"].contains(&text) {
        return None;
    }
    let plain = Ident::new(text, span);
    let is_keyword = text == "gen" || syn::parse2::<Ident>(quote!(#plain)).is_err();
    Some(if is_keyword { Ident::new_raw(text, span) } else { plain })
}

fn named(name: &Name) -> Option<Ident> {
    if name.is_literal { None } else { ident(&name.text, name.span) }
}
