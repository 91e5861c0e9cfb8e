//! The driver of `parse`, `parse_tokens` and `feed_chunk`.

use super::stack::grow;
use super::{
    Forked, Found, Leaf, Lexeme, Moves, Origin, Probe, Race, Raced, Rules, Scratch, States, Stop,
    Supply, Top, Undecided, syntax_error, wary,
};
use crate::handle::Slot;
use crate::lexer::Position;
use crate::machine::{Actions, Event};
use crate::tables::{Action, Row, Tables, Target, Terminal};
use crate::values::Stack;
use crate::{Error, ErrorKind, Span};
use alloc::boxed::Box;
use alloc::vec::Vec;

/// The slots that a parse has before it allocates.
const INLINE_SLOTS: usize = 16;

/// Tokens, one at a time.
pub(crate) trait Stream<M, E>: Undecided {
    /// What a token's value is made from.
    type Payload;
    /// Whether a token with an empty span counts as an empty symbol.
    const HAS_EMPTY_SYMBOLS: bool = false;
    /// Whether it can be [open](Self::is_open).
    const IS_CHUNK: bool = false;
    /// Whether a token that fails or might be refused is [put back](Self::put_back), with a pause.
    const IS_WARY: bool = false;

    /// Whether more input may follow, so that its end is a pause.
    fn is_open(&self) -> bool {
        false
    }

    /// The token after the one that ends at `top.end`. The stack is there for a lexer that asks
    /// what the parser can accept.
    fn next(
        &mut self,
        machine: &M,
        slots: &[Slot],
        top: &mut Top,
    ) -> (Terminal, Span, Self::Payload);

    /// Asks the guards about the last token. The flag says whether the parser could accept the
    /// result when it was read.
    fn decide(
        &mut self,
        machine: &M,
        token: Terminal,
        span: Span,
        payload: &Self::Payload,
    ) -> (Terminal, Span, bool);

    /// Follows the token's route, and gives the `payload` back if that ends before the token is taken.
    fn route(
        &mut self,
        machine: &mut M,
        moves: &mut Moves<'_>,
        payload: Self::Payload,
    ) -> Result<Option<Self::Payload>, Error<E>>;

    fn push(
        &mut self,
        machine: &mut M,
        token: Terminal,
        span: Span,
        payload: Self::Payload,
    ) -> Result<(), E>;

    /// Takes the last token back, or what is left of it.
    fn put_back(&mut self, _: Terminal, _: Span, _: Snag<Self::Payload, E>) {}

    /// How to speak of the last token.
    fn found(&self, span: Span) -> Found<'_>;

    /// Whether the last token is a text that may be several. It is given as an invalid one, for which
    /// such a grammar's tables make no reduction, and the stream stays before it.
    fn is_several(&self) -> bool {
        false
    }

    /// Calls [`Split::run`] with the rest of the input, from the `last` token on.
    fn fork(
        &mut self,
        split: Split<'_, M>,
        last: (Terminal, Span, Self::Payload),
    ) -> Result<Joined, Error<E>>;
}

/// Why the loop cannot go on to the next token.
pub(crate) enum Snag<Payload, E> {
    /// The table has no single move for this one.
    Refused(Payload),
    /// An action has failed before the token was known to be good.
    FailedEarly(Error<E>),
    Failed(Error<E>),
}

/// The parser where a fork begins.
pub(crate) struct Split<'a, M> {
    pub(crate) machine: &'a mut M,
    pub(super) states: &'a mut States,
    pub(super) race: &'a mut Race,
}

/// How a fork has ended.
pub(crate) enum Joined {
    /// One reading is left, and the real stack has caught up with it.
    At(Position),
    /// It is still open where a chunk ends.
    Paused(Position),
    Accepted,
    /// No reading takes its first token.
    Refused,
}

