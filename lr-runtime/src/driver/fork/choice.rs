//! Where one text has several parses, puts the winner first: the one with the earlier keyword, or
//! else the one with the higher priority where they part.

use super::budget::{Budget, Spent};
use super::forest::{Branch, Forest, LeafId, Packing, Tree, TreeId};
use super::graph::View;
use crate::Span;
use crate::tables::{Forks, Tables};
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

/// Two parses of one text between which nothing decides.
#[derive(Clone, Copy)]
pub(super) struct Tie {
    pub(super) span: Span,
    /// The same one twice if it can be split in two ways.
    pub(super) alternatives: [&'static str; 2],
}

/// Two packings, and the rule that they are in. That is `NONE` until it is known.
#[derive(Clone, Copy)]
struct Parting {
    packings: [Packing; 2],
    rule: TreeId,
}

/// What holds of the winner of a branch.
#[derive(Clone, Copy)]
struct Verdict {
    /// The first token in it that could also have been read as another.
    keyword: Option<LeafId>,
    /// The outermost tie in it, as an index of the partings.
    tie: Option<u32>,
}

struct Judge<'a> {
    tables: &'static Tables,
    forks: &'static Forks,
    forest: &'a mut Forest,
    view: &'a View<'a>,
    budget: &'a mut Budget,
    verdicts: Vec<Option<Verdict>>,
    partings: Vec<Parting>,
}

