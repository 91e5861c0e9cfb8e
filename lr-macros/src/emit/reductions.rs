//! The `match` that moves values between the stacks on each reduction.

use super::actions::cast;
use super::{Built, Emitter, hot, never, number, optimised, stack, stacks};
use crate::lower::{Code, Op, Operand, StackId, Step};
use lr_core::collections::{Id, IdSet};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

/// A large grammar's reductions are not inlined into the driver's loop: that would take the optimiser
/// long, and gain little. This many share a function, since each function costs build time.
const PER_FUNCTION: usize = 8;
const MAX_ARMS_WITHOUT_CODE: usize = 32;

/// Where the code of a reduction stands.
#[derive(Clone, Copy)]
pub(super) enum Site {
    /// In `reduce`, which has a `Handle`.
    Table,
    /// The same for reductions that are [alike](super::alike), whose action is `__lr_action`.
    Shared,
    /// In a route, which has `Moves`.
    Route,
}

/// The value that belongs on top of a stack, and is still in the variable `__lr_held`.
#[derive(Clone, Default)]
pub(super) struct Held(Option<StackId>);

impl Held {
    /// Holds `value` for `id`, or drops it if it has no stack. Nothing is held yet.
    pub(super) fn keep(&mut self, id: Option<StackId>, value: &TokenStream) -> TokenStream {
        self.0 = id;
        match id.map(stack) {
            Some(stack) => quote! {
                let __lr_held = { let __lr_value = #value; __lr::Stack::fitting(#stack, __lr_value) };
            },
            None => quote!({ let __lr_value = #value; }),
        }
    }

    fn pop(&mut self, id: StackId) -> TokenStream {
        match (self.0.take_if(|held| *held == id), stack(id)) {
            (Some(_), _) => quote!(__lr_held),
            (None, stack) => quote!(__lr::Stack::pop(#stack)),
        }
    }

    /// Pushes it.
    pub(super) fn release(&mut self) -> Option<TokenStream> {
        let stack = stack(self.0.take()?);
        Some(quote!(__lr::Stack::push(#stack, __lr_held);))
    }
}

impl Emitter<'_> {
    pub(super) fn reductions(self, built: Option<&Built<'_>>) -> TokenStream {
        let error = &self.signature.error;
        let (inlining, per_function) = if self.program.is_large() {
            (quote!(#[inline(never)]), PER_FUNCTION)
        } else {
            (hot(), 1)
        };
        let (tables, (reduce, helpers), placeholders) = match built {
            Some(built) => (
                quote!(__LR_TABLES),
                self.dispatch(built, &inlining, per_function),
                self.placeholders(),
            ),
            None => (never(), (self.casts(), quote!()), never()),
        };
        let arms = self.program.stacks.ids().map(|id| {
            let (nth, stack) = (number(id.index()), stack(id));
            quote!(#nth => __lr::Some(#stack),)
        });
        let features = [
            (self.file.asks_late(), quote!(ASKS_LATE)),
            (!self.file.tokens.modes.is_empty(), quote!(HAS_MODES)),
            (self.program.indentation.is_some(), quote!(HAS_LAYOUT)),
            (self.has_forks, quote!(HAS_FORKS)),
        ];
        let features = features.into_iter().filter_map(|(is_used, name)| is_used.then_some(name));
        // Beside routes it seldom runs.
        let (routes, inlining) = match built.and_then(|built| built.routes.as_ref()) {
            Some(_) => {
                let optimised = optimised();
                let inlining = quote!(#[cfg_attr(not(debug_assertions), inline(never))] #[cfg_attr(debug_assertions, inline)]);
                (quote!(#optimised const HAS_ROUTES: __lr::bool = true;), inlining)
            }
            None => (quote!(), inlining),
        };
        let (hot, stacks, unshelving) = (hot(), stacks(), self.unshelving());
        let implementation = self.implement(&quote!(Actions<#error>), &quote! {
            #(const #features: __lr::bool = true;)*
            #routes

            #unshelving

            #hot
            fn tables(&self) -> &'static __lr::Tables { #tables }

            #[inline]
            fn cause<'__lr_error>(__lr_error: &'__lr_error #error) -> __lr::cause::Cause<'__lr_error> {
                use __lr::cause::*;
                (&&&Failed(__lr_error)).__lr_cause()
            }

            #inlining
            fn reduce(&mut self, __lr_reduction: __lr::Reduction, __lr_handle: &mut __lr::Handle<'_>) -> __lr::Result<__lr::Shape, #error> {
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

    /// The body of `reduce`, and the functions that it calls. Each holds few reductions, because
    /// unoptimised, the arms of a `match` share no room for their values on the stack.
    fn dispatch(
        self,
        built: &Built<'_>,
        inlining: &TokenStream,
        per_function: usize,
    ) -> (TokenStream, TokenStream) {
        let (error, stacks) = (&self.signature.error, stacks());
        // Where reductions are few, one jump among all mispredicts less than a branch and a jump.
        let lists_all = built.packed.reductions.len() <= MAX_ARMS_WITHOUT_CODE;
        let (mut arms, mut bodies) = (Vec::new(), Vec::new());
        let others = quote!(__lr::Ok(__lr::Tables::shape(__LR_TABLES, __lr_reduction)));
        let function = |name: &Ident, parameter: &TokenStream, body: &TokenStream| {
            quote! {
                #inlining
                fn #name(&mut self, #parameter __lr_handle: &mut __lr::Handle<'_>) -> __lr::Result<__lr::Shape, #error> {
                    #stacks #body
                }
            }
        };
        let (mut functions, mut shared) = (Vec::new(), IdSet::new(built.packed.reductions.len()));
        let sets = if self.program.is_large() { self.alike(&built.packed) } else { Vec::new() };
        for (at, set) in sets.iter().enumerate() {
            let (name, ids) =
                (format_ident!("__lr_alike{at}"), set.members.iter().map(|each| each.0));
            ids.clone().for_each(|id| _ = shared.insert(id));
            let (all, choice) = (ids.map(|id| number(id.index())), set.choice());
            arms.push(quote!(#(#all)|* => Self::#name(self, __lr_reduction, __lr_handle),));
            let code = self.code(&set.code, Site::Shared, &mut Held::default());
            let body = quote!(let __lr_action = #choice; #code #others);
            functions.push(function(&name, &quote!(__lr_reduction: __lr::Reduction,), &body));
        }
        for (id, reduction) in
            built.packed.reductions.entries().filter(|each| !shared.contains(each.0))
        {
            let (nth, [length, column]) =
                (number(id.index()), built.packed.shape(reduction).map(number));
            let shape = quote!(__lr::Ok(__lr::Shape { length: #length, column: #column }));
            match reduction
                .code
                .map(|id| self.code(&self.program.codes[id], Site::Table, &mut Held::default()))
            {
                Some(code) => bodies.push((nth, quote!(#code #shape))),
                None => arms.extend(lists_all.then(|| quote!(#nth => #shape,))),
            }
        }
        for (at, group) in bodies.chunks(per_function).enumerate() {
            let Some(((_, last), earlier)) = group.split_last() else { continue };
            let (name, all) = (format_ident!("__lr_reduce{at}"), group.iter().map(|each| &each.0));
            let (argument, parameter, body) = if earlier.is_empty() {
                (quote!(), quote!(), last.clone())
            } else {
                let earlier = earlier.iter().map(|(nth, body)| quote!(#nth => { #body }));
                let body = quote!(match __lr_reduction.0 { #(#earlier)* _ => { #last } });
                (quote!(__lr_reduction,), quote!(__lr_reduction: __lr::Reduction,), body)
            };
            arms.push(quote!(#(#all)|* => Self::#name(self, #argument __lr_handle),));
            functions.push(function(&name, &parameter, &body));
        }
        (
            quote!(match __lr_reduction.0 { #(#arms)* _ => #others }),
            self.extend(&quote!(), functions),
        )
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

    /// In a route, the value that was `held` before is the last symbol's, and the rule's is held after.
    pub(super) fn code(self, code: &Code, site: Site, held: &mut Held) -> TokenStream {
        // A repetition's list is its first symbol, and grows where it lies.
        let (steps, in_place) = match code.steps.split_last() {
            Some((Some(Step { op: Op::Append, operands, .. }), earlier)) => {
                (earlier, operands.last())
            }
            _ => (code.steps.as_slice(), None),
        };
        let mut statements = TokenStream::new();
        for (at, id) in code.pops.iter().enumerate().skip(usize::from(in_place.is_some())).rev() {
            let (value, Some(popped)) = (operand(Operand::Symbol(at)), id.map(|id| held.pop(id)))
            else {
                continue;
            };
            statements.extend(quote!(let #value = #popped;));
        }
        for (at, step) in steps.iter().enumerate() {
            let Some(step) = step else { continue };
            let (name, value) =
                (operand(Operand::Step(at)), self.step(step, code.pops.len(), site));
            statements.extend(quote!(let #name = #value;));
        }
        let Some((id, value)) = code.push else { return quote!({ #statements }) };
        let (stack, value) = (stack(id), operand(value));
        match (in_place.copied().map(operand), site) {
            (Some(item), _) => quote!({ #statements __lr::Stack::append(#stack, #item); }),
            (None, Site::Table | Site::Shared) => {
                quote!(#statements __lr::Stack::push(#stack, #value);)
            }
            (None, Site::Route) => held.keep(Some(id), &quote!({ #statements #value })),
        }
    }

    /// The expression for `step` of an alternative with `length` symbols.
    fn step(self, step: &Step, length: usize, site: Site) -> TokenStream {
        let operands = step.operands.iter().copied().map(operand).collect::<Vec<_>>();
        match step.op {
            Op::Call(id) => {
                let [from, to] =
                    [step.symbols.start, step.symbols.end].map(|at| number(length - at));
                let error = &self.signature.error;
                let failure = match site {
                    Site::Route => {
                        quote!(__lr::Moves::failure::<Self, #error>(__lr_moves, __lr_error, #from, #to))
                    }
                    _ if step.symbols.len() == length => quote!(__lr_error),
                    _ => {
                        quote!({ __lr::Handle::blame(__lr_handle, #from, #to); __lr_error })
                    }
                };
                let call = match site {
                    Site::Shared => quote!(__lr_action)
                        .into_iter()
                        .chain(self.arguments(id, &operands))
                        .collect(),
                    Site::Table | Site::Route => self.call(id, &operands),
                };
                self.value_of(id, call, &failure)
            }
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
            Op::Text => quote!(&self.text[__lr::Span::range(#(#operands)*)]),
            Op::Span(from, to) => {
                let (from, to) = (number(length - from), number(length - to));
                let handle = match site {
                    Site::Table | Site::Shared => quote!(__lr_handle),
                    Site::Route => quote!(&__lr::Moves::handle(__lr_moves)),
                };
                quote!(__lr::Handle::span(#handle, #from, #to))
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
