//! The `macro_rules!` that carries a part to its users.
//!
//! It is called as `expand!` is, with `runtime [state] grammar`. It takes the path of the macro to call
//! next from the front of the state, and adds a [`Delivery`] at the back.

use super::rewrite::{moved, rewrite};
use crate::syntax::{Conditions, Header, Use, is_crate_root, is_one_of, sealed};
use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use std::hash::{DefaultHasher, Hash, Hasher};

/// Stands for `$`, which `macro_rules!` would take for its own.
const DOLLAR: &str = "__lr_dollar";

pub struct Delivery {
    /// The same by whatever path the part is used.
    pub identity: String,
    /// Tells its crate from others.
    pub home: String,
    pub has_errors: bool,
    /// To its `#[cfg]`s, as its own crate gave them.
    pub answers: Vec<TokenTree>,
    body: TokenStream,
}

impl Delivery {
    pub fn all(state: &[TokenTree]) -> Vec<Self> {
        state.iter().filter_map(Self::unpack).collect()
    }

    fn unpack(parcel: &TokenTree) -> Option<Self> {
        let TokenTree::Group(parcel) = parcel else { return None };
        match &Vec::from_iter(parcel.stream())[..] {
            [identity, home, has_errors, TokenTree::Group(answers), TokenTree::Group(body)] => {
                Some(Self {
                    identity: identity.to_string(),
                    home: home.to_string(),
                    has_errors: has_errors.to_string() == "true",
                    answers: answers.stream().into_iter().collect(),
                    body: body.stream(),
                })
            }
            _ => None,
        }
    }

    /// The part as it was written, with its names looked up as they are at `scope`.
    pub fn body(&self, scope: Span) -> TokenStream {
        let restored = |token: TokenTree| match &token {
            _ if is_crate_root(&token) => token,
            TokenTree::Ident(word) if word == DOLLAR => {
                moved(Punct::new('$', Spacing::Alone).into(), word.span().resolved_at(scope))
            }
            _ => {
                let span = token.span().resolved_at(scope);
                moved(token, span)
            }
        };
        rewrite(self.body.clone(), |level, _| level.into_iter().map(restored).collect())
    }
}

/// A name for the crate that is being built. A library and a binary may have the same.
pub fn home() -> String {
    let facts = ["CARGO_PKG_NAME", "CARGO_PKG_VERSION", "CARGO_CRATE_NAME", "CARGO_BIN_NAME"];
    digest("__lr_crate", facts.map(std::env::var_os)).to_string()
}

fn digest(prefix: &str, facts: impl Hash) -> Ident {
    let mut hasher = DefaultHasher::new();
    facts.hash(&mut hasher);
    format_ident!("{prefix}_{:016x}", hasher.finish())
}

/// What the part with this `header` and `body` expands to.
pub fn define(
    header: &Header,
    body: TokenStream,
    conditions: &Conditions,
    has_errors: bool,
) -> TokenStream {
    let Header { attributes, visibility, name, .. } = header;
    let home = Ident::new(&home(), Span::call_site());
    // Exported macros share their crate's root. The spans tell apart even two calls of one macro.
    let identity =
        digest("__lr_part", format!("{home} {name} {:?}", [name.span(), Span::call_site()]));
    let export = (visibility.to_string() == "pub")
        .then(|| quote!(#[allow(non_local_definitions)] #[doc(hidden)] #[macro_export]));
    let docs = (!crate::syntax::mentions(attributes, "doc"))
        .then(|| quote!(#[doc = "A part of a grammar, for a `use` line within `grammar!`."]));
    let (answers, body) = (conditions.answers(), escaped(body));
    let rule = quote! {
        ($runtime:tt [($($next:tt)*) $($state:tt)*] $($grammar:tt)*) => {
            $($next)*! {
                $runtime [$($state)* { #identity #home #has_errors [#(#answers)*] { #body } }] $($grammar)*
            }
        }
    };
    if crate::editor::is_asking() {
        // rust-analyzer would offer the exported name, but it takes this unstable form, which needs none.
        return quote!(#docs #attributes #visibility macro #name { #rule });
    }
    quote! {
        #export
        macro_rules! #identity { #rule }

        #docs
        #attributes
        #[doc(inline)]
        #[allow(unreachable_pub, unused_imports)]
        #visibility use #identity as #name;
    }
}

/// `body` as `macro_rules!` can hold it, with `crate::` bound to this crate.
fn escaped(body: TokenStream) -> TokenStream {
    // The reader seals the fragments of the outer levels, but would not look into an action's brackets.
    let body = rewrite(body, |level, depth| match depth {
        0 | 1 => level.into_iter().collect(),
        _ => sealed(&level),
    });
    rewrite(body, |level, _| {
        let escape = |(at, token): (usize, &TokenTree)| match token {
            _ if is_one_of(token, "$") => vec![Ident::new(DOLLAR, token.span()).into()],
            TokenTree::Ident(word)
                if word == "crate"
                    && level.get(at + 1).is_some_and(|next| is_one_of(next, ":")) =>
            {
                vec![moved(Punct::new('$', Spacing::Alone).into(), word.span()), token.clone()]
            }
            _ => vec![token.clone()],
        };
        level.iter().enumerate().flat_map(escape).collect()
    })
}

/// A call that goes by each of the `parts` and then comes back with `state` and `body`.
pub fn request(
    parts: &[Use],
    runtime: &TokenTree,
    state: &[TokenTree],
    body: &TokenStream,
) -> TokenStream {
    let mut paths = parts.iter().map(|part| &part.path);
    let first = paths.next();
    quote!(#first! { #runtime [#((#paths))* (#runtime::__private::expand) #(#state)*] #body })
}