impl<M> Split<'_, M> {
    /// Parses on from `at`, after the `first` token if that is read. `scratch` is the one that has
    /// seen the stack last.
    pub(crate) fn run<E>(
        &mut self,
        source: &mut impl Supply<M, E>,
        scratch: &mut Scratch,
        first: Option<Lexeme>,
        at: Position,
    ) -> Result<Joined, Error<E>>
    where
        M: Actions<E>,
    {
        let mut forked =
            Forked { machine: self.machine, states: self.states, scratch, race: self.race };
        forked.open();
        if let Some(lexeme) = first
            && !forked.feed(Leaf { lexeme, from: at, origin: Origin::Input })?
        {
            return Ok(Joined::Refused);
        }
        match forked
            .run(source, at, Rules { is_last: true, breaks_ties: false })
            .map_err(Stop::into_error)?
        {
            Raced::Decided(at) => Ok(Joined::At(at)),
            Raced::Paused(at) => Ok(Joined::Paused(at)),
            Raced::Accepted => Ok(Joined::Accepted),
        }
    }
}

/// Prepares for an input of about `length`. Values move a little faster on the heap, which pays
/// for the allocations once the input is long.
#[inline(always)]
pub(crate) fn expect_length<M: Actions<E>, E>(machine: &mut M, length: usize) {
    if length > 4096 {
        machine.spill();
    }
}

/// Parses all of `stream`, which leaves the value on the machine's stack.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn run<M: Actions<E>, S: Stream<M, E>, E>(
    machine: &mut M,
    stream: S,
    start: Row,
    max_depth: usize,
) -> Result<(), Error<E>> {
    let inline = &mut [Slot::UNUSED; INLINE_SLOTS];
    let storage = &mut Storage { inline, heap: Vec::new(), max_depth };
    drive(machine, stream, storage, Top::new(start), &mut None, &mut None).map(drop)
}

/// Goes on from `states` until `stream` pauses, and then gives it back with its position.
pub(super) fn resume<M: Actions<E>, S: Stream<M, E>, E>(
    machine: &mut M,
    stream: S,
    states: &mut States,
    race: &mut Option<Box<Race>>,
    unfinished: &mut Option<Box<Trail>>,
) -> Result<Option<(S, Position)>, Error<E>> {
    let (inline, heap) = (&mut [Slot::UNUSED; INLINE_SLOTS], core::mem::take(&mut states.slots));
    let storage = &mut Storage { inline, heap, max_depth: states.max_depth };
    let paused = drive(machine, stream, storage, states.top, race, unfinished)?;
    states.slots = core::mem::take(storage.spilled());
    Ok(paused.map(|(stream, at, top)| {
        states.top = top;
        (stream, at)
    }))
}

