//! The whole lexer, on the DFA's arrays. The expansion's fast path leaves to it whatever is rare:
//! characters outside ASCII, backing up, ties, look-aheads, modes, and errors.
//!
//! Longest match is quadratic where attempts run far past their last match again and again. As
//! in Reps, "'Maximal-munch' tokenization in linear time" (1998), such dead ends are remembered.

use super::dfa::{Candidate, Dfa, Pattern, State};
use super::flaw::{Flaw, Lexed, is_left_open};
use crate::Span;
use crate::buckets::Buckets;
use crate::chars::Chars;
use crate::tables::Terminal;
use alloc::boxed::Box;
use alloc::vec::Vec;

/// Dead ends are kept at one position in this many.
const STRIDE: usize = 32;

/// The pattern that has won.
#[derive(Clone, Copy)]
pub(crate) struct Match {
    pub(crate) candidate: Candidate,
    pub(crate) end: usize,
    /// The parser was asked about its token, and accepts it.
    pub(crate) is_accepted: bool,
    state: State,
}

/// A state of the DFA, and the position at which it is reached.
pub(super) type Point = (State, usize);

#[derive(Default)]
struct Memory {
    /// Nothing matches beyond this position in the piece and state, unless one of these soft tokens does.
    dead_ends: Buckets<State, Vec<Terminal>, { 32 * STRIDE }>,
    horizon: usize,
    left_open: Option<LeftOpen>,
}

/// The last token that was opened and never closed.
#[derive(Clone, Copy)]
pub(crate) struct LeftOpen {
    pub(crate) span: Span,
    /// The end of its first line.
    pub(crate) line_end: usize,
}

pub(crate) struct Lexer<'input> {
    pub(crate) text: Chars<'input>,
    /// Whether a line begins with it.
    begins_line: bool,
    memory: Option<Box<Memory>>,
}

impl<'input> Lexer<'input> {
    #[inline]
    pub(crate) fn new(text: Chars<'input>, begins_line: bool) -> Self {
        Self { text, begins_line, memory: None }
    }

    pub(crate) fn begins_line(&self, at: usize) -> bool {
        if at <= self.text.first_line() {
            self.begins_line
        } else {
            self.text.from(at - 1)[0] == b'\n'
        }
    }

    /// Before this position, only this lexer is sure to take linear time.
    #[inline]
    fn horizon(&self) -> usize {
        self.memory.as_ref().map_or(0, |memory| memory.horizon)
    }

