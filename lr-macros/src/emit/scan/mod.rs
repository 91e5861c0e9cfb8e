//! The lexer's fast path: the DFA's common cases as branches and loops on bytes. Whatever it
//! leaves out returns to the runtime, which lexes that token again from the arrays.
//!
//! States are written as a tree. A state that several others lead to, such as the one for names
//! beside a trie of keywords, is written once after a labelled block that they `break` out of;
//! a transition back up the tree is a `continue`.

mod exits;

use super::number;
use exits::{Edge, Ending, Exits, shared_states, targets};
use lr_core::collections::{Id, IdVec};
use lr_core::lexer::{DfaStateId, Lexer};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

const MAX_NODES: usize = 800;
const MAX_SHARED: usize = 24;
const MAX_DEPTH: usize = 24;
/// A loop over more ranges of bytes than this looks its bytes up in an array.
const MAX_COMPARED_RANGES: usize = 6;

/// What a state does on the bytes that it has no edge of its own for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Otherwise {
    /// As this shared state does.
    Like(DfaStateId),
    End(Ending),
}

struct Writer<'a> {
    exits: &'a IdVec<DfaStateId, Exits>,
    /// The shared states whose blocks enclose the code being written.
    ahead: Vec<DfaStateId>,
    /// The states above it in the tree, and whether anything leads back to each.
    path: Vec<(DfaStateId, bool)>,
    nodes: usize,
}

