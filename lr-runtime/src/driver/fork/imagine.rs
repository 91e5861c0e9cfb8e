//! Lets a probe go through forks. Its configuration is then a set of stacks, until one is left.
//! They all take the same tokens.

use super::budget::Budget;
use super::forest::TreeId;
use super::graph::{Edge, Floor, NodeId, View};
use super::level::{Level, Wanted, row_of};
use super::race::Race;
use super::workshop::{Bench, Workshop};
use crate::Span;
use crate::driver::{Config, Fed, Probe};
use crate::tables::{Cell, Row, Terminal};
use alloc::vec::Vec;

/// What a `Probe` calls at a fork. Named only by the tables of grammars that have one, this code
/// stays out of other programs.
pub struct Imagining {
    /// The height of a stack that takes the token, if any does. The closure sees the rows on the way.
    pub(crate) reach: Reach,
    pub(crate) feed: fn(&mut Probe<'_>, Config, Terminal) -> Fed,
    /// The stack with this number, if the set has so many.
    pub(crate) stack: fn(&mut Probe<'_>, Config, usize) -> Option<Config>,
    /// The span of the token at this height of the race's first stack.
    pub(crate) span_at: fn(&Race, usize) -> Option<Span>,
}

type Reach = fn(&mut Probe<'_>, Config, Terminal, &mut dyn FnMut(Row)) -> Option<usize>;

impl Imagining {
    pub const ALL: Self = Self { reach, feed, stack, span_at: Race::span_at };
}

/// Calls `work` with the probe's workshop, and the heads of `config` there.
fn within<R>(
    probe: &mut Probe<'_>,
    config: Config,
    work: impl FnOnce(&mut Probe<'_>, &mut Workshop, Floor<'_>, &[NodeId]) -> R,
) -> R {
    let floor =
        Floor { slots: probe.slots, row: probe.top.row, graph: probe.race.map(|race| &race.graph) };
    let mut bench = core::mem::take(&mut probe.scratch.bench);
    let workshop = ready(&mut bench, floor);
    let heads = match (config.set(), probe.race) {
        (Some(Config::RACE), Some(race)) => race.heads.clone(),
        (Some(nth), _) => workshop.heads[workshop.sets[nth].clone()].to_vec(),
        (None, _) => {
            // A reduction may have changed the symbol in the topmost real slot.
            let stacks = core::iter::successors(Some(config), |&each| {
                probe.pop(each).filter(|lower| lower.height() >= config.real_height().max(1))
            });
            let rows: Vec<_> =
                stacks.filter(|each| each.height() > 0).filter_map(Config::row).collect();
            let (view, bottom) =
                (&mut View { floor, graph: &mut workshop.graph }, config.height() - rows.len());
            let add = |below, row: &Row| view.add(Cell(row.0), Edge::new(below, TreeId::NONE));
            probe.scratch.steps += rows.len();
            Vec::from([rows.iter().rev().fold(NodeId(bottom as u32), add)])
        }
    };
    let result = work(probe, workshop, floor, &heads);
    probe.scratch.bench = bench;
    result
}

/// The workshop of `bench`, without what earlier probes have imagined.
fn ready<'a>(bench: &'a mut Bench, floor: Floor<'_>) -> &'a mut Workshop {
    let is_current = core::mem::replace(&mut bench.is_current, true);
    let workshop = bench.workshop();
    if !is_current {
        let first =
            floor.graph.map_or(NodeId(floor.slots.len() as u32 + 1), |graph| graph.next_id());
        workshop.graph.reset(first);
        workshop.graph.lasting = Some(NodeId(first.0 - u32::from(floor.graph.is_none())));
        workshop.heads.clear();
        workshop.sets.clear();
    }
    workshop
}

/// Runs a level on the probe's account, and says whether it has come to an end.
fn level(
    probe: &mut Probe<'_>,
    workshop: &mut Workshop,
    floor: Floor<'_>,
    heads: &[NodeId],
    (token, wanted): (Terminal, Wanted<'static>),
) -> bool {
    let (view, mut budget) = (View { floor, graph: &mut workshop.graph }, Budget::new());
    budget.cover(floor.slots.len().max(view.graph.next_id().0 as usize));
    let (before, tools) = (budget.left, (&mut workshop.work, &mut budget));
    let ran = Level::new(probe.tables, view, tools, token, wanted).run(heads);
    probe.scratch.steps += before - budget.left;
    ran.is_ok()
}

fn reach(
    probe: &mut Probe<'_>,
    config: Config,
    token: Terminal,
    visit: &mut dyn FnMut(Row),
) -> Option<usize> {
    within(probe, config, |probe, workshop, floor, heads| {
        let mark = workshop.graph.mark();
        let is_done = level(probe, workshop, floor, heads, (token, Wanted::Verdict));
        let view = View { floor, graph: &mut workshop.graph };
        let tops = heads.iter().filter_map(|&head| row_of(probe.tables, view.node(head).state()));
        tops.chain(workshop.work.rows(probe.tables)).for_each(visit);
        let taker = workshop.work.takers.first().filter(|_| is_done);
        let height = taker.map(|taker| view.node(taker.0).height as usize);
        view.graph.truncate(mark);
        height
    })
}

fn feed(probe: &mut Probe<'_>, config: Config, token: Terminal) -> Fed {
    within(probe, config, |probe, workshop, floor, heads| {
        if !level(probe, workshop, floor, heads, (token, Wanted::Stacks)) {
            return Fed::Refused;
        }
        let Workshop { work, graph, heads, sets } = workshop;
        let (mut view, start) = (View { floor, graph }, heads.len());
        for &(below, target) in &work.takers {
            let (Some(state), edge) = (target, Edge::new(below, TreeId::NONE)) else {
                return Fed::Accepted;
            };
            match heads[start..].iter().find(|&&head| view.node(head).state() == state) {
                Some(&known) => view.link(known, edge),
                None => heads.push(view.add(state, edge)),
            }
        }
        match heads[start..] {
            [] => Fed::Refused,
            [only] if view.node(only).is_linear => {
                one_of(probe, &view, &[only], 0).map_or(Fed::Refused, Fed::Shifted)
            }
            [first, ..] => {
                sets.push(start..heads.len());
                Fed::Shifted(Config::of_set(sets.len() - 1, view.node(first).height as usize))
            }
        }
    })
}

fn stack(probe: &mut Probe<'_>, config: Config, nth: usize) -> Option<Config> {
    within(probe, config, |probe, workshop, floor, heads| {
        one_of(probe, &View { floor, graph: &mut workshop.graph }, heads, nth)
    })
}

fn one_of(probe: &mut Probe<'_>, view: &View<'_>, heads: &[NodeId], nth: usize) -> Option<Config> {
    let mut path = Vec::new();
    let bottom = view.stack(heads, nth, &mut path)?;
    let real = Config::real(bottom.0 as usize, view.node(bottom).row());
    Some(path.iter().rev().fold(real, |config, node| probe.shift(config, node.state())))
}