/// The loop. It gives nothing once the input is accepted. If it pauses before a token is decided,
/// the reductions for that token so far are `unfinished`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn drive<M: Actions<E>, S: Stream<M, E>, E>(
    machine: &mut M,
    mut stream: S,
    storage: &mut Storage<'_>,
    mut top: Top,
    race: &mut Option<Box<Race>>,
    unfinished: &mut Option<Box<Trail>>,
) -> Result<Option<(S, Position, Top)>, Error<E>> {
    let mut slots = storage.slots();
    let mut trail = Trail { len: 0, row: top.row, overwritten: Stack::empty() };
    let is_pause = |stream: &S, token| S::IS_CHUNK && token == Terminal::END && stream.is_open();
    let has_routes = M::HAS_ROUTES && !(S::IS_CHUNK && M::ASKS_LATE);
    'tokens: loop {
        let (mut token, mut span, mut payload) = stream.next(machine, slots, &mut top);
        if is_pause(&stream, token) {
            return Ok(Some((stream, Position::at(span.start), top)));
        }
        let tables = machine.tables();
        let end = |span: Span, top: Top| {
            if S::HAS_EMPTY_SYMBOLS && span.is_empty() { top.end } else { span.end }
        };
        let snag = 'token: {
            let mut is_undecided = M::ASKS_LATE && !stream.readings().is_empty();
            if has_routes {
                trail.begin(tables, top);
            }
            if M::HAS_ROUTES && has_routes && !is_undecided {
                let mut moves = Moves {
                    tables,
                    slots,
                    top,
                    trail: &mut trail,
                    token,
                    span,
                    end: end(span, top),
                    below: top.row,
                    is_shifted: false,
                    is_in_doubt: S::IS_WARY,
                };
                let routed = stream.route(machine, &mut moves, payload);
                top = moves.top;
                payload = match routed {
                    Ok(None) => continue 'tokens,
                    Ok(Some(payload)) => payload,
                    Err(failure) if moves.is_shifted => break 'token Snag::Failed(failure),
                    Err(failure) => break 'token Snag::FailedEarly(failure),
                };
                rarely();
            }
            let mut cell = tables.cell(top.row, token);
            if is_undecided || !tables.shifts(cell) {
                if S::IS_WARY && !wary::is_sure(tables, slots, top, token) {
                    break 'token Snag::Refused(payload);
                } else if !has_routes {
                    trail.begin(tables, top);
                }
                if S::IS_CHUNK
                    && M::ASKS_LATE
                    && let Some(earlier) = unfinished.take()
                {
                    trail = *earlier;
                }
                loop {
                    if M::ASKS_LATE
                        && is_undecided
                        && tables.agreed(top.row, stream.readings()).is_none()
                    {
                        let is_acceptable;
                        (token, span, is_acceptable) =
                            stream.decide(machine, token, span, &payload);
                        if is_pause(&stream, token) {
                            *unfinished = Some(Box::new(trail));
                            return Ok(Some((stream, Position::at(span.start), top)));
                        }
                        (is_undecided, cell) = (false, tables.cell(top.row, token));
                        if !is_acceptable {
                            break 'token Snag::Refused(payload);
                        } else if tables.shifts(cell) {
                            break;
                        }
                    }
                    let reduction = match tables.decode(cell) {
                        Action::Reduce(reduction) => reduction,
                        Action::Accept => return Ok(None),
                        Action::Shift(_) | Action::Fail | Action::Fork(_) => {
                            break 'token Snag::Refused(payload);
                        }
                    };
                    if top.len >= slots.len() && tables.is_empty(reduction) {
                        let deeper;
                        (slots, deeper) = storage.grow(top.len, span);
                        if let Err(failure) = deeper {
                            break 'token Snag::Failed(failure);
                        }
                    }
                    let keep = |at, slot: &Slot| trail.keep(at, slot);
                    if let Err(failure) = top.reduce(slots, machine, reduction, span.start, keep) {
                        break 'token Snag::FailedEarly(failure);
                    }
                    cell = tables.cell(top.row, token);
                    if !is_undecided && tables.shifts(cell) {
                        break;
                    }
                }
            }
            if let Err(error) = stream.push(machine, token, span, payload) {
                let kind = ErrorKind::TokenAction(error);
                break 'token Snag::Failed(Error::of_action(kind, span, M::cause));
            }
            while top.len >= slots.len() {
                let deeper;
                (slots, deeper) = storage.grow(top.len, span);
                if let Err(failure) = deeper {
                    break 'token Snag::Failed(failure);
                }
            }
            top.push(slots, span.start);
            if M::BUILDS_TREE {
                machine.note(Event::Shifted(token, span));
            }
            top.end = end(span, top);
            match tables.target(cell) {
                Target::Row(row) => top.row = row,
                Target::Reduction(reduction) => {
                    if let Err(failure) = top.reduce(slots, machine, reduction, 0, |_, _| {}) {
                        break 'token Snag::Failed(failure);
                    }
                }
            }
            continue 'tokens;
        };
        let is_fork =
            || stream.is_several() || matches!(tables.action(top.row, token), Action::Fork(_));
        if S::IS_WARY {
            stream.put_back(token, span, snag);
            return Ok(Some((stream, Position::at(span.start), top)));
        }
        let failure = match snag {
            Snag::Refused(payload) if M::HAS_FORKS && is_fork() => {
                // The stream and the top stay in registers only if no call is given their address.
                let (mut moved, before, joined);
                (moved, before) = (stream, Top { unchanged: 0, ..top });
                (joined, top, slots) =
                    storage.fork(machine, &mut moved, race, before, (token, span, payload))?;
                stream = moved;
                match joined {
                    Joined::At(_) => continue,
                    Joined::Paused(at) => return Ok(Some((stream, at, top))),
                    Joined::Accepted => return Ok(None),
                    Joined::Refused => None,
                }
            }
            Snag::Refused(_) => None,
            Snag::FailedEarly(failure) => Some(failure),
            Snag::Failed(failure) => return Err(failure),
        };
        let refused = (token, span, stream.found(span));
        return Err(refusal(tables, slots, top.end, &mut trail, refused, failure));
    }
}

