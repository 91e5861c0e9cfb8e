//! Lets recovery use the fast driver between errors.
//!
//! That driver reduces before it knows whether a token is good, and an action cannot be taken back. So
//! here it first tries the token on the states alone, and pauses before one about which there is any
//! doubt, for the careful driver to take or refuse.

use super::{Joined, Moves, Snag, Split, Stream};
use crate::driver::{Careful, Found, Top, Undecided};
use crate::handle::Slot;
use crate::machine::Actions;
use crate::tables::{Action, Row, Tables, Target, Terminal};
use crate::{Error, Span};

/// A longer run of reductions is left to a probe, which does not walk it again at each error.
const MAX_REDUCTIONS: usize = 48;
const MAX_EMPTY_SYMBOLS: usize = 4;

/// What the fast driver has done.
pub(crate) struct Sprint<E> {
    pub(crate) tokens: usize,
    /// Where they end.
    pub(crate) end: usize,
    /// What has failed at the token after those.
    pub(crate) failure: Option<Error<E>>,
}

/// A token that was read and not taken, with its payload unless its action has had that.
pub(crate) type Untaken<P> = Option<(Terminal, Span, Option<P>)>;

/// Takes tokens of `stream`, which must depend on no context, for as long as they are sure.
pub(crate) fn sprint<M: Actions<E>, S: Stream<M, E>, E>(
    parser: &mut Careful<M, E>,
    stream: &mut S,
    untaken: &mut Untaken<S::Payload>,
) -> Sprint<E> {
    let wary = Wary { stream, read: 0, end: 0, untaken, failure: None };
    let Ok(Some((Wary { read, end, failure, .. }, _))) = parser.rush(wary, &mut None) else {
        unreachable!("every way out is a pause")
    };
    Sprint { tokens: read - 1, end, failure }
}

struct Wary<'a, M, S: Stream<M, E>, E> {
    stream: &'a mut S,
    read: usize,
    /// Where the token before the last one ends.
    end: usize,
    untaken: &'a mut Untaken<S::Payload>,
    failure: Option<Error<E>>,
}

impl<M, S: Stream<M, E>, E> Undecided for Wary<'_, M, S, E> {
    fn readings(&self) -> &[Terminal] {
        &[]
    }
}

impl<M, S: Stream<M, E>, E> Stream<M, E> for Wary<'_, M, S, E> {
    type Payload = S::Payload;
    const IS_WARY: bool = true;

    #[inline(always)]
    fn next(&mut self, machine: &M, slots: &[Slot], top: &mut Top) -> (Terminal, Span, S::Payload) {
        (self.read, self.end) = (self.read + 1, top.end);
        self.stream.next(machine, slots, top)
    }

    fn decide(&mut self, _: &M, _: Terminal, _: Span, _: &S::Payload) -> (Terminal, Span, bool) {
        unreachable!("no token has readings")
    }

    #[inline(always)]
    fn route(
        &mut self,
        machine: &mut M,
        moves: &mut Moves<'_>,
        payload: S::Payload,
    ) -> Result<Option<S::Payload>, Error<E>> {
        self.stream.route(machine, moves, payload)
    }

    #[inline(always)]
    fn push(
        &mut self,
        machine: &mut M,
        token: Terminal,
        span: Span,
        payload: S::Payload,
    ) -> Result<(), E> {
        self.stream.push(machine, token, span, payload)
    }

    #[inline(always)]
    fn put_back(&mut self, token: Terminal, span: Span, snag: Snag<S::Payload, E>) {
        let payload;
        (payload, self.failure) = match snag {
            Snag::Refused(payload) => (Some(payload), None),
            Snag::FailedEarly(failure) | Snag::Failed(failure) => (None, Some(failure)),
        };
        *self.untaken = Some((token, span, payload));
    }

    #[inline(always)]
    fn found(&self, span: Span) -> Found<'_> {
        self.stream.found(span)
    }

    fn fork(
        &mut self,
        _: Split<'_, M>,
        _: (Terminal, Span, S::Payload),
    ) -> Result<Joined, Error<E>> {
        unreachable!("a fork is a doubt")
    }
}

/// Whether `token` will be shifted after the reductions that it calls for, and those may come before
/// its action. It runs for most tokens, so unlike a probe it keeps nothing and never allocates.
#[cfg_attr(not(debug_assertions), inline(always))]
#[cfg_attr(debug_assertions, inline)]
pub(super) fn is_sure(tables: &Tables, slots: &[Slot], top: Top, token: Terminal) -> bool {
    let (mut height, mut target) = (top.len, Target::Row(top.row));
    // The rows below the empty symbols on top of `height` real ones.
    let (mut added, mut empty) = ([Row(0); MAX_EMPTY_SYMBOLS], 0);
    let mut row = top.row;
    for _ in 0..MAX_REDUCTIONS {
        let reduction = match target {
            Target::Reduction(reduction) => reduction,
            Target::Row(entered) => match tables.action(entered, token) {
                Action::Reduce(reduction) => {
                    row = entered;
                    reduction
                }
                Action::Shift(_) => return !tables.vocabulary.token_value(token).0,
                _ => break,
            },
        };
        let shape = tables.shape(reduction);
        if !tables.has_empty_reductions {
            height -= shape.length - 1;
        } else if shape.length > 0 {
            let imagined = empty.min(shape.length - 1);
            (empty, height) = (empty - imagined, height - (shape.length - 1 - imagined));
        } else if empty < MAX_EMPTY_SYMBOLS {
            (added[empty], empty) = (row, empty + 1);
        } else {
            break;
        }
        let below = if empty > 0 { added[empty - 1] } else { slots[height - 1].below() };
        target = tables.goto(below, shape);
    }
    false
}
