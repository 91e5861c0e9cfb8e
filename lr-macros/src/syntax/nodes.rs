//! `#[tree(Kind)]`, `#[node(Name)]`, and the bindings that are fields.

use super::attributes::{Attribute, Attributes};
use super::{Name, Reader, bound_name};
use crate::messages::{Parsed, mistake};
use proc_macro2::{Ident, TokenStream, TokenTree};

impl Reader<'_> {
    /// The name of the enum of kinds. After a mistake there is one all the same, so that nothing that
    /// needs it draws another.
    pub fn tree(&mut self, attributes: &mut Attributes, parser: &Ident) -> Option<Ident> {
        self.has_tree = attributes.all.iter().any(|attribute| attribute.name == "tree");
        let name = self.once(attributes, "tree", |attribute| match word(attribute)? {
            name if name == *parser => mistake(
                name.span(),
                format!("`{name}` is the name of the parser\nhelp: give the enum of kinds its own, as in `#[tree(Kind)]`"),
            ),
            name if syn::parse2::<Ident>(quote::quote!(#name)).is_ok() => Ok(name),
            _ => attribute.misshapen(),
        });
        name.or_else(|| self.has_tree.then(|| quote::format_ident!("__Lr{parser}Kind")))
    }

    pub fn node(&mut self, attributes: &mut Attributes) -> Option<Name> {
        let (has_tree, is_in_doubt) = (self.has_tree, self.has_broken_declarations);
        let name = self.once(attributes, "node", |attribute| match word(attribute)? {
            name if has_tree || is_in_doubt => Ok(name),
            _ => mistake(
                attribute.extent,
                "`#[node]` names a kind of node, but this grammar makes no trees\nhelp: write `#[tree(Kind)]` before `parser`",
            ),
        })?;
        let text = name.to_string().trim_start_matches("r#").into();
        Some(Name { text, is_literal: false, is_bytes: false, span: name.span() })
    }
}

fn word(attribute: &mut Attribute) -> Parsed<Ident> {
    let mut list = attribute.list()?;
    list.ident().filter(|_| list.is_done()).map_or_else(|| attribute.misshapen(), Ok)
}

/// The name of `binding`, if it is one name and no other pattern.
pub fn field_name(binding: &TokenStream) -> Option<Ident> {
    let tokens = super::flatten(binding.clone());
    let is_plain = |token: &TokenTree| match token {
        TokenTree::Group(group) => group.delimiter() == proc_macro2::Delimiter::None,
        other => matches!(other, TokenTree::Ident(_)),
    };
    bound_name(binding).filter(|_| tokens.iter().all(is_plain))
}
