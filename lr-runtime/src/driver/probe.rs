//! Tries tokens on the stack of states without changing it or running any action. This is what
//! makes `expected()` exact in spite of default reductions and merged states (Bison calls it
//! lookahead correction).

use super::{Bench, Imagining, Race, Top};
use crate::Span;
use crate::buckets::Buckets;
use crate::handle::Slot;
use crate::tables::{Action, Cell, Row, Tables, Target, Terminal};
use alloc::vec::Vec;

/// A long run of reductions leaves a shortcut each time it has gone down this many slots.
const STRIDE: usize = 64;

/// A stack that a probe has imagined: the bottom of the real one, and slots of its own on top.
/// Within a fork it is a set of stacks, which has only a number and a height.
#[derive(Clone, Copy)]
pub(crate) struct Config {
    kept: usize,
    added: usize,
    /// The index of the top added slot, if there is any.
    node: usize,
    row: Row,
}

impl Config {
    /// The number of the set that is the open race.
    pub(super) const RACE: usize = usize::MAX;
    const SEVERAL: Row = Row(usize::MAX);

    pub(super) fn real(height: usize, row: Row) -> Self {
        Self { kept: height, added: 0, node: 0, row }
    }

    pub(super) fn of_set(nth: usize, height: usize) -> Self {
        Self { kept: 0, added: height, node: nth, row: Self::SEVERAL }
    }

    pub(super) fn set(self) -> Option<usize> {
        (self.row == Self::SEVERAL).then_some(self.node)
    }

    pub(crate) fn height(self) -> usize {
        self.kept + self.added
    }

    /// How many of its slots are the real stack's.
    pub(crate) fn real_height(self) -> usize {
        self.kept
    }

    /// The state on top, if it is one stack.
    pub(crate) fn row(self) -> Option<Row> {
        (self.row != Self::SEVERAL).then_some(self.row)
    }
}

struct Node {
    below: Row,
    parent: usize,
    fingerprint: u64,
}

/// What was entered at some height, and the lookahead if reductions may use it.
type Checkpoint = (Target, Option<Terminal>);

/// What probes keep between them.
#[derive(Default)]
pub(crate) struct Scratch {
    nodes: Vec<Node>,
    /// Where a run of reductions leads. Without these, each token at the end of a deep right
    /// recursion would cost its whole depth.
    shortcuts: Buckets<Checkpoint, (usize, Target), STRIDE>,
    /// The state below each of this many slots is known not to shift `error`.
    pub(crate) without_error: usize,
    /// The work done so far, for budgets.
    pub(crate) steps: usize,
    /// A reduction that runs code has been imagined since this was cleared.
    has_acted: bool,
    /// A token has been fed through a fork since this was cleared.
    pub(crate) has_forked: bool,
    pub(super) bench: Bench,
}

impl Scratch {
    /// Forgets what the moves of the real stack have outdated.
    #[inline]
    pub(super) fn catch_up(&mut self, top: &mut Top, is_racing: bool) {
        let unchanged = core::mem::replace(&mut top.unchanged, usize::MAX);
        self.nodes.clear();
        self.without_error = self.without_error.min(unchanged);
        self.bench.forget(if is_racing { unchanged } else { unchanged.min(top.len) });
        self.shortcuts.cut_after(unchanged);
    }
}

pub(crate) enum Fed {
    Shifted(Config),
    Accepted,
    Refused,
}

pub(crate) struct Probe<'a> {
    pub(crate) tables: &'static Tables,
    pub(crate) slots: &'a [Slot],
    pub(crate) top: Top,
    pub(crate) scratch: &'a mut Scratch,
    /// The readings on top of the real stack, if a fork is open.
    pub(super) race: Option<&'a Race>,
}

impl<'a> Probe<'a> {
    /// Configurations of earlier probes on `scratch` mean nothing to this one.
    #[inline]
    pub(crate) fn new(
        tables: &'static Tables,
        slots: &'a [Slot],
        top: &mut Top,
        scratch: &'a mut Scratch,
    ) -> Self {
        Self::within(tables, slots, top, scratch, None)
    }

