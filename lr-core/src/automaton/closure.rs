//! `closure` and `goto` on sets of LR(0) items, in the textbook's order.

use crate::collections::{Id, IdVec};
use crate::grammar::{Grammar, Item, RuleId, Symbol};

/// Computes closures and gotos, reusing its buffers from one call to the next.
pub struct Closure<'g> {
    grammar: &'g Grammar,
    items: Vec<Item>,
    /// The call that last added each rule's items.
    added_in: IdVec<RuleId, usize>,
    call: usize,
    /// The kernel being gathered for each token, then for each rule.
    kernels: Vec<Vec<Item>>,
}

impl<'g> Closure<'g> {
    /// Buffers for `grammar`.
    pub fn new(grammar: &'g Grammar) -> Self {
        let (tokens, rules) = (grammar.tokens().len(), grammar.rules().len());
        let (added_in, kernels) = (IdVec::filled(0, rules), vec![Vec::new(); tokens + rules]);
        Self { grammar, items: Vec::new(), added_in, call: 0, kernels }
    }

    /// `kernel`, then the items that it implies.
    pub fn closure(&mut self, kernel: &[Item]) -> &[Item] {
        self.call += 1;
        self.items.clear();
        self.items.extend_from_slice(kernel);
        let mut done = 0;
        while done < self.items.len() {
            if let Some(Symbol::Rule(rule)) = self.grammar.next_symbol(self.items.as_slice()[done])
                && self.added_in[rule] != self.call
            {
                self.added_in[rule] = self.call;
                for &alt in self.grammar.alternatives_of(rule) {
                    self.items.push(self.grammar.item(alt, 0));
                }
            }
            done += 1;
        }
        &self.items
    }

    /// Calls `visit` with each symbol that follows a dot in the last closure, in order of
    /// appearance, and with the kernel that it leads to.
    pub fn goto(&mut self, mut visit: impl FnMut(Symbol, &[Item])) {
        let token_count = self.grammar.tokens().len();
        let kernels = self.kernels.as_mut_slice();
        let mut symbols = Vec::new();
        for &item in &self.items {
            let Some(symbol) = self.grammar.next_symbol(item) else { continue };
            let slot = match symbol {
                Symbol::Token(token) => token.index(),
                Symbol::Rule(rule) => token_count + rule.index(),
            };
            if kernels[slot].is_empty() {
                symbols.push((symbol, slot));
            }
            kernels[slot].push(item.advanced());
        }
        for (symbol, slot) in symbols {
            visit(symbol, &kernels[slot]);
            kernels[slot].clear();
        }
    }
}
