//! Writes the expansion: the parser's type, and inside an unnamed constant its tables, the user's
//! actions and the glue between them. All logic is in lr-runtime.
//!
//! Names that the user's code can see begin with `__lr`. A grammar with errors gets the same type
//! and actions, with glue that never runs.

mod actions;
mod lexer;
mod reductions;
mod scan;
mod signature;
mod tables;

use crate::check::Checked;
use crate::lower::{ActionId, Program, StackId};
use crate::syntax::File;
use actions::Needs;
use lr_core::collections::{Id, IdSet, IdVec};
use lr_core::pack::Packed;
use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::quote;
use signature::Signature;

/// What every part of the expansion is written from.
#[derive(Clone, Copy)]
struct Emitter<'a> {
    file: &'a File,
    program: &'a Program<'a>,
    signature: &'a Signature,
    needs: &'a IdVec<ActionId, Needs>,
    /// The built-in lexer's tokens borrow nothing from the text.
    takes_any_text: bool,
}

/// A grammar without errors, ready to run.
struct Built<'a> {
    checked: &'a Checked,
    packed: Packed,
}

pub fn emit(
    runtime: &TokenTree,
    file: &File,
    program: &Program<'_>,
    checked: Option<&Checked>,
) -> TokenStream {
    let signature = &Signature::new(file, program);
    let needs = program.actions.iter().map(|action| Needs::new(action, &file.header, signature));
    let takes_any_text = signature.token.is_none() && !lexer::borrows_text(program, signature);
    let emitter = Emitter { file, program, signature, needs: &needs.collect(), takes_any_text };
    let built = checked.map(|checked| Built {
        checked,
        packed: Packed::new(&checked.construction, &program.semantics),
    });
    let (header, built) = (&file.header, built.as_ref());
    let (attributes, visibility, lints) =
        (&header.attributes, &header.visibility, &header.allowed.rust);
    let Signature { declared, marker, .. } = signature;

    let has_docs = crate::lower::mentions(attributes, "doc");
    let docs = (!has_docs).then(
        || quote!(#[doc = "A parser: each `pub` rule of its grammar is one of its functions."]),
    );
    let fields = (!marker.is_empty()).then(|| quote!((#runtime::__private::PhantomData<#marker>)));
    let data = built.map(|built| emitter.tables(built));
    let parts = [
        emitter.functions(),
        emitter.machine(),
        emitter.actions(),
        emitter.reductions(built),
        emitter.lexer(built),
    ];
    quote! {
        #docs
        #attributes
        #[allow(dead_code, #(#lints),*)]
        #visibility struct #declared #fields;

        #(#[allow(#lints)])*
        const _: () = {
            use #runtime::__private as __lr;
            // Makes cargo build again when the variable changes.
            const _: __lr::Option<&__lr::str> = ::core::option_env!("LR_REPORT");
            #data
            #(#parts)*
        };
    }
}

impl Emitter<'_> {
    /// The function of each `pub` rule.
    fn functions(self) -> TokenStream {
        let Signature {
            own_generics,
            parser,
            lifetimes,
            bounds,
            parameter_types,
            args,
            error,
            token,
            ..
        } = self.signature;
        let input =
            token.as_ref().map_or_else(|| quote!(__lr::Text), |token| quote!(__lr::Tokens<#token>));
        let names =
            self.file.header.parameters.iter().map(|parameter| &parameter.name).collect::<Vec<_>>();
        let functions = self.program.starts.iter().enumerate().map(|(nth, start)| {
            let (function, ty, nth, nth_type) =
                (&start.function, &start.ty, number(nth), number(start.nth_type.index()));
            let visibility = start.syntax.visibility.clone().unwrap_or_else(|| quote!(pub));
            let summary = format!("A parser for the rule `{}`.", start.syntax.name);
            let docs = if start.syntax.docs.is_empty() {
                quote!(#[doc = #summary])
            } else {
                start.syntax.docs.clone()
            };
            quote! {
                #docs
                #[inline]
                #visibility fn #function #lifetimes(#(#names: #parameter_types),*)
                    -> __lr::Parser<'input, Self, #ty, #input, #error, #args, #nth_type>
                #bounds
                {
                    __lr::parser((#(#names,)*), #nth)
                }
            }
        });
        quote! {
            #[allow(dead_code, deprecated, private_interfaces, private_bounds, unreachable_pub)]
            #[allow(clippy::self_named_constructors, clippy::too_many_arguments, clippy::type_complexity)]
            impl #own_generics #parser { #(#functions)* }
        }
    }

    /// The type that holds the parameters and the value stacks.
    fn machine(self) -> TokenStream {
        let Signature { parser, generics, machine, bounds, args, marker, .. } = self.signature;
        let types = self.program.stacks.iter();
        let empty = self.program.stacks.iter().map(|_| quote!(__lr::Stack::empty()));
        let empty = quote!((#(#empty,)*));
        let (open, all) = (stacks(), self.program.stacks.ids().map(stack));
        let free = self.implement(
            &quote!(Free),
            &quote!(#[inline] fn free(&mut self) { #open #(#all.free();)* }),
        );
        let mut seen = IdSet::new(self.program.starts.len());
        let starts =
            self.program.starts.iter().filter(|start| seen.insert(start.nth_type)).map(|start| {
                let (ty, nth) = (&start.ty, number(start.nth_type.index()));
                let value = self.program.rules[start.rule].stack.map(stack);
                let (stacks, value) = (stacks(), value.map(|stack| quote!(#stack.pop())));
                quote! {
                    #[automatically_derived]
                    impl #generics __lr::Start<#ty, #nth> for #machine #bounds {
                        #[inline]
                        fn take(&mut self) -> #ty { #stacks #value }
                    }
                }
            });
        quote! {
            #[allow(private_bounds, clippy::type_complexity)]
            pub struct __LrMachine #generics #bounds {
                args: #args,
                stacks: __lr::ManuallyDrop<(#(__lr::Stack<#types>,)*)>,
                marker: __lr::PhantomData<(&'input (), #marker)>,
            }

            #[automatically_derived]
            #[allow(deprecated)]
            impl #generics __lr::Grammar<'input, #args> for #parser #bounds {
                type Machine = #machine;

                #[inline]
                fn machine(__lr_args: #args) -> Self::Machine {
                    __LrMachine { args: __lr_args, stacks: __lr::ManuallyDrop::new(#empty), marker: __lr::PhantomData }
                }
            }

            #free
            #(#starts)*
        }
    }

    /// `impl trait for` the machine.
    fn implement(self, name: &TokenStream, items: &TokenStream) -> TokenStream {
        let Signature { generics, machine, bounds, .. } = self.signature;
        quote! {
            #[automatically_derived]
            impl #generics __lr::#name for #machine #bounds { #items }
        }
    }
}

/// Opens a method of the machine that goes on to use a [`stack`].
fn stacks() -> TokenStream {
    quote!(let __lr_stacks = &mut *self.stacks;)
}

fn stack(id: StackId) -> TokenStream {
    let nth = number(id.index());
    quote!(__lr_stacks.#nth)
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// Forces a function into the driver's loop, but only where that makes it faster.
fn hot() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))] #[cfg_attr(debug_assertions, inline)])
}

/// The body of glue that never runs.
fn never() -> TokenStream {
    quote!(::core::unreachable!())
}
