//! The user's actions, each once, as a typed function with the user's own spans.

use super::parameters::{self, Access};
use super::{Emitter, Signature, never};
use crate::lower::{Action, ActionId, CastId, Ty};
use crate::syntax::{Header, flatten, is_one_of};
use lr_core::collections::{Id, IdSet, IndexMap};
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use std::hash::Hash;

pub(super) fn action_name(id: ActionId) -> Ident {
    format_ident!("__lr_action{}", id.index())
}

/// `ty` with `'_` for `'input`.
fn with_any_lifetime(ty: TokenStream) -> TokenStream {
    let mut follows_tick = false;
    let replace = |token| {
        let is_lifetime = std::mem::replace(&mut follows_tick, is_one_of(&token, "'"));
        match token {
            TokenTree::Ident(name) if is_lifetime && name == "input" => {
                Ident::new("_", name.span()).into()
            }
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), with_any_lifetime(group.stream())).into()
            }
            other => other,
        }
    };
    ty.into_iter().map(replace).collect()
}

/// Passes `value` on as another type. A mismatch is reported where the symbol is written.
pub fn cast(emitter: Emitter<'_>, id: CastId, value: &TokenStream) -> TokenStream {
    let cast = &emitter.program.casts[id];
    let (from, to) = (&cast.from, &cast.to);
    // Marked as generated, or rustc would suggest writing `.into()` after the symbol.
    let checked = Ident::new("__lr_passed", Span::call_site().located_at(cast.span));
    quote!({ let #checked: #from = #value; let __lr_cast: #to = #checked; __lr_cast })
}

impl Emitter<'_> {
    pub(super) fn actions(self) -> TokenStream {
        let of_tokens = IdSet::of(
            self.program.actions.len(),
            self.program.tokens.iter().filter_map(|token| token.action),
        );
        // A rule's lints go on one `impl`, so that any of its actions can meet an expectation.
        let mut by_rule: IndexMap<Option<&String>, Vec<_>> = IndexMap::default();
        for (id, action) in self.program.actions.entries() {
            let function = self.action(id, action, self.takes_any_text && of_tokens.contains(id));
            by_rule.entry(action.linted_rule.as_ref()).or_default().push(function);
        }
        let mut block = |rule, lints: &TokenStream| {
            let functions = by_rule.swap_remove(&rule).unwrap_or_default();
            // A crate that forbids these can still have a grammar without actions.
            let ours = (!functions.is_empty()).then(
                || quote!(#[allow(unused_braces, unused_parens, clippy::diverging_sub_expression)]),
            );
            self.extend(&quote!(#lints #ours), functions)
        };
        let mut blocks = self.aliases.declarations();
        blocks.extend(block(None, &quote!()));
        for rule in self.file.rules.iter().filter(|rule| !rule.lints.of_actions.is_empty()) {
            blocks.extend(block(Some(&rule.name.text), &rule.lints.of_actions));
        }
        blocks
    }

    fn action(self, id: ActionId, action: &Action, takes_any_text: bool) -> TokenStream {
        let args = &self.signature.args;
        let Action { inputs, arm, lints, body, ty, .. } = action;
        let (patterns, mut types): (Vec<_>, Vec<_>) = inputs
            .iter()
            .map(|(pattern, ty)| (pattern, self.aliases.spell(ty, &quote!('input))))
            .unzip();
        let text = if takes_any_text { quote!('__lr_text) } else { quote!('input) };
        let (returned, generics) =
            (self.returned(id, &text), takes_any_text.then(|| quote!(<#text>)));
        if takes_any_text {
            types[0] = self.text(&text);
        }
        let names =
            (0..inputs.len()).map(|nth| format_ident!("__lr_input{nth}")).collect::<Vec<_>>();
        let (name, Needs { parameters, can_fail }) = (action_name(id), &self.needs[id]);
        let args = (!parameters.is_empty()).then(|| quote!(__lr_args: &mut #args,));
        // The `if` keeps the `Ok` from being unreachable code after a body that never ends.
        let mut result = match can_fail {
            _ if self.unread.contains(id) => {
                let (ty, done) =
                    (with_any_lifetime(quote!(#ty)), can_fail.then(|| quote!(__lr::Ok(()))));
                quote!(let __lr_value: #ty = if true { (#body) } else { __lr::never() }; #done)
            }
            true => {
                quote!(let __lr_value: #ty = if true { (#body) } else { __lr::never() }; __lr::Ok(__lr_value))
            }
            false => quote!((#body)),
        };
        if let Some(arm) = arm {
            let never = never();
            result = quote!(match __lr_token { #arm => { #result } _ => #never });
        }
        // One pattern for all, so that rustc refuses a name that is bound twice.
        let first = patterns.iter().flat_map(|&pattern| pattern.clone()).next();
        let near =
            first.map_or_else(Span::call_site, |token| Span::call_site().located_at(token.span()));
        let tuple = quote_spanned!(near=> (#(#patterns,)*));
        let bindings = match patterns[..] {
            [] => None,
            // In a block, the value moves as it does into a tuple.
            [only] if self.program.is_large() => Some(quote!(let #only = { #(#names)* };)),
            _ => Some(quote!(let #tuple = (#(#names,)*);)),
        };
        quote! {
            #[inline]
            #lints
            fn #name #generics(#args #(#names: #types),*) -> #returned {
                #parameters
                #bindings
                #result
            }
        }
    }

    /// What the function of an action gives, with `lifetime` for any that its types hide.
    fn returned(self, id: ActionId, lifetime: &TokenStream) -> TokenStream {
        let ty = if self.unread.contains(id) {
            quote!(())
        } else {
            self.aliases.spell(&self.program.actions[id].ty, lifetime)
        };
        let error = self.signature.error_type.as_ref().map(|error| error.hiding(lifetime));
        let error = error.unwrap_or_else(|| self.signature.error.clone());
        if self.needs[id].can_fail { quote!(__lr::Result<#ty, #error>) } else { ty }
    }

    /// The bound under which a token's action can take a text that is not `'input`, if its types
    /// may hide a lifetime.
    pub(super) fn text_bound(self, id: ActionId) -> Option<TokenStream> {
        let [given, kept] =
            [quote!('__lr_text), quote!('input)].map(|text| self.returned(id, &text));
        (self.takes_any_text && given.to_string() != kept.to_string())
            .then(|| quote!(#given: __lr::Is<#kept>,))
    }

    pub(super) fn call(self, id: ActionId, operands: &[TokenStream]) -> TokenStream {
        let (name, arguments) = (action_name(id), self.arguments(id, operands));
        quote!(Self::#name #arguments)
    }

    pub(super) fn arguments(self, id: ActionId, operands: &[TokenStream]) -> TokenStream {
        let args = (!self.needs[id].parameters.is_empty()).then(|| quote!(&mut self.args,));
        quote!((#args #(#operands),*))
    }

    /// Equal for the actions of alternatives whose functions have one signature.
    pub(super) fn type_of(self, id: ActionId) -> impl Hash + Eq {
        let (action, needs) = (&self.program.actions[id], &self.needs[id]);
        let types = action.inputs.iter().map(|input| &input.1).chain([&action.ty]);
        (Vec::from_iter(types.map(Ty::key)), needs.parameters.is_empty(), needs.can_fail)
    }

    /// The value of a `call`, in a function that returns the `failure` made of `__lr_error`.
    pub(super) fn value_of(
        self,
        id: ActionId,
        call: TokenStream,
        failure: &TokenStream,
    ) -> TokenStream {
        // This compiles faster than `?`.
        match self.needs[id].can_fail {
            true => {
                quote!(match #call { __lr::Ok(__lr_value) => __lr_value, __lr::Err(__lr_error) => return __lr::Err(#failure) })
            }
            false => call,
        }
    }
}

/// What an action's function has beyond its inputs and its value. Leaving out what it does not
/// need makes it, and each call of it, quicker to compile.
pub struct Needs {
    /// Binds the header's parameters that it may use.
    pub parameters: TokenStream,
    can_fail: bool,
}

impl Needs {
    pub fn new(action: &Action, header: &Header, signature: &Signature) -> Self {
        let tokens = flatten(action.body.clone());
        let can_fail = tokens.iter().zip(1..).any(|(token, next)| match token {
            TokenTree::Ident(word) => word == "return",
            // A macro may return.
            _ if is_one_of(token, "!") => matches!(tokens.get(next), Some(TokenTree::Group(_))),
            _ => is_one_of(token, "?"),
        });
        Self {
            parameters: parameters::bind(&action.body, header, signature, Access::Mutable),
            can_fail,
        }
    }
}
