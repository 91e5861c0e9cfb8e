//! How the kernel lookaheads of one state decide inadequacies further on.

use crate::automaton::flow::KernelIndex;
use crate::automaton::{Choice, StateId, resolve};
use crate::collections::{Id, IdVec};
use crate::grammar::{AltId, Grammar, TokenId, TokenSet};
use std::rc::Rc;

/// When a reduction competes for a token.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Condition {
    Always,
    /// When one of these kernel items has the token in its lookahead.
    Through(Rc<[KernelIndex]>),
}

/// The actions that may compete for a token.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Rivals {
    /// A token that precedence treats like the real one against each of the reductions.
    pub like: TokenId,
    pub shift: bool,
    pub reductions: Vec<(AltId, Condition)>,
}

/// The paper has one annotation for each token. Conflicts come in families that differ only in
/// their token, so here one stands for all tokens with the same rivals.
pub(super) struct Annotation {
    pub rivals: Rc<Rivals>,
    pub tokens: TokenSet,
}

pub(super) type Annotations = IdVec<StateId, Vec<Annotation>>;

impl Annotation {
    /// Marks the lookaheads that decide its winners.
    pub(super) fn mark(&self, kernel: &mut [TokenSet]) {
        for (_, condition) in &self.rivals.reductions {
            if let Condition::Through(items) = condition {
                for nth in items.iter() {
                    kernel[nth.index()].union_with(&self.tokens);
                }
            }
        }
    }
}

impl Rivals {
    /// Whether `token` has one winner under the first kernel lookaheads and another under the second.
    pub(super) fn differ(
        &self,
        grammar: &Grammar,
        token: TokenId,
        kernels: [&[TokenSet]; 2],
    ) -> bool {
        let competing = |kernel: &[TokenSet]| {
            self.competing(|_, items| items.iter().any(|nth| kernel[nth.index()].contains(token)))
        };
        let (ours, theirs) = (competing(kernels[0]), competing(kernels[1]));
        ours != theirs
            && matches!(
                (self.winner(grammar, &ours), self.winner(grammar, &theirs)),
                (Some(ours), Some(theirs)) if ours != theirs
            )
    }

    /// Whether lookaheads can change the winner. Sets of actions with one winner have the same
    /// winner together, so it is enough to add the uncertain reductions one at a time.
    pub(super) fn matter(&self, grammar: &Grammar) -> bool {
        let certain = self.winner(grammar, &self.competing(|_, _| false));
        let mut uncertain = self.reductions.iter().filter(|each| each.1 != Condition::Always);
        uncertain.any(|(added, _)| {
            self.winner(grammar, &self.competing(|alt, _| alt == *added)) != certain
        })
    }

    /// About the 8-byte words that they take, and the steps that it takes to go through them.
    pub(super) fn size(&self) -> usize {
        let size = |(_, condition): &(AltId, Condition)| match condition {
            Condition::Always => 4,
            Condition::Through(items) => 8 + items.len(),
        };
        8 + self.reductions.iter().map(size).sum::<usize>()
    }

    fn competing(&self, holds: impl Fn(AltId, &[KernelIndex]) -> bool) -> Vec<AltId> {
        let mut alts = Vec::new();
        for (alt, condition) in &self.reductions {
            match condition {
                Condition::Through(items) if !holds(*alt, items) => {}
                _ => alts.push(*alt),
            }
        }
        alts
    }

    fn winner(&self, grammar: &Grammar, alts: &[AltId]) -> Option<Choice> {
        resolve(grammar, self.like, self.shift, alts).choice
    }
}
