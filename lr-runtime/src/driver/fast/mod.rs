//! The driver of `parse`, `parse_tokens` and `feed_chunk`, and of recovery between errors.

mod moves;
mod storage;
mod stream;
mod trail;
mod wary;

pub use moves::Moves;
pub(crate) use stream::{Joined, Snag, Split, Stream};
pub(crate) use trail::Trail;
pub(crate) use wary::{Sprint, sprint};

use super::{Race, States, Top};
use crate::handle::Slot;
use crate::lexer::Position;
use crate::machine::{Actions, Event};
use crate::tables::{Action, Row, Target, Terminal};
use crate::{Error, ErrorKind, Span};
use alloc::boxed::Box;
use alloc::vec::Vec;
use storage::{INLINE_SLOTS, Storage};
use trail::refusal;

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
    let mut trail = Trail::new(top.row);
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
            // The constant keeps this block out of a debug build.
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
