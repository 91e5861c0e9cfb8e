//! The cheapest insertions and deletions after which the parse goes on: CPCT+, from Diekmann and
//! Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR Parsers" (2020).
//!
//! Among the cheapest, the repair that lets the parse go furthest wins; then one that reads
//! the refused token as it was, then the one with fewer made-up values,
//! then with fewer deletions, then the one found first. The order is total.

use super::{Edit, MAX_DROPPED, Scene};
use crate::driver::{Change, Config, Fed, mix};
use crate::lexer::Position;
use crate::tables::Terminal;
use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

/// A repair works if this many tokens parse after it, or all that are left.
pub(super) const ENOUGH: usize = 3;
/// Errors within this many tokens of each other may have one cause.
pub(super) const CLOSE: usize = 40;
const MAX_EXTRA_COST: usize = 2;
/// How many tokens rival repairs are followed for, if the budget lasts.
const HORIZON: usize = 4_000;
/// How many they are followed for even if it does not.
const SHORT_HORIZON: usize = 8;

#[derive(Clone, Copy)]
struct Node {
    config: Config,
    at: Position,
    /// The edit that led here, and from which node.
    step: Option<(Edit, usize)>,
    /// The offset after the last edit.
    edited_to: usize,
    kept_in_a_row: usize,
    /// The insertions that stand for a value.
    made_up: usize,
    deletions: usize,
    /// It has kept the text that was refused, as another token. In a mode, anything may be one.
    is_reread: bool,
}

impl Node {
    fn follows_deletion(&self) -> bool {
        matches!(self.step, Some((Edit::Delete, _)))
    }
}

struct Search<'s, 'a> {
    scene: &'s mut Scene<'a>,
    /// Set if a repair must get through [`CLOSE`] more tokens: the position that its edits may
    /// reach. Such a repair may drop symbols from the stack first.
    lasting: Option<usize>,
    nodes: Vec<Node>,
    /// Fingerprints of nodes.
    seen: BTreeSet<u64>,
    /// The nodes at which a repair works.
    working: Vec<usize>,
}

/// The best repair within `budget` steps.
///
/// A wrong repair can leave the parser where every statement is an error. So when this error
/// `follows_closely` on another, and its repair runs into a third, a dearer repair that lasts is
/// taken if there is one. That edits no further into the input, where it could hide a real mistake.
pub(super) fn repair(
    scene: &mut Scene<'_>,
    budget: usize,
    follows_closely: bool,
) -> Option<Vec<Edit>> {
    let (edits, end) = Search::new(scene, None).cheapest(budget, usize::MAX)?;
    if !follows_closely || scene.parses(end.config, end.at, CLOSE) {
        return Some(edits);
    }
    let cost = edits.iter().filter(|&&edit| edit != Edit::Keep).count();
    let lasting =
        Search::new(scene, Some(end.edited_to)).cheapest(budget / 4, cost + MAX_EXTRA_COST);
    Some(lasting.map_or(edits, |found| found.0))
}

impl<'s, 'a> Search<'s, 'a> {
    fn new(scene: &'s mut Scene<'a>, lasting: Option<usize>) -> Self {
        let (config, at) = (scene.probe.here(), scene.at);
        let root = Node {
            config,
            at,
            step: None,
            edited_to: at.offset,
            kept_in_a_row: 0,
            made_up: 0,
            deletions: 0,
            is_reread: false,
        };
        Self { scene, lasting, nodes: vec![root], seen: BTreeSet::new(), working: Vec::new() }
    }

    /// The edits, and the node that they lead to.
    fn cheapest(mut self, budget: usize, max_cost: usize) -> Option<(Vec<Edit>, Node)> {
        let (mut level, mut cost) = (0..1, 0);
        while self.working.is_empty() {
            if level.is_empty() || cost == max_cost {
                return None;
            }
            for parent in level.clone() {
                if self.scene.probe.scratch.steps <= budget {
                    self.expand(parent);
                }
            }
            (level, cost) = (level.end..self.nodes.len(), cost + 1);
        }
        let end = self.furthest(budget);
        let steps = core::iter::successors(self.nodes[end].step, |step| self.nodes[step.1].step);
        let mut edits: Vec<Edit> =
            steps.map(|step| step.0).skip_while(|&edit| edit == Edit::Keep).collect();
        edits.reverse();
        Some((edits, self.nodes[end]))
    }