/// Tells the optimiser that the code which calls it seldom runs.
#[cold]
#[inline]
fn rarely() {}

/// The stack as it was before the reductions for the current token.
pub(crate) struct Trail {
    len: usize,
    row: Row,
    /// The states that empty reductions have overwritten since, and where. The spans there are not
    /// needed again: those symbols were complete.
    overwritten: Stack<(usize, Row)>,
}

impl Trail {
    #[inline(always)]
    fn begin(&mut self, tables: &Tables, top: Top) {
        (self.len, self.row) = (top.len, top.row);
        if tables.has_empty_reductions {
            self.overwritten.clear();
        }
    }

    #[inline(always)]
    pub(super) fn keep(&mut self, at: usize, slot: &Slot) {
        if at < self.len {
            self.overwritten.push((at, slot.below()));
        }
    }
}

struct Storage<'a> {
    /// Borrowed, because an owned array is filled elsewhere and then copied here.
    inline: &'a mut [Slot; INLINE_SLOTS],
    heap: Vec<Slot>,
    max_depth: usize,
}

impl Storage<'_> {
    #[inline(always)]
    fn slots(&mut self) -> &mut [Slot] {
        match self.heap.is_empty() {
            true => &mut self.inline[..self.max_depth.min(INLINE_SLOTS)],
            false => &mut self.heap,
        }
    }

    /// All slots, on the heap.
    fn spilled(&mut self) -> &mut Vec<Slot> {
        if self.heap.is_empty() {
            self.heap = self.slots().to_vec();
        }
        &mut self.heap
    }

    /// More slots than the `len` that are full, for the token at `span` or an empty symbol before it.
    #[cold]
    #[inline(never)]
    fn grow<E>(&mut self, len: usize, span: Span) -> (&mut [Slot], Result<(), Error<E>>) {
        if self.heap.is_empty() {
            self.heap.reserve(4 * INLINE_SLOTS);
            self.heap.extend_from_slice(&self.inline[..len]);
        }
        let grown = grow(&mut self.heap, self.max_depth, span);
        (&mut self.heap, grown)
    }

    /// Parses through the fork that the `last` token has met, and gives the stack after it.
    #[cold]
    #[inline(never)]
    fn fork<M: Actions<E>, S: Stream<M, E>, E>(
        &mut self,
        machine: &mut M,
        stream: &mut S,
        race: &mut Option<Box<Race>>,
        mut top: Top,
        last: (Terminal, Span, S::Payload),
    ) -> Result<(Joined, Top, &mut [Slot]), Error<E>> {
        // Keeping count of this would slow the loop down for a grammar that has no other use for it.
        top.unchanged = Slot::mark_all(&mut self.slots()[..top.len]);
        let mut states =
            States { slots: core::mem::take(self.spilled()), top, max_depth: self.max_depth };
        let race = race.get_or_insert_with(|| Box::new(Race::new(M::HAS_MODES)));
        let joined = stream.fork(Split { machine, states: &mut states, race }, last)?;
        self.heap = states.slots;
        Ok((joined, states.top, &mut self.heap))
    }
}

/// Winds the stack back. An action's `failure` counts only if the token was good: else
/// the action ran by a default reduction, which must not show.
#[cold]
#[inline(never)]
fn refusal<E>(
    tables: &'static Tables,
    slots: &mut [Slot],
    end: usize,
    Trail { len, row, overwritten }: &mut Trail,
    (token, span, found): (Terminal, Span, Found<'_>),
    failure: Option<Error<E>>,
) -> Error<E> {
    while !overwritten.is_empty() {
        let (at, below) = overwritten.pop();
        slots[at] = Slot::new(below, slots[at].start, slots[at].before);
    }
    let mut top = Top { len: *len, row: *row, end, unchanged: 0 };
    let mut scratch = Scratch::default();
    let mut probe = Probe::new(tables, slots, &mut top, &mut scratch);
    let here = probe.here();
    let failure = failure.filter(|_| probe.accepts(here, token));
    failure.unwrap_or_else(|| syntax_error(&mut probe, here, token, span, found))
}
