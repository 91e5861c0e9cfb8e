//! All trees of a sentence, shared, and the one among them that priorities choose.

use crate::analysis::{Analysis, EmptyRecursion};
use crate::collections::{Id, IdVec};
use crate::grammar::{AltId, Grammar, TokenId};
use std::ops::Range;

/// Empty rules are shared, so a tree can be far larger than its forest. It may have so many more nodes.
const MAX_UNSHARED_NODES: usize = 1_000_000;

crate::id_type!(pub(super) TreeId);

/// One way to read some text as the end of `alt`: one symbol, and those after it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Packing {
    pub alt: AltId,
    pub first: Option<TreeId>,
    pub rest: Option<TreeId>,
}

#[derive(Debug)]
enum Tree {
    Leaf(TokenId),
    /// The flag says whether it is a rule, and not just the end of an alternative.
    Branch(Vec<Packing>, bool),
}

/// The default one keeps nothing.
#[derive(Debug, Default)]
pub(super) struct Forest(Option<IdVec<TreeId, Tree>>);

/// Two parses of the same text between which no priority decides.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tie {
    /// Where they part. The same one twice if it is split in two ways.
    pub alts: [AltId; 2],
    /// The indices of the tokens that it covers.
    pub span: Range<usize>,
}

/// What a parser does to make one node of a tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ParseNode {
    /// It takes this token.
    Shift(TokenId),
    /// It reduces this alternative.
    Reduce(AltId),
}

/// One tree of a sentence.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Parse {
    /// Its nodes, children before their parent.
    pub nodes: Vec<ParseNode>,
    /// The first place where the tree is only one of several.
    pub tie: Option<Tie>,
}

impl Forest {
    pub(super) fn kept() -> Self {
        Self(Some(IdVec::default()))
    }

    fn add(&mut self, tree: impl FnOnce() -> Tree) -> TreeId {
        self.0.as_mut().map_or(TreeId::new(0), |trees| trees.push(tree()))
    }

    pub(super) fn leaf(&mut self, token: TokenId) -> TreeId {
        self.add(|| Tree::Leaf(token))
    }

    pub(super) fn branch(&mut self, packing: Packing, is_rule: bool) -> TreeId {
        self.add(|| Tree::Branch(vec![packing], is_rule))
    }

    /// Adds another way to read the text of `tree`.
    pub(super) fn pack(&mut self, tree: TreeId, packing: Packing) {
        if let Some(Tree::Branch(packings, _)) = self.0.as_mut().map(|trees| &mut trees[tree]) {
            packings.push(packing);
        }
    }

    pub(super) fn winner(&self, grammar: &Grammar, root: TreeId) -> Option<Parse> {
        enum Task {
            Enter(TreeId),
            Reduce(AltId),
        }
        let trees = self.0.as_ref()?;
        // Only the packing that was found first is sure not to lead back to its own tree.
        let is_cyclic = !EmptyRecursion::new(grammar, &Analysis::new(grammar)).cycles.is_empty();
        let (mut parse, mut tasks, mut taken) = (Parse::default(), vec![Task::Enter(root)], 0);
        // For each rule that has begun, its first token and the rival of its alternative.
        let mut open: Vec<(usize, Option<AltId>)> = Vec::new();
        while let Some(task) = tasks.pop() {
            if parse.nodes.len() > trees.len() + MAX_UNSHARED_NODES {
                return None;
            }
            match task {
                Task::Reduce(alt) => {
                    let (start, rival) = open.pop()?;
                    let tie = rival.map(|rival| Tie { alts: [alt, rival], span: start..taken });
                    parse.tie = parse.tie.or(tie);
                    parse.nodes.push(ParseNode::Reduce(alt));
                }
                Task::Enter(id) => match &trees[id] {
                    &Tree::Leaf(token) => {
                        taken += 1;
                        parse.nodes.push(ParseNode::Shift(token));
                    }
                    Tree::Branch(packings, is_rule) => {
                        let rank =
                            |each: &Packing| if is_cyclic { 0 } else { grammar[each.alt].priority };
                        let highest = packings.iter().map(rank).max()?;
                        let mut best = packings.iter().filter(|each| rank(each) == highest);
                        let &Packing { alt, first, rest } = best.next()?;
                        if *is_rule {
                            open.push((taken, None));
                            tasks.push(Task::Reduce(alt));
                        }
                        let rival = &mut open.last_mut()?.1;
                        *rival = rival.or(best.next().map(|other| other.alt));
                        tasks.extend([rest, first].into_iter().flatten().map(Task::Enter));
                    }
                },
            }
        }
        Some(parse)
    }
}
