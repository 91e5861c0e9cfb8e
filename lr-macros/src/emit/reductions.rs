//! The `match` that moves values between the stacks on each reduction.

use super::actions::cast;
use super::{Built, Emitter, Signature, hot, never, number, stack, stacks};
use crate::lower::{Code, Op, Operand, Step};
use lr_core::collections::Id;
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

/// rustc's time and memory grow faster than the size of a function, so more arms are split up.
const MAX_ARMS: usize = 300;
const ARMS_PER_HELPER: usize = 64;
const MAX_ARMS_WITHOUT_CODE: usize = 32;

impl Emitter<'_> {
    pub(super) fn reductions(self, built: Option<&Built<'_>>) -> TokenStream {
        let error = &self.signature.error;
        let mut helpers = TokenStream::new();
        let (tables, reduce, placeholders) = match built {
            Some(built) => {
                (quote!(__LR_TABLES), self.dispatch(built, &mut helpers), self.placeholders())
            }
            None => (never(), self.casts(), never()),
        };
        let arms = self.program.stacks.ids().map(|id| {
            let (nth, stack) = (number(id.index()), stack(id));
            quote!(#nth => __lr::Some(&mut #stack),)
        });
        let (hot, stacks) = (hot(), stacks());
        let implementation = self.implement(&quote!(Actions<#error>), &quote! {
            #hot
            fn tables(&self) -> &'static __lr::Tables { #tables }

            #[inline]
            fn cause<'__lr_error>(__lr_error: &'__lr_error #error) -> __lr::cause::Cause<'__lr_error> {
                use __lr::cause::*;
                (&&&Failed(__lr_error)).__lr_cause()
            }

            #hot
            fn reduce(&mut self, __lr_reduction: __lr::Reduction, __lr_handle: __lr::Handle<'_>) -> __lr::Result<__lr::Shape, #error> {
                #reduce
            }

            #[inline]
            fn stack(&mut self, __lr_id: __lr::StackId) -> __lr::Option<&mut dyn __lr::AnyStack> {
                #stacks
                match __lr_id.0 { #(#arms)* _ => __lr::None }
            }

            #[inline]
            fn push_placeholder(&mut self, __lr_terminal: __lr::Terminal, __lr_span: __lr::Span) -> __lr::Result<(), #error> {
                #placeholders
            }
        });
        quote!(#implementation #helpers)
    }

    /// The body of `reduce`. In a large grammar it calls functions that are added to `helpers`.
    fn dispatch(self, built: &Built<'_>, helpers: &mut TokenStream) -> TokenStream {
        // Where reductions are few, one jump among all mispredicts less than a branch and a jump.
        let lists_all = built.packed.reductions.len() <= MAX_ARMS_WITHOUT_CODE;
        let listed =
            built.packed.reductions.entries().filter(|each| lists_all || each.1.code.is_some());
        let arms = listed.map(|(id, reduction)| {
            let (nth, code) =
                (number(id.index()), reduction.code.map(|id| self.code(&self.program.codes[id])));
            let [length, column] = built.packed.shape(reduction).map(number);
            quote!(#nth => { #code __lr::Shape { length: #length, column: #column } })
        });
        let arms = arms.collect::<Vec<_>>();
        let stacks = stacks();
        let body = |arms: &[TokenStream]| quote!(#stacks __lr::Ok(match __lr_reduction.0 { #(#arms)* _ => __LR_TABLES.shape(__lr_reduction) }));
        if arms.len() <= MAX_ARMS {
            return body(&arms);
        }
        let Signature { generics, machine, bounds, error, .. } = self.signature;
        let (mut calls, mut functions) = (Vec::new(), Vec::new());
        for (nth, body) in arms.chunks(ARMS_PER_HELPER).map(body).enumerate() {
            let (name, nth) = (format_ident!("__lr_reduce{nth}"), number(nth));
            calls.push(quote!(#nth => self.#name(__lr_reduction, __lr_handle),));
            functions.push(quote! {
                #[inline(never)]
                fn #name(&mut self, __lr_reduction: __lr::Reduction, __lr_handle: __lr::Handle<'_>) -> __lr::Result<__lr::Shape, #error> {
                    #body
                }
            });
        }
        helpers.extend(
            quote!(#[allow(private_bounds)] impl #generics #machine #bounds { #(#functions)* }),
        );
        quote!(match __lr_reduction.0 / #ARMS_PER_HELPER { #(#calls)* _ => __lr::Ok(__LR_TABLES.shape(__lr_reduction)) })
    }

    /// For a grammar with errors: only the type checks of values that are passed on.
    fn casts(self) -> TokenStream {
        let steps = self.program.codes.iter().flat_map(|code| code.steps.iter().flatten());
        let casts = steps.filter_map(|step| {
            if let Op::Cast(id) = step.op {
                Some(cast(self, id, &quote!(__lr_value)))
            } else {
                None
            }
        });
        let never = never();
        quote!(#(let _ = |__lr_value| #casts;)* #never)
    }

    fn code(self, code: &Code) -> TokenStream {
        // A repetition's list is its first symbol, and grows where it lies.
        let (steps, in_place) = match code.steps.split_last() {
            Some((Some(Step { op: Op::Append, operands }), earlier)) => (earlier, operands.last()),
            _ => (code.steps.as_slice(), None),
        };
        let mut statements = TokenStream::new();
        for (at, id) in code.pops.iter().enumerate().skip(usize::from(in_place.is_some())).rev() {
            let (value, Some(stack)) = (operand(Operand::Symbol(at)), id.map(stack)) else {
                continue;
            };
            statements.extend(quote!(let #value = #stack.pop();));
        }
        for (at, step) in steps.iter().enumerate() {
            let Some(step) = step else { continue };
            let (name, value) = (operand(Operand::Step(at)), self.step(step, code.pops.len()));
            statements.extend(quote!(let #name = #value;));
        }
        if let Some((id, value)) = code.push {
            let (stack, value) = (stack(id), operand(value));
            statements.extend(match in_place.copied().map(operand) {
                Some(item) => quote!(#stack.append(#item);),
                None => quote!(#stack.push(#value);),
            });
        }
        statements
    }

    /// The expression for `step` of an alternative with `length` symbols.
    fn step(self, step: &Step, length: usize) -> TokenStream {
        let operands = step.operands.iter().copied().map(operand).collect::<Vec<_>>();
        match step.op {
            Op::Call(id) => self.call(id, &operands),
            Op::Cast(id) => cast(self, id, &quote!(#(#operands)*)),
            Op::Tuple => quote!((#(#operands,)*)),
            Op::Field(nth) => {
                let nth = syn::Index::from(nth);
                quote!(#(#operands)*.#nth)
            }
            Op::Option if operands.is_empty() => quote!(__lr::None),
            Op::Option => quote!(__lr::Some(#(#operands)*)),
            Op::List if operands.is_empty() => quote!(__lr::Vec::new()),
            Op::List => quote!(__lr::list_of(#(#operands)*)),
            Op::Append => unreachable!("appending is the last step of its alternative"),
            Op::Span(from, to) => {
                let (from, to) = (number(length - from), number(length - to));
                quote!(__lr_handle.span(#from, #to))
            }
        }
    }
}

fn operand(operand: Operand) -> TokenStream {
    match operand {
        Operand::Unit => quote!(()),
        Operand::Symbol(at) => format_ident!("__lr_symbol{at}").into_token_stream(),
        Operand::Step(at) => format_ident!("__lr_step{at}").into_token_stream(),
    }
}
