//! Writes the expansion: the parser's type, and inside an unnamed constant its tables, the user's
//! actions and the glue between them. All logic is in lr-runtime.
//!
//! Names that the user's code can see begin with `__lr`. A grammar with errors gets the same type
//! and actions, with glue that never runs.

mod actions;
mod aliases;
mod alike;
pub mod editor;
mod foreign;
mod forks;
mod functions;
mod hooks;
mod lexer;
mod parameters;
mod reductions;
mod routes;
mod scan;
mod signature;
mod streams;
mod tables;
mod tree;

use crate::check::Checked;
use crate::lower::{ActionId, Program, StackId, Ty};
use crate::syntax::{File, Header, Lints};
use actions::Needs;
use aliases::Aliases;
use lr_core::collections::{Id, IdSet, IdVec};
use lr_core::pack::{Packed, Route};
use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::quote;
use signature::Signature;

/// So many stacks have slots within the machine, which lies on the caller's stack.
const MAX_INLINE_STACKS: usize = 8;

/// What every part of the expansion is written from.
#[derive(Clone, Copy)]
struct Emitter<'a> {
    file: &'a File,
    program: &'a Program<'a>,
    signature: &'a Signature,
    aliases: &'a Aliases<'a>,
    needs: &'a IdVec<ActionId, Needs>,
    /// The built-in lexer's tokens borrow nothing from the text.
    takes_any_text: bool,
    /// Then these actions of tokens drop a value that nothing reads, and that may borrow.
    unread: &'a IdSet<ActionId>,
    has_forks: bool,
    /// The machine holds the whole text, for `as &str`.
    holds_text: bool,
}

/// A grammar without errors, ready to run.
struct Built<'a> {
    checked: &'a Checked,
    packed: Packed,
    routes: Option<Vec<Route>>,
    /// False for the tables of a tree that is built without actions.
    has_values: bool,
}

