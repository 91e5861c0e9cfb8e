//! The parser's fast path: a small table as code, in the runtime's `Moves`. Only optimised builds
//! compile it, and whatever it leaves out returns to the table.
//!
//! A value goes straight from the action that makes it to the one that takes it, and is pushed only
//! where the route ends.

use super::reductions::{Held, Site};
use super::{Built, Emitter, number, optimised, stacks};
use lr_core::collections::Id;
use lr_core::pack::{Branch, Packed, ReductionId, Route, Turn};
use proc_macro2::TokenStream;
use quote::quote;

#[derive(Clone, Copy)]
struct Writer<'a> {
    emitter: Emitter<'a>,
    packed: &'a Packed,
}

impl Emitter<'_> {
    /// The function with this `head` that follows the routes, if there are any. A token's value is made
    /// from `input`, and one that is not taken leaves `payload`, of type `ty`.
    pub(super) fn routes(
        self,
        built: Option<&Built<'_>>,
        head: &TokenStream,
        input: &TokenStream,
        (payload, ty): (&TokenStream, &TokenStream),
    ) -> Option<TokenStream> {
        let Built { packed, routes, .. } = built?;
        let writer = Writer { emitter: self, packed };
        let arms = routes.as_ref()?.iter().map(|route| writer.route(route, input));
        let (error, optimised) = (&self.signature.error, optimised());
        Some(quote! {
            #optimised
            #[inline(always)]
            fn #head -> __lr::Result<__lr::Option<#ty>, __lr::Error<#error>> {
                match __lr_terminal.0 { #(#arms)* _ => {} }
                __lr::Ok(__lr::Some(#payload))
            }
        })
    }
}

impl Writer<'_> {
    fn route(
        self,
        Route { token, shifts, reductions }: &Route,
        input: &TokenStream,
    ) -> TokenStream {
        let (stacks, room) = (
            stacks(),
            quote!(if !__lr::Moves::has_room(__lr_moves) {
                break;
            }),
        );
        let error = &self.emitter.signature.error;
        let info = &self.emitter.program.tokens[*token];
        let failure = quote!(__lr::Moves::token_failure::<Self, #error>(__lr_moves, __lr_error));
        let value = match self.emitter.token_value(*token, input, &failure) {
            Some(value) => value,
            None if info.stack.is_some() || self.emitter.signature.token.is_some() => input.clone(),
            None => quote!(()),
        };
        let mut held = Held::default();
        let value = held.keep(info.stack, &value);
        let shifts = shifts.iter().map(|branch| {
            let (rows, rest) = (rows(branch), self.turn(&branch.turn, token.index(), held.clone()));
            quote!(#rows => { #room #stacks #value __lr::Moves::shift(__lr_moves); #rest return __lr::Ok(__lr::None); })
        });
        let reductions = reductions.iter().filter_map(|branch| {
            let Turn::Reduce(id, branches) = &branch.turn else { return None };
            let (rows, rest) = (rows(branch), self.reduce(*id, branches, false, Held::default()));
            let room = (self.packed.reductions[*id].length == 0).then_some(&room);
            Some(quote!(#rows => { if !__lr::Moves::may_reduce(__lr_moves) { break; } #room #stacks #rest }))
        });
        let nth = number(token.index());
        quote!(#nth => loop { match __lr::Moves::row(__lr_moves) { #(#shifts)* #(#reductions)* _ => break, } },)
    }

    /// What follows once the symbol of `column` is on the stack.
    fn turn(self, turn: &Turn, column: usize, mut held: Held) -> TokenStream {
        let last = match turn {
            Turn::Reduce(id, branches) => return self.reduce(*id, branches, true, held),
            Turn::Enter(row) => {
                let row = number(row.index());
                quote!(__lr::Moves::enter(__lr_moves, #row);)
            }
            Turn::LookUp => {
                let column = number(column);
                quote!(__lr::Moves::look_up(__lr_moves, #column);)
            }
            Turn::Repeat(id) => {
                let (id, error) = (number(id.index()), &self.emitter.signature.error);
                quote! {
                    if let __lr::Err(__lr_error) = __lr::Moves::repeat::<Self, #error>(__lr_moves, self, #id) {
                        return __lr::Err(__lr_error);
                    }
                }
            }
        };
        let pushes = held.release();
        quote!(#pushes #last)
    }

    fn reduce(
        self,
        id: ReductionId,
        branches: &[Branch],
        knows_below: bool,
        mut held: Held,
    ) -> TokenStream {
        let reduction = &self.packed.reductions[id];
        let [length, column] = self.packed.shape(reduction);
        let code = reduction.code.map(|id| &self.emitter.program.codes[id]);
        let code = code.map(|code| self.emitter.code(code, Site::Route, &mut held));
        let states = match (length, number(length)) {
            (0, _) => quote!(__lr::Moves::push_empty(__lr_moves);),
            (1, _) if knows_below => quote!(),
            (_, length) => quote!(__lr::Moves::join(__lr_moves, #length);),
        };
        let rest = |branch: &Branch| self.turn(&branch.turn, column, held.clone());
        let rest = match branches {
            [only] => rest(only),
            _ => {
                let arms = branches.iter().zip(1..).map(|(branch, count)| {
                    let rows = if count == branches.len() { quote!(_) } else { rows(branch) };
                    let rest = rest(branch);
                    quote!(#rows => { #rest })
                });
                quote!(match __lr::Moves::below(__lr_moves) { #(#arms)* })
            }
        };
        quote!(#code #states #rest)
    }
}

fn rows(branch: &Branch) -> TokenStream {
    let rows = branch.rows.iter().map(|row| number(row.index()));
    quote!(#(#rows)|*)
}
