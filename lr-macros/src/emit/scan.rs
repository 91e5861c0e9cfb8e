//! The lexer's fast path: the DFA's common cases as branches and loops on bytes. Whatever it
//! leaves out returns to the runtime, which lexes that token again from the arrays.
//!
//! States are written as a tree. A state that several others lead to, such as the one for names
//! beside a trie of keywords, is written once after a labelled block that they `break` out of;
//! a transition back up the tree is a `continue`.

use super::number;
use lr_core::collections::{Id, IdVec, components};
use lr_core::lexer::{DfaStateId, Lexer};
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;

/// Only the states nearest to the start are written out, which bounds the time to compile them.
const MAX_STATES: usize = 400;
const MAX_NODES: usize = 800;
const MAX_SHARED: usize = 24;
const MAX_DEPTH: usize = 24;
/// A loop over more ranges of bytes than this looks its bytes up in an array.
const MAX_COMPARED_RANGES: usize = 6;

/// Where each byte leads from one state. A byte outside ASCII leads anywhere only in a loop.
struct Exits {
    next: [Option<DfaStateId>; 256],
    /// Some character outside ASCII leads where the fast path cannot follow.
    needs_decoding: bool,
}

struct Writer<'a> {
    lexer: &'a Lexer,
    exits: IdVec<DfaStateId, Exits>,
    /// The shared states whose blocks enclose the code being written.
    ahead: Vec<DfaStateId>,
    /// The states above it in the tree, and whether anything leads back to each.
    path: Vec<(DfaStateId, bool)>,
    nodes: usize,
}

pub fn fast_path(lexer: &Lexer) -> TokenStream {
    let exits: IdVec<DfaStateId, Exits> =
        lexer.dfa.states.ids().take(MAX_STATES).map(|id| exits(lexer, id)).collect();
    let mut ahead = shared_states(lexer, &exits);
    ahead.truncate(MAX_SHARED);
    let mut writer = Writer { lexer, exits, ahead, path: Vec::new(), nodes: 0 };
    let mut code = writer.state(DfaStateId::START);
    while let Some(state) = writer.ahead.pop() {
        let (label, after) = (label("shared", state), writer.state(state));
        code = quote!(#label: { #code } #after);
    }
    quote! {
        #[allow(unused_labels, unreachable_code)]
        'token: loop {
            let __lr_start = __lr_at;
            #code
        }
    }
}

fn exits(lexer: &Lexer, id: DfaStateId) -> Exits {
    let (alphabet, state) = (&lexer.dfa.alphabet, &lexer.dfa.states[id]);
    let mut wide = alphabet.wide_runs().iter().map(|run| state.next[run.1]);
    let loops_on_all = wide.clone().all(|next| next == Some(id));
    let next = std::array::from_fn(|byte| match u8::try_from(byte) {
        Ok(byte @ ..0x80) => state.next[alphabet.class_of(byte.into())],
        _ => loops_on_all.then_some(id),
    });
    Exits { next, needs_decoding: !loops_on_all && wide.any(|next| next.is_some()) }
}

/// The states with several predecessors and more to do than return, each before those that lead to it.
fn shared_states(lexer: &Lexer, exits: &IdVec<DfaStateId, Exits>) -> Vec<DfaStateId> {
    let mut predecessors: IdVec<DfaStateId, usize> = IdVec::filled(0, exits.len());
    let mut successors: IdVec<DfaStateId, Vec<DfaStateId>> = IdVec::default();
    for (id, from) in exits.entries() {
        let mut targets: Vec<_> = from
            .next
            .iter()
            .flatten()
            .copied()
            .filter(|&to| to != id && to.index() < exits.len())
            .collect();
        targets.sort_unstable();
        targets.dedup();
        targets.iter().for_each(|&to| predecessors[to] += 1);
        successors.push(targets);
    }
    // Within a cycle, only the way in is shared: the rest must lie beneath it to lead back to it.
    let entries =
        components(&successors).into_iter().filter_map(|component| component.into_iter().min());
    entries
        .filter(|&id| predecessors[id] > 1 && lexer.dfa.states[id].next.iter().any(Option::is_some))
        .collect()
}

fn label(kind: &str, state: DfaStateId) -> syn::Lifetime {
    syn::Lifetime::new(&format!("'{kind}{}", state.index()), Span::call_site())
}

