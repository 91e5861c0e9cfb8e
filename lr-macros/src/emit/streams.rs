//! Whether a grammar can take text that it outlives, and what `push` or `feed_chunk` says if not.

use super::{Emitter, Signature};
use crate::lower::{ActionId, Program};
use crate::syntax::{flatten, is_one_of, mentions};
use lr_core::collections::IdSet;
use lr_core::grammar::TokenId;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

/// What can keep a piece of the text after its token's action.
pub(super) enum Borrower {
    Token(TokenId),
    /// A parameter, a bound or the type of errors.
    Header,
    /// `as &str`.
    Slice,
}

fn names_input(code: TokenStream) -> bool {
    flatten(code).windows(2).any(|pair| is_one_of(&pair[0], "'") && pair[1].to_string() == "input")
}

pub(super) fn borrower(program: &Program<'_>, signature: &Signature) -> Option<Borrower> {
    let token = program.tokens.entries().find(|(_, token)| {
        let (ty, body) = (&token.ty, token.action.map(|id| &program.actions[id].body));
        (token.stack.is_some() && names_input(quote!(#ty))) || names_input(quote!(#body))
    });
    let Signature { args, error_type: error, bounds, .. } = signature;
    let header = || names_input(quote!(#args #error #bounds)).then_some(Borrower::Header);
    let slice = program.slices_text().then_some(Borrower::Slice);
    slice.or(token.map(|(id, _)| Borrower::Token(id))).or_else(header)
}

pub(super) fn unread(program: &Program<'_>, takes_any_text: bool) -> IdSet<ActionId> {
    let unread = program.tokens.iter().filter(|token| {
        let ty = token.ty.to_token_stream();
        takes_any_text && token.stack.is_none() && (mentions(&ty, "Cow") || names_input(ty))
    });
    IdSet::of(program.actions.len(), unread.filter_map(|token| token.action))
}

impl Emitter<'_> {
    pub(super) fn streams(self) -> TokenStream {
        let (foreign, pushes) = (&self.signature.token, self.implement(&quote!(Pushes), &quote!()));
        // Of the types that hide a lifetime, only this one is known here. For others, rustc objects.
        let is_cow = |id: &TokenId| {
            let token = &self.program.tokens[*id];
            let written = token.ty.to_token_stream();
            token.stack.is_some()
                && mentions(&written, "Cow")
                && !written.to_string().contains('\'')
        };
        let cow = || self.program.tokens.ids().find(is_cow).map(Borrower::Token);
        let owned = if self.file.header.reads_bytes {
            "Vec<u8> = s:br\"…\" => s.to_vec()"
        } else {
            "String = s:r\"…\" => s.to_owned()"
        };
        let (reason, cure) = match borrower(self.program, self.signature).or_else(cow) {
            Some(Borrower::Token(id)) if foreign.is_none() => {
                // Braces would be placeholders.
                let name = self.program.draft.tokens[id].name.replace('{', "{{").replace('}', "}}");
                (
                    format!("the value of the token `{name}` borrows from the input"),
                    format!("give it a value of its own, as in `{name}: {owned};`"),
                )
            }
            Some(Borrower::Header) if foreign.is_none() => (
                "its header or its `type Error` names `'input`, and so can borrow from the input"
                    .into(),
                "let the parameters and the errors own what they hold".into(),
            ),
            Some(Borrower::Slice) => {
                let ty = if self.file.header.reads_bytes { "&[u8]" } else { "&str" };
                let message = format!(
                    "this grammar cannot take its input in pieces: `as {ty}` needs the whole text"
                );
                let cure =
                    "call `parse`, or bind the span with `X @ at` and keep the text yourself";
                let notes = quote!(message = #message, label = "a symbol may cover several pieces", note = #cure);
                return self.refuse(&[quote!(Pushes), quote!(Streams)], &notes);
            }
            _ => {
                let streams = self.implement(&quote!(Streams), &quote!());
                return quote!(#pushes #streams);
            }
        };
        let message = format!("this grammar cannot parse a stream: {reason}");
        let notes =
            quote!(message = #message, label = "a chunk is gone once it is parsed", note = #cure);
        let refusal = self.refuse(&[quote!(Streams)], &notes);
        quote!(#pushes #refusal)
    }

    /// Implements the `traits` under a bound that fails with these `notes`.
    fn refuse(self, traits: &[TokenStream], notes: &TokenStream) -> TokenStream {
        let Signature { generics, machine, bounds, .. } = self.signature;
        quote! {
            #[doc(hidden)]
            #[diagnostic::on_unimplemented(#notes)]
            pub trait __LrOwnsItsValues {}

            #(
                #[automatically_derived]
                impl #generics __lr::#traits for #machine #bounds &'input (): __LrOwnsItsValues {}
            )*
        }
    }
}
