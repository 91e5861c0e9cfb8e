//! The glue between tokens and the value stacks, for the built-in lexer or another.

use super::tables::numbers;
use super::{Built, Emitter, Signature, hot, never, number, scan, stack, stacks};
use crate::check::{BuiltIn, origins};
use crate::lower::{TokenInfo, Ty};
use crate::syntax::Placeholder;
use lr_core::collections::Id;
use lr_core::grammar::TokenId;
use lr_core::lexer::{Arrays, Lexer, byte_of_char};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

impl Emitter<'_> {
    pub(super) fn lexer(self, built: Option<&Built<'_>>) -> TokenStream {
        let mut glue = match &self.signature.token {
            Some(token) => self.foreign(&token.in_item(), built),
            None => self.built_in(built),
        };
        let pushers = self.program.tokens.ids().filter_map(|id| self.pusher(id));
        glue.extend(built.map(|_| self.extend(&quote!(), pushers)));
        glue
    }

    /// The function that runs a token's action and pushes the value, on a stack frame of its own.
    fn pusher(self, id: TokenId) -> Option<TokenStream> {
        let (token, name) = (&self.program.tokens[id], pusher_name(id));
        let input = match &self.signature.token {
            Some(ty) => ty.in_item(),
            None if self.takes_any_text => self.text(&quote!('__lr_text)),
            None => self.text(&quote!('input)),
        };
        let span = self.signature.token.is_none().then(|| quote!(__lr_span: __lr::Span));
        let value = self.token_value(id, &quote!(__lr_input), &quote!(__lr_error))?;
        let generics = self.takes_any_text.then(|| quote!(<'__lr_text>));
        let bound = self.text_bound(token.action?);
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

    /// Runs the action of a token on `input`, if it has one.
    pub(super) fn token_value(
        self,
        id: TokenId,
        input: &TokenStream,
        failure: &TokenStream,
    ) -> Option<TokenStream> {
        let action = self.program.tokens[id].action?;
        let mut operands = vec![input.clone()];
        operands.extend(self.signature.token.is_none().then(|| quote!(__lr_span)));
        let mut call = self.call(action, &operands);
        if self.text_bound(action).is_some() {
            call = quote!(__lr::Is::same(#call));
        }
        Some(self.value_of(action, call, failure))
    }

    /// A `match` on the terminal that pushes each token's value, made from what `input` gives.
    pub(super) fn push_values(
        self,
        input: impl Fn(&TokenInfo<'_>) -> Option<TokenStream>,
    ) -> TokenStream {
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
            Placeholder::Text(text) if self.file.header.reads_bytes => {
                let lexed = text.lexed(true);
                let bytes = Vec::from_iter(lexed.chars().filter_map(byte_of_char));
                Some(Literal::byte_string(&bytes).into_token_stream())
            }
            Placeholder::Text(text) => Some(text.value.to_token_stream()),
            Placeholder::Token(expression) => Some(expression.clone()),
        })
    }

    fn built_in(self, built: Option<&Built<'_>>) -> TokenStream {
        let (error, hot) = (&self.signature.error, hot());
        let slice = quote!(&__lr_text[__lr_span.start - __lr_offset..__lr_span.end - __lr_offset]);
        let [mut dfa, scan, push] =
            match built.and_then(|built| Some((&built.checked.lexer.as_ref()?.lexer, built))) {
                Some((lexer, built)) => [
                    dfa(lexer, built),
                    scan::fast_path(lexer),
                    self.push_values(|_| Some(slice.clone())),
                ],
                None => [never(), never(), never()],
            };
        // The lexer of a tree shares the arrays.
        let shared = self.program.nodes.as_ref().and(built).map(|_| {
            let own = std::mem::replace(&mut dfa, quote!(__LR_LEXER));
            quote!(const __LR_LEXER: &__lr::Dfa = { #own };)
        });
        let Signature { machine, bounds, .. } = self.signature;
        let text_bounds =
            self.program.tokens.iter().filter_map(|token| self.text_bound(token.action?));
        let (generics, text) = match self.takes_any_text {
            true => (&self.signature.generics_with_text, quote!('__lr_text)),
            false => (&self.signature.generics, quote!('input)),
        };
        let (hooks, functions) = self.hooks(origins(self.file, self.program).entries(), &text);
        let (units, shelving) = (Ty::units(&self.file.header), self.text_shelving());
        let reads = self.implement(&quote!(Reads), &quote!(type Text = #units;));
        let functions = (!functions.is_empty()).then(|| self.extend(&quote!(), functions));
        let holding = self.holds_text.then(|| {
            quote!(#[inline] fn hold(&mut self, __lr_text: &'input #units) { self.text = __lr_text; })
        });
        let token = quote!(__lr_terminal: __lr::Terminal, __lr_text: &#text #units, __lr_offset: __lr::usize, __lr_span: __lr::Span);
        let head = quote!(route_text(&mut self, __lr_moves: &mut __lr::Moves<'_>, #token));
        let routes = self.routes(built, &head, &slice, (&quote!(()), &quote!(())));
        quote! {
            #shared
            #functions
            #reads
            #shelving

            #[automatically_derived]
            impl #generics __lr::Lex<#text, #error> for #machine #bounds #(#text_bounds)* {
                #hot
                fn dfa(&self) -> &'static __lr::Dfa { #dfa }

                #hooks
                #holding

                #hot
                fn scan(__lr_cursor: &mut __lr::Cursor<'_>) -> __lr::Option<__lr::Terminal> {
                    #scan
                }

                #hot
                fn push_text(&mut self, #token) -> __lr::Result<(), #error> {
                    #push
                }

                #routes
            }
        }
    }
}

fn pusher_name(token: TokenId) -> Ident {
    format_ident!("__lr_push{}", token.index())
}

fn dfa(lexer: &Lexer, Built { checked, packed, .. }: &Built<'_>) -> TokenStream {
    let arrays = lexer.arrays(&checked.construction, packed);
    let Arrays { has_anchors, needs_context, .. } = arrays;
    let [classes, states] = [arrays.classes, arrays.states].map(number);
    let [ascii, runs, next, matches, candidates, resumptions, starts] = [
        &arrays.ascii,
        &arrays.runs,
        &arrays.next,
        &arrays.matches,
        &arrays.candidates,
        &arrays.resumptions,
        &arrays.starts,
    ]
    .map(numbers);
    let looks = optional(
        quote!(Looks),
        (arrays.questions.byte_len() > 0).then(|| {
            let [questions, next, verdicts] =
                [&arrays.questions, &arrays.look_next, &arrays.look_verdicts].map(numbers);
            quote!({ questions: #questions, next: #next, verdicts: #verdicts, answer: __lr::Looks::answer })
        }),
    );
    let [modes, indentation] = by_row(lexer, &arrays);
    quote! {
        const __LR_DFA: &__lr::Dfa = &__lr::Dfa {
            classes: #classes,
            states: #states,
            ascii: #ascii,
            runs: #runs,
            next: #next,
            matches: #matches,
            candidates: #candidates,
            resumptions: #resumptions,
            starts: #starts,
            has_anchors: #has_anchors,
            needs_context: #needs_context,
            looks: #looks,
            modes: #modes,
            indentation: #indentation,
        };
        __LR_DFA
    }
}

/// The field `dfa` of a tree's syntax: the lexer of `parse`, with what it knows of rows from `built`.
pub(super) fn dfa_for_rows(Built { checked, packed, .. }: &Built<'_>) -> TokenStream {
    let Some(BuiltIn { lexer, .. }) = &checked.lexer else { return quote!(__lr::None) };
    if lexer.modes.0.is_empty() && lexer.indentation.is_none() {
        return quote!(__lr::Some(__LR_LEXER));
    }
    let [modes, indentation] = by_row(lexer, &lexer.arrays(&checked.construction, packed));
    optional(quote!(Dfa), Some(quote!({ modes: #modes, indentation: #indentation, ..*__LR_LEXER })))
}

/// The fields `modes` and `indentation`.
fn by_row(lexer: &Lexer, arrays: &Arrays) -> [TokenStream; 2] {
    let modes = optional(
        quote!(Modes),
        (!lexer.modes.0.is_empty()).then(|| {
            let [rows, tokens] = [&arrays.row_modes, &arrays.mode_tokens].map(numbers);
            quote!({ rows: #rows, tokens: #tokens })
        }),
    );
    let indentation = optional(
        quote!(Indentation),
        arrays.indentation.as_ref().map(|layout| {
            let [newline, indent, dedent] = layout.tokens.map(|token| number(token.index()));
            let [roles, row_tokens] = [&layout.roles, &layout.row_tokens].map(numbers);
            quote!({
                newline: __lr::Terminal(#newline),
                indent: __lr::Terminal(#indent),
                dedent: __lr::Terminal(#dedent),
                roles: #roles,
                row_tokens: #row_tokens,
            })
        }),
    );
    [modes, indentation]
}

fn optional(ty: TokenStream, fields: Option<TokenStream>) -> TokenStream {
    match fields {
        Some(fields) => quote!({ const PART: &__lr::#ty = &__lr::#ty #fields; __lr::Some(PART) }),
        None => quote!(__lr::None),
    }
}
