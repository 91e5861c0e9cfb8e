//! The glue between tokens and the value stacks, for the built-in lexer or another.

use super::tables::numbers;
use super::{Built, Emitter, Signature, hot, never, number, scan, stack, stacks};
use crate::check::BuiltIn;
use crate::lower::{Program, TokenInfo, Ty};
use crate::syntax::{Matcher, Placeholder, flatten, is_one_of};
use lr_core::collections::Id;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

impl Emitter<'_> {
    pub(super) fn lexer(self, built: Option<&Built<'_>>) -> TokenStream {
        match &self.signature.token {
            Some(token) => self.foreign(token, built.is_some()),
            None => self.built_in(built.and_then(|built| built.checked.lexer.as_ref())),
        }
    }

    /// A `match` on the terminal that pushes each token's value, made from what `input` gives.
    fn push_values(self, input: impl Fn(&TokenInfo<'_>) -> Option<TokenStream>) -> TokenStream {
        let arms = self.program.tokens.entries().filter_map(|(id, token)| {
            let (nth, input) = (number(id.index()), input(token)?);
            let span = self.signature.token.is_none().then(|| quote!(__lr_span));
            let value = match token.action {
                Some(id) => self.call(id, &[input].into_iter().chain(span).collect::<Vec<_>>()),
                None => token.stack.map(|_| input)?,
            };
            Some(match token.stack.map(stack) {
                Some(stack) => {
                    quote!(#nth => { let __lr_value = #value; #stack.push(__lr_value); })
                }
                None => quote!(#nth => { let _ = #value; }),
            })
        });
        let stacks = stacks();
        quote!(#stacks match __lr_terminal.0 { #(#arms)* _ => {} } __lr::Ok(()))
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
                self.push_values(|_| Some(quote!(&__lr_text[__lr_span.range()]))),
            ],
            None => [never(), never(), never()],
        };
        let Signature { machine, bounds, .. } = self.signature;
        let (generics, text) = match self.takes_any_text {
            true => (&self.signature.generics_with_text, quote!('__lr_text)),
            false => (&self.signature.generics, quote!('input)),
        };
        quote! {
            #[automatically_derived]
            impl #generics __lr::Lex<#text, #error> for #machine #bounds {
                #hot
                fn dfa(&self) -> &'static __lr::Dfa { #dfa }

                #hot
                fn scan(__lr_cursor: &mut __lr::Cursor<'_>) -> __lr::Option<__lr::Terminal> {
                    #scan
                }

                #hot
                fn push_text(&mut self, __lr_terminal: __lr::Terminal, __lr_text: &#text __lr::str, __lr_span: __lr::Span) -> __lr::Result<(), #error> {
                    #push
                }
            }
        }
    }

    fn foreign(self, ty: &Ty, is_built: bool) -> TokenStream {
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
            arms.push(quote!(#pattern if #((#guard) &&)* return __lr::Terminal(#nth) => {}));
            checks.push(quote!(#pattern #(if #guard)* => {}));
        }
        // Inlined, a large `match` stays a jump, which mispredicts; by itself it becomes a lookup.
        let classifying = if arms.len() > 24 { quote!(#[inline(never)]) } else { hot.clone() };
        let invalid = number(self.program.tokens.len());
        let push = if is_built { self.push_values(|_| Some(quote!(__lr_token))) } else { never() };
        self.implement(&quote!(Classify<#ty, #error>), &quote! {
            #classifying
            #[allow(unused_variables, unused_mut, unused_parens, unreachable_code, clippy::diverging_sub_expression)]
            fn terminal(__lr_token: &#ty) -> __lr::Terminal {
                // Lets rustc warn of a pattern that an earlier one hides.
                let _ = |__lr_token: #ty| match __lr_token { #(#checks)* #[allow(unreachable_patterns)] _ => {} };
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

/// Whether anything can keep a piece of the text after its token's action. If not, the push
/// parser takes pieces that it outlives.
pub fn borrows_text(program: &Program<'_>, signature: &Signature) -> bool {
    let Signature { args, error, bounds, .. } = signature;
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
    let [ascii, runs, next, matches, candidates] =
        [&arrays.ascii, &arrays.runs, &arrays.next, &arrays.matches, &arrays.candidates]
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
            extensions: &[#(#extensions),*],
            needs_context: #needs_context,
        };
        __LR_DFA
    }
}
