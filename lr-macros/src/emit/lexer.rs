//! The glue between tokens and the value stacks, for the built-in lexer or another.

use super::tables::numbers;
use super::{Built, Emitter, Signature, hot, never, number, scan, stack, stacks};
use crate::check::BuiltIn;
use crate::lower::{Program, TokenInfo};
use crate::syntax::{Matcher, Placeholder, flatten, is_one_of};
use lr_core::collections::Id;
use lr_core::grammar::TokenId;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

impl Emitter<'_> {
    pub(super) fn lexer(self, built: Option<&Built<'_>>) -> TokenStream {
        let mut glue = match &self.signature.token {
            Some(token) => self.foreign(&token.in_item(), built.is_some()),
            None => self.built_in(built.and_then(|built| built.checked.lexer.as_ref())),
        };
        let pushers = self.program.tokens.ids().filter_map(|id| self.pusher(id));
        glue.extend(built.map(|_| self.extend(&quote!(), pushers)));
        glue
    }

    /// The function that runs a token's action and pushes the value, on a stack frame of its own.
    fn pusher(self, id: TokenId) -> Option<TokenStream> {
        let (token, name) = (&self.program.tokens[id], pusher_name(id));
        let (mut operands, input) = (
            vec![quote!(__lr_input)],
            match &self.signature.token {
                Some(ty) => ty.in_item(),
                None if self.takes_any_text => quote!(&'__lr_text __lr::str),
                None => quote!(&'input __lr::str),
            },
        );
        let span = self.signature.token.is_none().then(|| quote!(__lr_span: __lr::Span));
        operands.extend(span.iter().map(|_| quote!(__lr_span)));
        let (action, generics) = (token.action?, self.takes_any_text.then(|| quote!(<'__lr_text>)));
        let (mut call, bound) = (self.call(action, &operands), self.text_bound(action));
        if bound.is_some() {
            call = quote!(__lr::Is::same(#call));
        }
        let value = self.value_of(action, call, None);
        let push =
            token.stack.map(stack).map(|stack| quote!(__lr::Stack::push(#stack, __lr_value);));
        let (error, hot, stacks) = (&self.signature.error, hot(), stacks());
        Some(quote! {
            #hot
            fn #name #generics(&mut self, __lr_input: #input, #span) -> __lr::Result<(), #error> where #bound {
                let __lr_value = #value;
                #stacks #push
                __lr::Ok(())
            }
        })
    }

    /// A `match` on the terminal that pushes each token's value, made from what `input` gives.
    fn push_values(self, input: impl Fn(&TokenInfo<'_>) -> Option<TokenStream>) -> TokenStream {
        let span = self.signature.token.is_none().then(|| quote!(__lr_span));
        let arms = self.program.tokens.entries().filter_map(|(id, token)| {
            let (nth, input) = (number(id.index()), input(token)?);
            if token.action.is_some() {
                let name = pusher_name(id);
                return Some(quote!(#nth => Self::#name(self, #input, #span),));
            }
            let (stacks, stack) = (stacks(), stack(token.stack?));
            Some(quote!(#nth => { #stacks __lr::Stack::push(#stack, #input); __lr::Ok(()) }))
        });
        quote!(match __lr_terminal.0 { #(#arms)* _ => __lr::Ok(()) })
    }

    pub(super) fn placeholders(self) -> TokenStream {
        self.push_values(|token| match token.declaration?.placeholder.as_ref()? {
            Placeholder::Text(text) => Some(text.value.to_token_stream()),
            Placeholder::Token(expression) => Some(expression.clone()),
        })
    }

    fn built_in(self, lexer: Option<&BuiltIn>) -> TokenStream {
        let (error, hot) = (&self.signature.error, hot());
        let [dfa, scan, push] = match lexer {
            Some(lexer) => [
                dfa(lexer),
                scan::fast_path(&lexer.lexer),
                self.push_values(|_| {
                    Some(quote!(
                        &__lr_text[__lr_span.start - __lr_offset..__lr_span.end - __lr_offset]
                    ))
                }),
            ],
            None => [never(), never(), never()],
        };
        let Signature { machine, bounds, .. } = self.signature;
        let text_bounds =
            self.program.tokens.iter().filter_map(|token| self.text_bound(token.action?));
        let (generics, text) = match self.takes_any_text {
            true => (&self.signature.generics_with_text, quote!('__lr_text)),
            false => (&self.signature.generics, quote!('input)),
        };
        quote! {
            #[automatically_derived]
            impl #generics __lr::Lex<#text, #error> for #machine #bounds #(#text_bounds)* {
                #hot
                fn dfa(&self) -> &'static __lr::Dfa { #dfa }

                #hot
                fn scan(__lr_cursor: &mut __lr::Cursor<'_>) -> __lr::Option<__lr::Terminal> {
                    #scan
                }

                #hot
                fn push_text(&mut self, __lr_terminal: __lr::Terminal, __lr_text: &#text __lr::str, __lr_offset: __lr::usize, __lr_span: __lr::Span) -> __lr::Result<(), #error> {
                    #push
                }
            }
        }
    }

    fn foreign(self, ty: &TokenStream, is_built: bool) -> TokenStream {
        let (error, hot) = (&self.signature.error, hot());
        let (mut arms, mut checks) = (Vec::new(), Vec::new());
        for (id, token) in self.program.tokens.entries() {
            let Some(Matcher::Foreign(pattern, guard)) =
                token.declaration.map(|token| &token.matcher)
            else {
                continue;
            };
            let (nth, guard) = (number(id.index()), guard.as_slice());
            // Returning from the guard matches by value without moving anything.
            arms.push(
                quote!(#pattern if #((#guard) &&)* true && return __lr::Terminal(#nth) => {}),
            );
            checks.push(quote!(#pattern #(if #guard)* => {}));
        }
        // Inlined, a large `match` stays a jump, which mispredicts; by itself it becomes a lookup.
        let classifying = if arms.len() > 24 { quote!(#[inline(never)]) } else { hot.clone() };
        let invalid = number(self.program.tokens.len());
        let push = if is_built { self.push_values(|_| Some(quote!(__lr_token))) } else { never() };
        self.implement(&quote!(Classify<#ty, #error>), &quote! {
            #classifying
            #[allow(unused_variables, unused_mut, unused_parens, clippy::diverging_sub_expression)]
            fn terminal(__lr_token: &#ty) -> __lr::Terminal {
                // Lets rustc warn of a pattern that an earlier one hides.
                let _ = |__lr_token: #ty| match __lr_token { #(#checks)* _ => {} };
                match *__lr_token { #(#arms)* _ => {} }
                __lr::Terminal(#invalid)
            }

            #hot
            fn push_token(&mut self, __lr_terminal: __lr::Terminal, __lr_token: #ty) -> __lr::Result<(), #error> {
                #push
            }
        })
    }
}

fn pusher_name(token: TokenId) -> Ident {
    format_ident!("__lr_push{}", token.index())
}

/// Whether anything can keep a piece of the text after its token's action. If not, the push
/// parser takes pieces that it outlives.
pub fn borrows_text(program: &Program<'_>, signature: &Signature) -> bool {
    let Signature { args, error_type: error, bounds, .. } = signature;
    let kept =
        program.tokens.iter().filter(|token| token.stack.is_some() || token.action.is_some());
    let types = kept.clone().map(|token| &token.ty);
    let actions = kept.filter_map(|token| Some(&program.actions[token.action?].body));
    let all = flatten(quote!(#args #error #bounds #(#types)* #(#actions)*));
    all.windows(2).any(|pair| is_one_of(&pair[0], "'") && pair[1].to_string() == "input")
}

fn dfa(BuiltIn { lexer, origins, .. }: &BuiltIn) -> TokenStream {
    let arrays = lexer.arrays();
    let (classes, needs_context) = (number(arrays.classes), arrays.needs_context);
    let [ascii, runs, next, matches, candidates, resumptions] = [
        &arrays.ascii,
        &arrays.runs,
        &arrays.next,
        &arrays.matches,
        &arrays.candidates,
        &arrays.resumptions,
    ]
    .map(numbers);
    let extensions = origins.iter().filter_map(|origin| origin.with.as_ref());
    quote! {
        const __LR_DFA: &__lr::Dfa = &__lr::Dfa {
            classes: #classes,
            ascii: #ascii,
            runs: #runs,
            next: #next,
            matches: #matches,
            candidates: #candidates,
            resumptions: #resumptions,
            extensions: &[#(#extensions),*],
            needs_context: #needs_context,
        };
        __LR_DFA
    }
}