    /// The same for a parser that may have an open `race`.
    #[inline]
    pub(crate) fn within(
        tables: &'static Tables,
        slots: &'a [Slot],
        top: &mut Top,
        scratch: &'a mut Scratch,
        race: Option<&'a Race>,
    ) -> Self {
        let race = race.filter(|race| race.is_open());
        scratch.catch_up(top, race.is_some());
        Self { tables, slots: &slots[..top.len], top: *top, scratch, race }
    }

    /// The parser as it is.
    #[inline]
    pub(crate) fn here(&self) -> Config {
        match self.race {
            Some(race) => Config::of_set(Config::RACE, race.height()),
            None => Config::real(self.top.len, self.top.row),
        }
    }

    fn imagining(&self) -> &'static Imagining {
        &self.tables.forks.expect("only such tables have a fork").imagining
    }

    /// Whether `token` can stand next.
    pub(crate) fn accepts(&mut self, config: Config, token: Terminal) -> bool {
        match config.row().map(|row| self.tables.action(row, token)) {
            None | Some(Action::Reduce(_) | Action::Fork(_)) => {}
            Some(action) => {
                self.scratch.steps += 1;
                return !matches!(action, Action::Fail);
            }
        }
        let nodes = self.scratch.nodes.len();
        let height = self.taker(config, token, &mut |_| {});
        self.scratch.nodes.truncate(nodes);
        height.is_some()
    }

    /// The height of a stack that takes `token` after its reductions, if any does. `visit` sees the
    /// rows on the way.
    #[inline]
    pub(crate) fn taker(
        &mut self,
        config: Config,
        token: Terminal,
        visit: &mut dyn FnMut(Row),
    ) -> Option<usize> {
        match self.reach(config, token, visit) {
            (_, Some(Action::Fail)) => None,
            (config, Some(_)) => Some(config.height()),
            (config, None) => (self.imagining().reach)(self, config, token, visit),
        }
    }

    /// The stack after `token`.
    pub(crate) fn feed(&mut self, config: Config, token: Terminal) -> Fed {
        match self.reach(config, token, &mut |_| {}) {
            (config, Some(Action::Shift(target))) => Fed::Shifted(self.shift(config, target)),
            (_, Some(Action::Accept)) => Fed::Accepted,
            (_, Some(_)) => Fed::Refused,
            (config, None) => {
                self.scratch.has_forked = true;
                (self.imagining().feed)(self, config, token)
            }
        }
    }

    /// The `nth` stack of `config`, with its row.
    pub(crate) fn stack(&mut self, config: Config, nth: usize) -> Option<(Config, Row)> {
        let stack = match config.set() {
            Some(_) => (self.imagining().stack)(self, config, nth)?,
            None => Some(config).filter(|_| nth == 0)?,
        };
        Some((stack, stack.row))
    }

    /// The span of the token on top of `config`, which is a part of the first stack [here](Self::here).
    pub(super) fn span_of_top(&self, config: Config) -> Option<Span> {
        let depth = self.top.len - config.kept;
        match config.added {
            0 => Some(self.top.handle(self.slots).span(depth + 1, depth)),
            _ => (self.imagining().span_at)(self.race?, config.height()),
        }
    }

    /// [`Self::feed`], and whether that would run any code.
    pub(crate) fn feed_acting(&mut self, config: Config, token: Terminal) -> (Fed, bool) {
        self.scratch.has_acted = false;
        let fed = self.feed(config, token);
        (fed, self.scratch.has_acted || self.tables.vocabulary.has_action(token))
    }

    /// Whether the reductions on which all `readings` agree would run any code.
    pub(crate) fn acts_before(&mut self, mut config: Config, readings: &[Terminal]) -> bool {
        self.scratch.has_acted = false;
        while let Some(reduction) =
            self.tables.agreed(config.row, readings).filter(|_| !self.scratch.has_acted)
        {
            config = self.walk(config, Target::Reduction(reduction), None, &mut |_| {}).0;
        }
        self.scratch.has_acted
    }

    pub(crate) fn shift(&mut self, config: Config, cell: Cell) -> Config {
        let target = self.tables.target(cell);
        let config = self.push(config);
        self.walk(config, target, None, &mut |_| {}).0
    }

    /// Makes the reductions that `token` calls for, and gives the action after them; none at a fork.
    /// `visit` sees the rows on the way.
    #[inline]
    pub(crate) fn reach(
        &mut self,
        config: Config,
        token: Terminal,
        visit: &mut dyn FnMut(Row),
    ) -> (Config, Option<Action>) {
        let Some(row) = config.row() else { return (config, None) };
        let (config, action) = self.walk(config, Target::Row(row), Some(token), visit);
        (config, Some(action).filter(|action| !matches!(action, Action::Fork(_))))
    }

    /// One stack without its top symbol, if it has one.
    pub(crate) fn pop(&self, config: Config) -> Option<Config> {
        (config.height() > 0)
            .then(|| Config { row: self.below(config), ..self.drop_slots(config, 1) })
    }

    /// Equal for stacks that were made alike, and almost never for different ones.
    pub(crate) fn fingerprint(&self, config: Config) -> u64 {
        let slots = match config.added {
            _ if config.set().is_some() => config.node as u64,
            0 => config.kept as u64,
            _ => self.scratch.nodes[config.node].fingerprint,
        };
        mix(slots, config.row.0)
    }

    fn walk(
        &mut self,
        mut config: Config,
        mut target: Target,
        lookahead: Option<Terminal>,
        visit: &mut dyn FnMut(Row),
    ) -> (Config, Action) {
        let mut passed: Vec<(usize, Checkpoint)> = Vec::new();
        let mut last = (0, target);
        let action = loop {
            self.scratch.steps += 1;
            let reduction = match target {
                Target::Reduction(reduction) => reduction,
                Target::Row(row) => {
                    config.row = row;
                    visit(row);
                    match lookahead.map_or(Action::Fail, |token| self.tables.action(row, token)) {
                        Action::Reduce(reduction) => reduction,
                        other => break other,
                    }
                }
            };
            self.scratch.has_acted |= reduction.0 < self.tables.coded;
            let (shape, kept_before) = (self.tables.shape(reduction), config.kept);
            config = match shape.length {
                0 => self.push(config),
                length => self.drop_slots(config, length - 1),
            };
            target = self.tables.goto(self.below(config), shape);
            if config.kept / STRIDE < kept_before / STRIDE {
                let key = (config.kept, (target, lookahead));
                (config.kept, target) =
                    *self.scratch.shortcuts.get(&key).unwrap_or(&(config.kept, target));
                self.scratch.has_acted |= config.kept < key.0;
                last = (config.kept, target);
                passed.push(key);
            }
        };
        for key in passed.into_iter().filter(|key| key.0 > last.0) {
            self.scratch.shortcuts.insert(key, last);
        }
        (config, action)
    }

    fn push(&mut self, config: Config) -> Config {
        let node =
            Node { below: config.row, parent: config.node, fingerprint: self.fingerprint(config) };
        self.scratch.nodes.push(node);
        Config { added: config.added + 1, node: self.scratch.nodes.len() - 1, ..config }
    }

    fn drop_slots(&self, mut config: Config, mut count: usize) -> Config {
        while count > 0 && config.added > 0 {
            config.node = self.scratch.nodes[config.node].parent;
            config.added -= 1;
            count -= 1;
        }
        config.kept -= count;
        config
    }

    /// The state below the top symbol.
    fn below(&self, config: Config) -> Row {
        match config.added {
            0 => self.slots[config.kept - 1].below(),
            _ => self.scratch.nodes[config.node].below,
        }
    }
}

/// The fingerprint of what `fingerprint` stands for, and `number`.
pub(crate) fn mix(fingerprint: u64, number: usize) -> u64 {
    let mixed = (fingerprint.rotate_left(32) ^ number as u64)
        .wrapping_add(1)
        .wrapping_mul(0x9E37_79B9_7F4A_7C15);
    mixed ^ mixed >> 29
}