/// Decides within `roots`, of which the last is the leftmost, and gives the first tie in the
/// winners. The real stack ends at `end`.
pub(super) fn choose(
    tables: &'static Tables,
    (forest, view): (&mut Forest, &View<'_>),
    roots: &[TreeId],
    end: usize,
    budget: &mut Budget,
) -> Result<Option<Tie>, Spent> {
    let Some(forks) = tables.forks.filter(|_| forest.has_rivals) else { return Ok(None) };
    let verdicts = vec![None; forest.trees.len()];
    let mut judge = Judge { tables, forks, forest, view, budget, verdicts, partings: Vec::new() };
    judge.decide_all(roots)?;
    let tie = roots.iter().rev().find_map(|&root| judge.verdict(root).tie);
    Ok(tie.map(|nth| judge.describe(judge.partings[nth as usize], end)))
}

impl Judge<'_> {
    fn decide_all(&mut self, roots: &[TreeId]) -> Result<(), Spent> {
        let mut pending: Vec<_> = roots.iter().map(|&root| (root, false)).collect();
        while let Some((id, has_children)) = pending.pop() {
            let (Some(nth), Some(Tree::Branch(branch))) =
                (id.index(), self.forest.open(id, self.view))
            else {
                continue;
            };
            self.verdicts.resize(self.forest.trees.len(), None);
            if has_children {
                self.verdicts[nth] = Some(self.decide(id, branch)?);
            } else if self.verdicts[nth].is_none() {
                pending.push((id, true));
                for Branch { packing, .. } in
                    core::iter::successors(Some(branch), |each| self.forest.branch(each.rival))
                {
                    pending.extend([(packing.first, false), (packing.rest, false)]);
                }
            }
        }
        Ok(())
    }

    /// Moves the best packing of `branch`, whose children are decided, to the front.
    fn decide(&mut self, id: TreeId, mut branch: Branch) -> Result<Verdict, Spent> {
        let (mut own, mut next) = (None, branch.rival);
        while let Some(rival) = self.forest.branch(next) {
            let packings = [branch.packing, rival.packing];
            let parting = self.part(Parting { packings, rule: TreeId::NONE })?;
            match self.by_keywords(packings)?.then(self.by_priority(parting)) {
                Ordering::Greater => {}
                Ordering::Equal => own = own.or(Some(parting)),
                Ordering::Less => {
                    self.forest.set(next, Branch { packing: branch.packing, ..rival });
                    (branch.packing, own) = (rival.packing, None);
                }
            }
            next = rival.rival;
        }
        self.forest.set(id, branch);
        let mut verdict = self.of_packing(branch.packing);
        if let Some(parting) = own {
            verdict.tie = Some(self.partings.len() as u32);
            self.partings.push(parting);
        }
        if let Some(nth) = verdict.tie.filter(|_| branch.is_rule)
            && let parting @ Parting { rule: TreeId::NONE, .. } = self.partings[nth as usize]
        {
            // The end of an alternative may be shared with a rule that begins elsewhere.
            verdict.tie = Some(self.partings.len() as u32);
            self.partings.push(Parting { rule: id, ..parting });
        }
        Ok(verdict)
    }

    fn verdict(&self, id: TreeId) -> Verdict {
        let keyword = match self.forest.get(id) {
            Some(Tree::Leaf(leaf)) => Some(leaf),
            _ => None,
        };
        let keyword =
            keyword.filter(|&leaf| self.forks.splits(self.forest.leaf(leaf).lexeme.token));
        id.index().and_then(|nth| self.verdicts[nth]).unwrap_or(Verdict { keyword, tie: None })
    }

    fn of_packing(&self, packing: Packing) -> Verdict {
        let [first, rest] = [packing.first, packing.rest].map(|id| self.verdict(id));
        Verdict { keyword: first.keyword.or(rest.keyword), tie: first.tie.or(rest.tie) }
    }

    /// The greater is the one that has a keyword at the first place where only one has.
    fn by_keywords(&mut self, packings: [Packing; 2]) -> Result<Ordering, Spent> {
        if packings.iter().all(|&packing| self.of_packing(packing).keyword.is_none()) {
            return Ok(Ordering::Equal);
        }
        let mut pending = packings.map(|packing| vec![packing.rest, packing.first]);
        loop {
            self.budget.spend(1)?;
            for trees in &mut pending {
                while trees.pop_if(|&mut id| self.verdict(id).keyword.is_none()).is_some() {}
            }
            let tops = pending.each_ref().map(|trees| trees.last().copied());
            let starts = tops
                .map(|top| Some(self.forest.leaf(self.verdict(top?).keyword?).lexeme.span.start));
            let (Some(one), Some(other)) = (starts[0], starts[1]) else {
                return Ok(starts[0].is_some().cmp(&starts[1].is_some()));
            };
            if one != other {
                return Ok(other.cmp(&one));
            }
            let branches = tops.map(|top| self.forest.branch(top?).filter(|_| tops[0] != tops[1]));
            for (trees, branch) in pending.iter_mut().zip(branches) {
                if branch.is_some() || branches.iter().all(Option::is_none) {
                    trees.pop();
                    trees.extend(
                        branch.into_iter().flat_map(|each| [each.packing.rest, each.packing.first]),
                    );
                }
            }
        }
    }

    /// Goes down to where two packings differ. They can meet further up than that, because the
    /// tables skip some rules, and because stacks that lex differently are kept apart.
    fn part(&mut self, mut parting: Parting) -> Result<Parting, Spent> {
        loop {
            self.budget.spend(1)?;
            let [one, other] = parting.packings;
            let ids = if one.first == other.first {
                [one.rest, other.rest]
            } else {
                [one.first, other.first]
            };
            match ids.map(|id| self.forest.branch(id)) {
                [Some(ours), Some(theirs)]
                    if one.reduction() == other.reduction()
                        && (one.reduction().is_none()
                            || self.forest.begin_together(ours.next, theirs.next)) =>
                {
                    let rule = if ours.is_rule { ids[0] } else { parting.rule };
                    parting = Parting { packings: [ours.packing, theirs.packing], rule };
                }
                _ => return Ok(parting),
            }
        }
    }

    fn by_priority(&self, Parting { packings, .. }: Parting) -> Ordering {
        let [Some(one), Some(other)] = packings.map(Packing::reduction) else {
            return Ordering::Equal;
        };
        match self.tables.shape(one).column == self.tables.shape(other).column {
            true => self.forks.rank(one).cmp(&self.forks.rank(other)),
            false => Ordering::Equal,
        }
    }

    fn describe(&mut self, Parting { packings, rule }: Parting, end: usize) -> Tie {
        let [one, other] = packings.map(|packing| packing.first);
        let spans = [one, other].map(|id| self.span(id, end));
        // A token, and a rule that is the same token.
        if packings[0].reduction() == packings[1].reduction()
            && one != other
            && spans[0] == spans[1]
            && let [Some(ours), Some(theirs)] = [one, other].map(|id| self.name(id))
        {
            return Tie { span: spans[0], alternatives: [ours, theirs] };
        }
        let mut alternatives =
            packings.map(|packing| Some(self.forks.alternative(packing.reduction()?)));
        alternatives.sort_unstable();
        let alternatives = alternatives.map(|each| each.map_or("the input", |each| each.1));
        Tie { span: self.span(rule, end), alternatives }
    }

    fn name(&self, id: TreeId) -> Option<&'static str> {
        match self.forest.get(id)? {
            Tree::Leaf(leaf) => {
                Some(self.tables.vocabulary.names[self.forest.leaf(leaf).lexeme.token.0])
            }
            _ => Some(self.forks.alternative(self.forest.branch(id)?.packing.reduction()?).1),
        }
    }

    /// What the tree `id` covers, above a real stack that ends at `end`.
    fn span(&mut self, id: TreeId, end: usize) -> Span {
        let (slots, mut parts) = (self.view.floor.slots, Vec::new());
        self.forest.spell(&mut vec![id], self.view, |id, _| parts.push(id));
        let spans = parts.into_iter().filter_map(|id| match self.forest.get(id) {
            Some(Tree::Leaf(leaf)) => Some(self.forest.leaf(leaf).lexeme.span),
            _ => id.slot().map(|nth| Span {
                start: slots[nth].start,
                end: slots.get(nth + 1).map_or(end, |above| above.before),
            }),
        });
        let next = self
            .forest
            .branch(id)
            .map_or(end, |branch| self.forest.leaf(branch.next).lexeme.span.start);
        spans.filter(|span| !span.is_empty()).reduce(Span::to).unwrap_or(Span::empty_at(next))
    }
}