    /// Adds all nodes that cost one edit more than `parent`.
    fn expand(&mut self, parent: usize) {
        let from = Node {
            kept_in_a_row: 0,
            edited_to: self.nodes[parent].at.offset,
            ..self.nodes[parent]
        };
        let lexeme = self.scene.peek(from.config, from.at);
        // Deleting and then inserting is the same as inserting and then deleting.
        if !from.follows_deletion() {
            let [valueless, placeholders] = self.scene.probe.tables.vocabulary.insertable();
            // Where a placeholder fits, a token such as `true` would be as made up, and comes second.
            let mut made_up = from.made_up;
            for (token, has_value) in
                placeholders.map(|token| (token, true)).chain(valueless.map(|token| (token, false)))
            {
                if let Fed::Shifted(config) = self.scene.probe.feed(from.config, token) {
                    made_up = made_up.max(from.made_up + usize::from(has_value));
                    let at =
                        self.scene.source.changed(from.at, Change::Inserted(token, lexeme.span));
                    self.add(Node {
                        config,
                        at,
                        step: Some((Edit::Insert(token), parent)),
                        made_up,
                        ..from
                    });
                }
            }
        }
        if lexeme.token != Terminal::END {
            let (step, deletions) = (Some((Edit::Delete, parent)), from.deletions + 1);
            let at = self.scene.source.changed(from.at, Change::Deleted(lexeme));
            self.add(Node { at, edited_to: at.offset, step, deletions, ..from });
        }
        if self.lasting.is_some() && from.step.is_none() {
            let (mut config, mut at) = (from.config, from.at);
            for deletions in (2..).take(MAX_DROPPED) {
                let Some(lower) = self.scene.pop(config, at) else { break };
                (config, at) = lower;
                self.add(Node {
                    config,
                    at,
                    step: Some((Edit::DropTo(config.height()), parent)),
                    deletions,
                    ..from
                });
            }
        }
    }

    /// Adds `node`, and those that keeping the next tokens leads to at no cost.
    fn add(&mut self, mut node: Node) {
        if self.lasting.is_some_and(|limit| node.edited_to > limit) {
            return;
        }
        loop {
            self.scene.probe.scratch.steps += 4;
            let stack = self.scene.probe.fingerprint(node.config);
            let history = 2 * node.kept_in_a_row + usize::from(node.follows_deletion());
            let [offset, lines] = self.scene.source.summary(node.at);
            if !self.seen.insert(mix(mix(mix(stack, offset), lines), history)) {
                return;
            }
            if node.kept_in_a_row == ENOUGH
                && self.lasting.is_some()
                && !self.scene.goes_on(node.config, node.at, CLOSE)
            {
                return;
            }
            let id = self.nodes.len();
            self.nodes.push(node);
            if node.kept_in_a_row == ENOUGH {
                return self.working.push(id);
            }
            match self.scene.advance(node.config, node.at) {
                (Fed::Shifted(config), lexeme) => {
                    // An empty token may be of the repair's own making, and proves nothing.
                    let kept_in_a_row = node.kept_in_a_row + usize::from(lexeme.place.is_some());
                    let refused = self.scene.refused;
                    node.is_reread |= lexeme.place.is_some()
                        && lexeme.place == refused.place
                        && lexeme.token != refused.token;
                    node = Node {
                        config,
                        at: lexeme.next,
                        step: Some((Edit::Keep, id)),
                        kept_in_a_row,
                        ..node
                    };
                }
                (Fed::Accepted, _) => {
                    return self.working.extend(self.lasting.is_none().then_some(id));
                }
                // What the lexer refuses further on is a mistake of its own.
                (Fed::Refused, lexeme)
                    if node.kept_in_a_row > 0
                        && self.lasting.is_none()
                        && lexeme.token == self.scene.probe.tables.invalid() =>
                {
                    return self.working.push(id);
                }
                (Fed::Refused, _) => return,
            }
        }
    }

    /// Races the working repairs along the input until one is left.
    fn furthest(&mut self, budget: usize) -> usize {
        // A bad token is more likely a bad value than one too many.
        let would_replace = self.scene.refused.token == self.scene.probe.tables.invalid();
        self.working.sort_by_key(|&id| match self.nodes[id] {
            Node { is_reread, made_up, deletions, .. } if would_replace => {
                (is_reread, deletions, made_up)
            }
            Node { is_reread, made_up, deletions, .. } => (is_reread, made_up, deletions),
        });
        let mut rivals: Vec<_> =
            self.working.iter().map(|&id| (id, self.nodes[id].config, self.nodes[id].at)).collect();
        let mut stacks = BTreeSet::new();
        for round in 0..HORIZON {
            let is_spent = round >= SHORT_HORIZON && self.scene.probe.scratch.steps > budget;
            if rivals.len() == 1 || is_spent {
                break;
            }
            let leader = rivals[0].0;
            let rearmost = rivals.iter().map(|rival| rival.2.offset).min();
            let mut accepted = None;
            stacks.clear();
            rivals.retain_mut(|(id, config, at)| {
                if Some(at.offset) != rearmost {
                    return true;
                }
                // From one stack, two repairs fare alike, and the earlier is the better.
                let [_, lines] = self.scene.source.summary(*at);
                if !stacks.insert(mix(self.scene.probe.fingerprint(*config), lines)) {
                    return false;
                }
                match self.scene.advance(*config, *at) {
                    (Fed::Shifted(after), lexeme) => (*config, *at) = (after, lexeme.next),
                    (Fed::Accepted, _) => _ = accepted.get_or_insert(*id),
                    (Fed::Refused, _) => return false,
                }
                true
            });
            if accepted.is_some() || rivals.is_empty() {
                return accepted.unwrap_or(leader);
            }
        }
        rivals[0].0
    }
}
