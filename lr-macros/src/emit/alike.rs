//! Finds the reductions of a large grammar that differ only in the action that they call. They share
//! one piece of code, which rustc would otherwise check and compile thousands of times.

use super::actions::action_name;
use super::{Emitter, number};
use crate::lower::{ActionId, Code, Op, Operand, Step};
use lr_core::collections::{Id, IndexMap};
use lr_core::pack::{Packed, ReductionId};
use proc_macro2::TokenStream;
use quote::quote;

pub(super) struct Alike {
    /// That of the first.
    pub(super) code: Code,
    pub(super) members: Vec<(ReductionId, ActionId)>,
}

impl Alike {
    /// The expression for the action of `__lr_reduction`.
    pub(super) fn choice(&self) -> TokenStream {
        let arms = self.members.iter().zip(1..).map(|(&(id, action), count)| {
            let (nth, action) = (number(id.index()), action_name(action));
            let pattern = if count < self.members.len() { quote!(#nth) } else { quote!(_) };
            quote!(#pattern => Self::#action,)
        });
        quote!(match __lr_reduction.0 { #(#arms)* })
    }
}

impl Emitter<'_> {
    /// The sets of two or more.
    pub(super) fn alike(self, packed: &Packed) -> Vec<Alike> {
        let mut sets = IndexMap::<_, Alike>::default();
        for (id, reduction) in packed.reductions.entries() {
            let Some(mut code) = reduction.code.map(|id| compact(&self.program.codes[id])) else {
                continue;
            };
            let Some(Op::Call(action)) = only_call(&mut code).map(|call| call.op) else { continue };
            let mut anonymous = code.clone();
            only_call(&mut anonymous)
                .into_iter()
                .for_each(|call| call.op = Op::Call(ActionId::new(0)));
            let (key, first) =
                ((anonymous, self.type_of(action)), Alike { code, members: Vec::new() });
            sets.entry(key).or_insert(first).members.push((id, action));
        }
        sets.into_values().filter(|set| set.members.len() > 1).collect()
    }
}

fn only_call(code: &mut Code) -> Option<&mut Step> {
    let mut calls = code.steps.iter_mut().flatten().filter(|step| matches!(step.op, Op::Call(_)));
    calls.next().filter(|_| calls.next().is_none())
}

/// `code` without the symbols that have no value, unless it asks where symbols are.
fn compact(code: &Code) -> Code {
    let counts_symbols = |step: &Step| match step.op {
        Op::Call(_) => step.symbols.len() < code.pops.len(),
        op => matches!(op, Op::Span(..)),
    };
    if code.steps.iter().flatten().any(counts_symbols) {
        return code.clone();
    }
    let moved = |operand| match operand {
        Operand::Symbol(at) => Operand::Symbol(code.pops[..at].iter().flatten().count()),
        other => other,
    };
    let pops = Vec::from_iter(code.pops.iter().copied().filter(Option::is_some));
    let step = |step: &Step| Step {
        op: step.op,
        operands: step.operands.iter().copied().map(moved).collect(),
        symbols: 0..pops.len(),
    };
    let steps = code.steps.iter().map(|each| each.as_ref().map(step)).collect();
    Code { steps, push: code.push.map(|(stack, value)| (stack, moved(value))), pops }
}