/// The body of `Lex::scan`.
pub fn fast_path(lexer: &Lexer) -> TokenStream {
    let exits = &Exits::of_first_states(lexer);
    let mut ahead = shared_states(exits);
    ahead.truncate(MAX_SHARED);
    let mut writer = Writer { exits, ahead, path: Vec::new(), nodes: 0 };
    let mut code = writer.state(DfaStateId::START);
    // The runtime knows whether a line really begins, and whether `\r` begins a line end.
    let [within_line, at_start] = lexer.dfa.starts[0];
    let anchors = (within_line != at_start).then(|| {
        let classes = lexer.byte_classes();
        let next = |state, byte: u8| lexer.dfa.states[state].next[classes[usize::from(byte)]];
        let alike = (0..0x80).filter(|&byte| next(within_line, byte) == next(at_start, byte));
        let alike = Vec::from_iter(alike);
        let ranges = alike.chunk_by(|a, b| a + 1 == *b).map(|run| {
            let [low, high] = [run[0], run[run.len() - 1]].map(Literal::u8_unsuffixed);
            quote!(#low..=#high => {})
        });
        quote!(if __lr::Cursor::may_begin_line(__lr_cursor) {
            match __lr::Cursor::peek(__lr_cursor) { #(#ranges)* _ => return __lr::None }
        })
    });
    let layout = lexer.indentation.is_some().then(|| {
        quote!(if __lr::Cursor::peek(__lr_cursor) == 0x0D {
            return __lr::None;
        })
    });
    // Each `if false` keeps what follows a block from being unreachable code.
    while let Some(state) = writer.ahead.pop() {
        let (label, after) = (label("shared", state), writer.state(state));
        code = quote!(#label: { if false { break #label; } #code } #after);
    }
    quote! {
        __lr::Some(__lr::Terminal('token: loop {
            if false { break 'token 0; }
            __lr::Cursor::restart(__lr_cursor);
            #anchors
            #layout
            #code
        }))
    }
}

fn label(kind: &str, state: DfaStateId) -> syn::Lifetime {
    let ident: Ident = format_ident!("{kind}{}", state.index());
    syn::Lifetime { apostrophe: ident.span(), ident }
}

impl Writer<'_> {
    /// Code that goes on from `state` and never falls through.
    fn state(&mut self, state: DfaStateId) -> TokenStream {
        self.nodes += 1;
        self.path.push((state, false));
        let (run, choice) = (self.run(state), self.choice(state));
        match self.path.pop() {
            Some((_, true)) => {
                let label = label("again", state);
                quote!(#label: loop { #run #choice })
            }
            _ => quote!(#run #choice),
        }
    }

    fn choice(&mut self, state: DfaStateId) -> TokenStream {
        let (mut edges, otherwise) = self.own_edges(state);
        edges.retain(|edge| edge.to != state);
        let rest = leave(otherwise);
        let (word, after) = self.word(state, otherwise);
        if word.len() > 1 {
            let (word, code) = (Literal::byte_string(&word), self.jump(after));
            return quote!(if __lr::Cursor::eat(__lr_cursor, #word) { #code } #rest);
        }
        let mut arms: Vec<TokenStream> = Vec::new();
        for target in targets(&edges) {
            let patterns = edges.iter().filter(|edge| edge.to == target).map(|edge| {
                let [low, high] = [edge.low, edge.high].map(Literal::u8_unsuffixed);
                if edge.low == edge.high { quote!(#low) } else { quote!(#low..=#high) }
            });
            let code = self.jump(target);
            arms.push(quote!(#(#patterns)|* => { __lr::Cursor::advance(__lr_cursor); #code }));
        }
        if self.exits[state].needs_decoding
            && matches!(otherwise, Otherwise::End(Ending::Token(_) | Ending::Skip))
        {
            let give_up = leave(Otherwise::End(Ending::GiveUp));
            arms.push(quote!(0x80..=0xFF => { #give_up }));
        }
        match arms.is_empty() {
            true => rest,
            false => quote!(match __lr::Cursor::peek(__lr_cursor) { #(#arms)* _ => { #rest } }),
        }
    }

    /// The fewest edges that `state` can be written with.
    fn own_edges(&self, state: DfaStateId) -> (Vec<Edge>, Otherwise) {
        let exits = &self.exits[state];
        let mut best = (exits.edges.clone(), Otherwise::End(exits.ending));
        for &shared in self.ahead.iter().filter(|_| exits.edges.len() > 1) {
            match exits.beside(&self.exits[shared]) {
                Some(edges) if edges.len() < best.0.len() => {
                    best = (edges, Otherwise::Like(shared))
                }
                _ => {}
            }
        }
        best
    }

    /// The bytes that lead on from `state` one after another, where a miss at any of them comes to
    /// the same as `otherwise` before the first; and the state after them.
    fn word(&self, mut state: DfaStateId, otherwise: Otherwise) -> (Vec<u8>, DfaStateId) {
        let mut word = Vec::new();
        while word.len() < MAX_DEPTH && state.index() < self.exits.len() {
            let (edges, on_miss) = self.own_edges(state);
            let [Edge { low, high, to }] = edges[..] else { break };
            let can_go_back = match otherwise {
                Otherwise::Like(shared) => {
                    self.exits[shared].next[usize::from(low)] == Some(shared)
                }
                Otherwise::End(ending) => ending == Ending::GiveUp,
            };
            if low != high || to == state || on_miss != otherwise || !can_go_back {
                break;
            }
            word.push(low);
            state = to;
        }
        (word, state)
    }

    fn jump(&mut self, target: DfaStateId) -> TokenStream {
        if let Some(above) = self.path.iter_mut().find(|above| above.0 == target) {
            above.1 = true;
            let label = label("again", target);
            quote!(continue #label;)
        } else if self.ahead.contains(&target) {
            leave(Otherwise::Like(target))
        } else if target.index() < self.exits.len()
            && self.nodes < MAX_NODES
            && self.path.len() < MAX_DEPTH
        {
            self.state(target)
        } else {
            leave(Otherwise::End(Ending::GiveUp))
        }
    }

    /// The loop over the bytes that lead from `state` back to it.
    fn run(&self, state: DfaStateId) -> Option<TokenStream> {
        let Exits { next, edges, .. } = &self.exits[state];
        edges.iter().find(|edge| edge.to == state)?;
        let stays = next.map(|next| u8::from(next == Some(state)));
        let (mut kept, mut ending, mut low) = (Vec::new(), Vec::new(), 0);
        for stretch in stays[..0x80].chunk_by(|a, b| a == b) {
            let high = low + (stretch.len() - 1) as u8;
            if stretch[0] == 1 { &mut kept } else { &mut ending }.extend([low, high]);
            low = high + 1;
        }
        let splits_wide_bytes = stays[0x80..].iter().any(|&each| each != stays[0x80]);
        if splits_wide_bytes || kept.len().min(ending.len()) > 2 * MAX_COMPARED_RANGES {
            let table = Literal::byte_string(&stays);
            return Some(quote!(__lr::Cursor::run_by_table(__lr_cursor, #table);));
        }
        let (inside, wide) = (ending.len() < kept.len(), stays[0x80] == 0);
        let ranges = Literal::byte_string(if inside { &ending } else { &kept });
        Some(
            quote!(__lr::Cursor::run(__lr_cursor, __lr::Stops { ranges: #ranges, inside: #inside, wide: #wide });),
        )
    }
}

fn leave(otherwise: Otherwise) -> TokenStream {
    match otherwise {
        Otherwise::Like(shared) => {
            let label = label("shared", shared);
            quote!(break #label;)
        }
        Otherwise::End(Ending::Token(token)) => {
            let token = number(token.index());
            quote!(break 'token #token;)
        }
        Otherwise::End(Ending::Skip) => quote!(continue 'token;),
        Otherwise::End(Ending::GiveUp) => quote!(return __lr::None;),
    }
}