/// The inclusive ranges of the bytes for which `holds`.
fn ranges(holds: impl Fn(u8) -> bool) -> Vec<(u8, u8)> {
    let mut ranges: Vec<(u8, u8)> = Vec::new();
    for byte in (0..=u8::MAX).filter(|&byte| holds(byte)) {
        match ranges.last_mut() {
            Some(last) if last.1 + 1 == byte => last.1 = byte,
            _ => ranges.push((byte, byte)),
        }
    }
    ranges
}

fn give_up() -> TokenStream {
    quote!(return __lr::Err(__lr_start);)
}

impl Writer<'_> {
    /// Code that goes on from `state` and never falls through.
    fn state(&mut self, state: DfaStateId) -> TokenStream {
        self.nodes += 1;
        self.path.push((state, false));
        let Exits { next, needs_decoding } = self.exits[state];
        let mut targets: Vec<DfaStateId> =
            next.iter().flatten().copied().filter(|&to| to != state).collect();
        targets.sort_unstable();
        targets.dedup();
        let mut arms: Vec<TokenStream> = Vec::new();
        for target in targets {
            let ranges = ranges(|byte| next[usize::from(byte)] == Some(target));
            let patterns = ranges
                .into_iter()
                .map(|(low, high)| if low == high { quote!(#low) } else { quote!(#low..=#high) });
            let code = self.jump(target);
            arms.push(quote!(__lr::Some(#(#patterns)|*) => { __lr_at += 1; #code }));
        }
        let (finish, give_up) = (self.finish(state), give_up());
        arms.extend(needs_decoding.then(|| quote!(__lr::Some(0x80..) => { #give_up })));
        let choice = match arms.is_empty() {
            true => finish,
            false => quote!(match __lr_bytes.get(__lr_at) { #(#arms)* _ => { #finish } }),
        };
        let run = self.run(state);
        match self.path.pop() {
            Some((_, true)) => {
                let label = label("again", state);
                quote!(#label: loop { #run #choice })
            }
            _ => quote!(#run #choice),
        }
    }

    fn jump(&mut self, target: DfaStateId) -> TokenStream {
        if let Some(above) = self.path.iter_mut().find(|above| above.0 == target) {
            above.1 = true;
            let label = label("again", target);
            quote!(continue #label;)
        } else if self.ahead.contains(&target) {
            let label = label("shared", target);
            quote!(break #label;)
        } else if target.index() < self.exits.len()
            && self.nodes < MAX_NODES
            && self.path.len() < MAX_DEPTH
        {
            self.state(target)
        } else {
            give_up()
        }
    }

    /// The loop over the bytes that lead from `state` back to it.
    fn run(&self, state: DfaStateId) -> Option<TokenStream> {
        let stays = |byte: u8| self.exits[state].next[usize::from(byte)] == Some(state);
        let inside = ranges(|byte| byte.is_ascii() && stays(byte));
        let outside = ranges(|byte| byte.is_ascii() && !stays(byte));
        if inside.is_empty() && !stays(0x80) {
            return None;
        } else if inside.len().min(outside.len()) > MAX_COMPARED_RANGES {
            let table = Literal::byte_string(
                &(0..=u8::MAX).map(|byte| u8::from(stays(byte))).collect::<Vec<_>>(),
            );
            return Some(
                quote!(__lr_at = __lr::run_bytewise(__lr_bytes, __lr_at, |__lr_byte| #table[__lr_byte as __lr::usize] != 0);),
            );
        }
        let (not, listed) =
            if inside.len() <= outside.len() { (quote!(!), inside) } else { (quote!(), outside) };
        let tests = listed.iter().map(|(low, high)| quote!(__lr_word.within(#low, #high)));
        let wide =
            if stays(0x80) { quote!(&!__lr_word.wide()) } else { quote!(| __lr_word.wide()) };
        Some(
            quote!(__lr_at = __lr::run(__lr_bytes, __lr_at, |__lr_word| #not(0 #(| #tests)*) #wide);),
        )
    }

    /// What to do when nothing leads on from `state`.
    fn finish(&self, state: DfaStateId) -> TokenStream {
        let winner = self
            .lexer
            .sure_winner(&self.lexer.dfa.states[state].matches)
            .map(|id| &self.lexer.patterns[id]);
        match winner.filter(|pattern| !pattern.is_extended).map(|pattern| pattern.token) {
            None => give_up(),
            Some(None) => quote!(continue 'token;),
            Some(Some(token)) => {
                let token = number(token.index());
                quote!(return __lr::Ok((__lr::Terminal(#token), __lr::Span { start: __lr_start, end: __lr_at }));)
            }
        }
    }
}