pub fn emit(
    runtime: &TokenTree,
    file: &File,
    program: &Program<'_>,
    checked: Option<&Checked>,
) -> TokenStream {
    let signature = &Signature::new(file, program);
    let needs = program.actions.iter().map(|action| Needs::new(action, &file.header, signature));
    let built = checked.map(|checked| {
        let packed = Packed::new(&checked.construction, &program.semantics);
        Built { checked, routes: packed.routes(&checked.construction), packed, has_values: true }
    });
    let (header, built) = (&file.header, built.as_ref());
    let has_forks = built.is_some_and(|built| built.packed.forks.is_some());
    let takes_any_text =
        signature.token.is_none() && streams::borrower(program, signature).is_none();
    let unread = &streams::unread(program, takes_any_text);
    let emitter = Emitter {
        file,
        program,
        signature,
        aliases: &Aliases::new(header, program),
        needs: &needs.collect(),
        takes_any_text,
        unread,
        has_forks,
        holds_text: program.slices_text(),
    };
    let Header { attributes, visibility, lints: Lints { of_item, of_actions, .. }, .. } = header;
    let Signature { declared, marker, .. } = signature;

    let has_docs = crate::syntax::mentions(attributes, "doc");
    let docs = (!has_docs).then(
        || quote!(#[doc = "A parser: each `pub` rule of its grammar is one of its functions."]),
    );
    let fields = (!marker.is_empty()).then(|| quote!((#runtime::__private::PhantomData<#marker>)));
    let data = built.map(|built| emitter.tables(built));
    let parts = [
        emitter.functions(),
        emitter.mention(),
        emitter.machine(),
        emitter.actions(),
        emitter.reductions(built),
        emitter.lexer(built),
        emitter.streams(),
    ];
    let (kinds, trees) = (emitter.kinds(), emitter.trees(built));
    quote! {
        #docs
        #attributes
        #of_item
        #visibility struct #declared #fields;
        #kinds

        #of_actions
        const _: () = {
            use #runtime::__private as __lr;
            // Makes cargo build again when the variable changes.
            const _: __lr::Option<&__lr::str> = ::core::option_env!("LR_REPORT");
            #data
            #(#parts)*
            #trees
        };
    }
}

impl Emitter<'_> {
    /// The type that holds the parameters and the value stacks.
    fn machine(self) -> TokenStream {
        let Signature { parser, generics, machine, bounds, args, marker, .. } = self.signature;
        let types = self.program.stacks.entries().map(|(id, ty)| {
            let (ty, none) = (ty.in_item(), (id.index() >= MAX_INLINE_STACKS).then(|| quote!(, 0)));
            quote!(#ty #none)
        });
        let empty = self.program.stacks.iter().map(|_| quote!(__lr::Stack::empty()));
        let empty = quote!((#(#empty,)*));
        let (open, all) = (stacks(), Vec::from_iter(self.program.stacks.ids().map(stack)));
        let optimised = optimised();
        let free = self.implement(
            &quote!(Free),
            &quote! {
                #[inline] fn free(&mut self) { #open #(__lr::Stack::free(#all);)* }
                #optimised fn spill(&mut self) { #open #(__lr::Stack::grow(#all);)* }
            },
        );
        let shelf = self.shelved_type().map(|ty| quote!(shelf: __lr::Shelf<#ty>,));
        let empty_shelf = shelf.as_ref().map(|_| quote!(shelf: __lr::Shelf::empty(),));
        let text = self.holds_text.then(|| self.text(&quote!('input))).map(|ty| quote!(text: #ty,));
        let empty_text = self.holds_text.then(|| quote!(text: __lr::Units::pick("", &[]),));
        let mut seen = IdSet::new(self.program.starts.len());
        let starts =
            self.program.starts.iter().filter(|start| seen.insert(start.nth_type)).map(|start| {
                let (ty, nth) = (start.ty.in_item(), number(start.nth_type.index()));
                let value = self.program.rules[start.rule].stack.map(stack);
                let (stacks, value) =
                    (stacks(), value.map(|stack| quote!(__lr::Stack::pop(#stack))));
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
            #[doc(hidden)]
            pub struct __LrMachine #generics #bounds {
                args: #args,
                stacks: __lr::ManuallyDrop<(#(__lr::Stack<#types>,)*)>,
                #shelf
                #text
                marker: __lr::PhantomData<(&'input (), #marker)>,
            }

            #[automatically_derived]
            #[doc(hidden)]
            #[allow(deprecated)]
            impl #generics __lr::Grammar<'input, #args> for #parser #bounds {
                type Machine = #machine;

                #[inline]
                fn machine(__lr_args: #args) -> Self::Machine {
                    __LrMachine { args: __lr_args, stacks: __lr::ManuallyDrop::new(#empty), #empty_shelf #empty_text marker: __lr::PhantomData }
                }
            }

            #free
            #(#starts)*
        }
    }

    /// The type of a piece of the input with this `lifetime`.
    fn text(self, lifetime: &TokenStream) -> TokenStream {
        Ty::slice(&self.file.header, lifetime)
    }

    /// An inherent `impl` of the machine.
    fn extend(
        self,
        lints: &TokenStream,
        items: impl IntoIterator<Item = TokenStream>,
    ) -> TokenStream {
        let (Signature { generics, machine, bounds, .. }, items) =
            (self.signature, items.into_iter());
        quote! {
            #[allow(private_bounds, clippy::too_many_arguments, clippy::type_complexity)]
            #lints
            impl #generics #machine #bounds { #(#items)* }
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

/// Generated code calls functions by their paths: a trait in the user's scope could take over a method.
fn stack(id: StackId) -> TokenStream {
    let nth = number(id.index());
    quote!(&mut __lr_stacks.#nth)
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// Marks an item that only optimised builds have.
fn optimised() -> TokenStream {
    quote!(#[cfg(not(debug_assertions))])
}

/// Forces a function into the driver's loop, but only where that makes it faster.
fn hot() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))] #[cfg_attr(debug_assertions, inline)])
}

/// The body of glue that never runs.
fn never() -> TokenStream {
    quote!(::core::unreachable!())
}