    /// What the fast path may see at `at`: the text, or nothing while it must keep out.
    #[inline]
    pub(crate) fn visible_at(&self, at: usize) -> &'input [u8] {
        if at < self.horizon() { &[] } else { self.text.bytes }
    }

    /// Keeps the fast path out of the rest of the text.
    pub(crate) fn hide(&mut self) {
        self.memory.get_or_insert_default().horizon = usize::MAX;
    }

    /// The longest match from `first` at `start`, or else the flaw there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn longest(
        &mut self,
        dfa: &'static Dfa,
        first: State,
        start: usize,
        accepts: &mut dyn FnMut(Terminal) -> bool,
    ) -> Result<Match, Lexed> {
        let mut refused = Vec::new();
        let (best, stop) = self.run(dfa, (first, start), &[], &mut refused, accepts);
        let Some(matched) = best else {
            return Err(Flaw::at(dfa, &self.text, (first, start), stop));
        };
        if stop.1 > matched.1
            && is_left_open(dfa, &self.text, matched, stop)
            && (!dfa.needs_context || dfa.can_grow(matched.0, accepts))
        {
            self.leave_open(Span { start, end: stop.1 });
        }
        if stop.1 - matched.1 > 2 * STRIDE {
            self.remember(dfa, matched, stop.1, &refused);
        }
        Ok(winner(dfa, matched, &[], accepts))
    }

    /// What wins instead of `last` if the patterns that are `absent` do not exist.
    pub(crate) fn next_best(
        &self,
        dfa: &'static Dfa,
        start: Point,
        last: Match,
        absent: &[Pattern],
        accepts: &mut dyn FnMut(Terminal) -> bool,
    ) -> Option<Match> {
        let refused = &mut Vec::new();
        let matched = match exists(dfa, last.state, absent, refused, accepts) {
            true => (last.state, last.end),
            false => self.run(dfa, start, absent, refused, accepts).0?,
        };
        Some(winner(dfa, matched, absent, accepts))
    }

    /// The last match, if only by a soft token that is `refused`, and where the DFA stops.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    fn run(
        &self,
        dfa: &'static Dfa,
        (mut state, mut at): Point,
        absent: &[Pattern],
        refused: &mut Vec<Terminal>,
        accepts: &mut dyn FnMut(Terminal) -> bool,
    ) -> (Option<Point>, Point) {
        let (text, horizon) = (&self.text, self.horizon());
        let (mut best, mut soft_best) = (None, None);
        while let Some((next, after)) = dfa.step(state, text, at) {
            let is_checkpoint = after <= horizon && after / STRIDE != at / STRIDE;
            let is_loop = next == state;
            (state, at) = (next, after);
            if is_loop && best.is_some_and(|(matched, _)| matched == state) {
                if at > horizon {
                    at = dfa.stay(state, text, at);
                }
                best = Some((state, at));
            } else if let Some(last) = dfa.candidates(state).next_back() {
                let is_certain = !dfa.needs_context || (!last.is_soft() && absent.is_empty());
                if is_certain || exists(dfa, state, absent, refused, accepts) {
                    best = Some((state, at));
                } else if present(dfa, state, absent).next().is_some() {
                    soft_best = Some((state, at));
                }
            }
            if is_checkpoint && self.is_dead_end(at, state, refused, accepts) {
                break;
            }
        }
        (best.or(soft_best), (state, at))
    }

    #[cold]
    fn is_dead_end(
        &self,
        at: usize,
        state: State,
        refused: &mut Vec<Terminal>,
        accepts: &mut dyn FnMut(Terminal) -> bool,
    ) -> bool {
        let unless = self
            .memory
            .as_ref()
            .and_then(|memory| memory.dead_ends.get(&(at - self.text.base, state)));
        unless.is_some_and(|tokens| !tokens.iter().any(|&token| allows(token, refused, accepts)))
    }

    /// Notes that nothing matched between `at`, in `state`, and `stop`.
    #[cold]
    fn remember(
        &mut self,
        dfa: &Dfa,
        (mut state, mut at): Point,
        stop: usize,
        refused: &[Terminal],
    ) {
        let memory = self.memory.get_or_insert_default();
        memory.horizon = memory.horizon.max(stop);
        while let Some((next, after)) =
            dfa.slow_step(state, &self.text, at).filter(|step| step.1 <= stop)
        {
            if after / STRIDE != at / STRIDE {
                memory.dead_ends.insert((after - self.text.base, next), refused.to_vec());
            }
            (state, at) = (next, after);
        }
    }

    #[cold]
    fn leave_open(&mut self, span: Span) {
        let line = self.text.part(span).bytes.iter().take_while(|&&byte| byte != b'\n').count();
        self.set_left_open(Some(LeftOpen { span, line_end: span.start + line }));
    }

    #[inline]
    pub(crate) fn left_open(&self) -> Option<LeftOpen> {
        self.memory.as_ref()?.left_open
    }

    pub(crate) fn set_left_open(&mut self, left_open: Option<LeftOpen>) {
        if left_open.is_some() || self.memory.is_some() {
            self.memory.get_or_insert_default().left_open = left_open;
        }
    }

    /// The longer token that is never closed, if a shorter one stood in for it on the line of `at`.
    pub(crate) fn left_open_at(&self, at: usize) -> Option<Span> {
        let LeftOpen { span, line_end } = self.left_open()?;
        (span.start..=line_end).contains(&at).then_some(span)
    }
}

#[inline(always)]
fn present(dfa: &Dfa, state: State, absent: &[Pattern]) -> impl Iterator<Item = Candidate> {
    dfa.candidates(state).filter(|each| absent.is_empty() || !absent.contains(&each.pattern))
}

/// Whether any pattern that matches in `state` exists here.
fn exists(
    dfa: &Dfa,
    state: State,
    absent: &[Pattern],
    refused: &mut Vec<Terminal>,
    accepts: &mut dyn FnMut(Terminal) -> bool,
) -> bool {
    present(dfa, state, absent).any(|each| {
        !each.is_soft() || each.token.is_some_and(|token| allows(token, refused, accepts))
    })
}

fn allows(
    token: Terminal,
    refused: &mut Vec<Terminal>,
    accepts: &mut dyn FnMut(Terminal) -> bool,
) -> bool {
    if refused.contains(&token) {
        return false;
    }
    let is_accepted = accepts(token);
    if !is_accepted {
        refused.push(token);
    }
    is_accepted
}

/// The best candidate that the parser can accept. If there is none, the one to name in the error.
#[inline(always)]
fn winner(
    dfa: &Dfa,
    (state, end): Point,
    absent: &[Pattern],
    accepts: &mut dyn FnMut(Terminal) -> bool,
) -> Match {
    let all = || present(dfa, state, absent);
    let is_tie = dfa.candidates(state).len() > 1;
    let fitting = is_tie
        .then(|| all().find(|each| each.is_reserved() || each.token.is_some_and(&mut *accepts)))
        .flatten();
    let candidate = fitting.or_else(|| all().find(|each| !each.is_soft())).or_else(|| all().next());
    let is_accepted = fitting.is_some_and(|each| !each.is_reserved());
    Match { candidate: candidate.expect("the state matches"), end, is_accepted, state }
}
