//! What each `@L` and `@R` comes to.
//!
//! LALRPOP substitutes inline symbols one after another, and `@L` and `@R` are such symbols. One
//! that is empty then starts where the symbol before it ends, and ends where the next starts; those
//! neighbours may turn out empty later. So in `A B? @R C`, without a `B`, `@R` is the start of `C`,
//! and in `A "b"? @R C` it is the end of `A`, because `"b"?` has its turn before `@R`.

use crate::cli::read::Message;
use crate::cli::read::lalrpop::Expansion;
use crate::cli::read::lalrpop::ast::Edge;
use crate::cli::read::lalrpop::nodes::{Kind, NodeId, Use};
use crate::collections::IdVec;

/// The inline symbols in a row that can all be empty.
const MAX_RUN: usize = 64;

/// Whether a symbol leaves anything once it is substituted.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Presence {
    Never,
    Sometimes,
    Always,
}

pub(super) struct Locations {
    presence: IdVec<NodeId, Presence>,
    turn: IdVec<NodeId, usize>,
}

/// The edge of the first of these symbols that is not empty, by index, or else the last edge.
pub(super) type Choice = (Vec<(usize, Edge)>, Edge);

impl Locations {
    pub fn new(expansion: &Expansion<'_>, warnings: &mut Vec<Message>) -> Result<Self, Message> {
        let nodes = &expansion.nodes;
        let mut this = Self {
            presence: IdVec::filled(Presence::Always, nodes.len()),
            turn: IdVec::filled(usize::MAX, nodes.len()),
        };
        // Those that can be empty, and then have a location that depends on where they are used.
        let mut looks_out = IdVec::filled(false, nodes.len());
        for (turn, &id) in expansion.inline_order.iter().enumerate() {
            let mut each = nodes[id].sequences().map(|symbols| this.of_all(symbols));
            let first = each.next().unwrap_or(Presence::Never);
            let is_mixed =
                matches!(nodes[id].kind, Kind::Repeat(_)) || each.any(|other| other != first);
            (this.presence[id], this.turn[id]) =
                (if is_mixed { Presence::Sometimes } else { first }, turn);
            let mut empty =
                nodes[id].sequences().filter(|all| this.of_all(all) != Presence::Always).flatten();
            looks_out[id] = empty.any(|symbol| {
                looks_out[symbol.node] || matches!(nodes[symbol.node].kind, Kind::Location(_))
            });
        }
        for (node, symbols) in
            nodes.iter().flat_map(|node| node.sequences().map(move |all| (node, all)))
        {
            let mut start = 0;
            for run in symbols.split(|symbol| this.presence[symbol.node] == Presence::Always) {
                if let Some(symbol) = run.get(MAX_RUN) {
                    let text = format!("more than {MAX_RUN} symbols in a row can be empty");
                    return Err(Message::at(symbol.span.clone(), text));
                }
                let is_whole = run.len() == symbols.len();
                let is_at_edge = node.is_inline()
                    && !is_whole
                    && (start == 0 || start + run.len() == symbols.len());
                let is_doubtful = |symbol: &&Use<'_>| {
                    let comes_later =
                        |other: &Use<'_>| this.turn[other.node] > this.turn[symbol.node];
                    looks_out[symbol.node] && (is_at_edge || run.iter().any(comes_later))
                };
                warnings.extend(run.iter().filter(is_doubtful).map(|symbol| {
                    let text = "where this is empty, an `@L` or `@R` within it may lie on the other side of the gap between two tokens than in LALRPOP";
                    Message::at(symbol.span.clone(), text)
                }));
                start += run.len() + 1;
            }
        }
        Ok(this)
    }

    fn of_all(&self, symbols: &[Use<'_>]) -> Presence {
        symbols.iter().map(|symbol| self.presence[symbol.node]).max().unwrap_or(Presence::Never)
    }

    /// Whether `symbols` may come to one symbol.
    pub fn may_be_single(&self, symbols: &[Use<'_>]) -> bool {
        symbols.iter().filter(|each| self.presence[each.node] == Presence::Always).count() < 2
    }

    /// What the location `symbols[at]`, which is `written` so, comes to in a sequence that `is_inline`.
    pub fn choose(&self, symbols: &[Use<'_>], at: usize, written: Edge, is_inline: bool) -> Choice {
        // The symbols that have been asked about, and are taken to be empty from then on.
        let mut asked: Vec<(usize, Option<Edge>)> = Vec::new();
        let (mut from, mut facing) = (at, written);
        // At either end of a whole alternative both edges are one, and `None` stands for that.
        let decisive = |edge: Edge, asked: &[(usize, Option<Edge>)]| {
            let is_empty = |nth: usize| {
                self.presence[symbols[nth].node] == Presence::Never
                    || asked.iter().any(|each| each.0 == nth)
            };
            let is_outermost = (0..at).rev().all(is_empty) || (at..symbols.len()).all(is_empty);
            Some(edge).filter(|_| is_inline || !is_outermost)
        };
        let last = 'search: loop {
            for side in [facing, opposite(facing)] {
                let (mut right, mut left) = (from + 1..symbols.len(), (0..from).rev());
                while let Some(nth) = if side == Edge::Start { right.next() } else { left.next() } {
                    let node = symbols[nth].node;
                    match self.presence[node] {
                        Presence::Always => break 'search decisive(side, &asked),
                        Presence::Sometimes if asked.iter().all(|each| each.0 != nth) => {
                            asked.push((nth, decisive(side, &asked)));
                        }
                        _ => {}
                    }
                    if self.turn[node] > self.turn[symbols[from].node] {
                        (from, facing) = (nth, opposite(side));
                        continue 'search;
                    }
                }
            }
            break decisive(facing, &asked);
        };
        let usual = last.or(asked.iter().rev().find_map(|each| each.1)).unwrap_or(written);
        while asked.pop_if(|each| each.1.is_none_or(|edge| edge == usual)).is_some() {}
        (asked.into_iter().map(|(nth, edge)| (nth, edge.unwrap_or(usual))).collect(), usual)
    }
}

fn opposite(edge: Edge) -> Edge {
    if edge == Edge::Start { Edge::End } else { Edge::Start }
}
