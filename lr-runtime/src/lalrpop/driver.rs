//! Moves the stack at the moments at which LALRPOP does.
//!
//! The tables reduce as early as they can, and LALRPOP only once it has a next token that can stand.
//! Lexers that actions steer, and the places at which recovery can resume, depend on that. So each
//! token is tried first, and one whose shift would reduce at once is held back until then.

use super::input::{Input, spelled};
use super::places::{closed, end_of_empty};
use super::plan::{Outcome, Plan, Step};
use super::{Fault, Session};
use crate::Span;
use crate::driver::{Config, Probe, Scratch, Top};
use crate::handle::Slot;
use crate::machine::Actions;
use crate::tables::{Cell, Row, Target, Terminal};
use alloc::string::String;
use alloc::vec::Vec;

/// A token that is not on the stack. Only the end of the input and `error` have no payload.
pub(super) struct Token<Payload> {
    pub(super) terminal: Terminal,
    pub(super) span: Span,
    pub(super) payload: Option<Payload>,
}

pub(super) struct Driver<'a, M, X, L, T, E, I: Input<M, X, L, T, E>> {
    pub(super) session: &'a Session<L, T, E>,
    pub(super) machine: &'a mut M,
    pub(super) slots: Vec<Slot>,
    pub(super) top: Top,
    /// The last token and where it leads, while it waits for the next.
    pub(super) held: Option<(Token<I::Payload>, Cell)>,
    pub(super) fail: fn(Fault<L, T, E>) -> X,
    input: I,
    order: &'a [&'a str],
    plan: Plan,
    scratch: Scratch,
}

impl<'a, M: Actions<X>, X, L: Clone + Default, T, E, I: Input<M, X, L, T, E>>
    Driver<'a, M, X, L, T, E, I>
{
    pub(super) fn new(
        session: &'a Session<L, T, E>,
        machine: &'a mut M,
        start: Row,
        input: I,
        order: &'a [&'a str],
        fail: fn(Fault<L, T, E>) -> X,
    ) -> Self {
        const {
            assert!(
                !(M::HAS_FORKS || M::HAS_MODES || M::HAS_LAYOUT),
                "a `lalrpop::Session` cannot run forks, modes or `layout`: call the parser's own `parse`"
            );
        }
        session.places.borrow_mut().cut(0);
        session.recoveries.borrow_mut().clear();
        let (slots, plan, scratch) = Default::default();
        Self {
            session,
            machine,
            slots,
            top: Top::new(start),
            held: None,
            fail,
            input,
            order,
            plan,
            scratch,
        }
    }

    /// Parses all of the input, which leaves the value on the machine's stack.
    pub(super) fn run(mut self) -> Result<(), X> {
        loop {
            let mut next = self.read()?;
            let (row, shift) = loop {
                match self.plan(next.terminal) {
                    Some(outcome) => break outcome,
                    None => next = self.recover(next)?,
                }
            };
            if self.held.is_some() || !self.plan.steps.is_empty() {
                self.follow_plan(row, next.span)?;
            }
            let Some(cell) = shift else { return Ok(()) };
            match self.machine.tables().target(cell) {
                Target::Row(row) => {
                    self.push(next)?;
                    self.top.row = row;
                }
                Target::Reduction(_) => self.held = Some((next, cell)),
            }
        }
    }

    /// The next token. One that the grammar does not have ends the parse.
    #[inline]
    pub(super) fn read(&mut self) -> Result<Token<I::Payload>, X> {
        let Some((terminal, (start, payload, end))) =
            self.input.next(self.machine).map_err(self.fail)?
        else {
            let span = self.session.places.borrow_mut().push_end();
            return Ok(Token { terminal: Terminal::END, span, payload: None });
        };
        let span = self.session.places.borrow_mut().push(start, end);
        let token = Token { terminal, span, payload: Some(payload) };
        if terminal == self.machine.tables().invalid() {
            return Err((self.fail)(self.refusal(&token)));
        }
        Ok(token)
    }

    /// A probe, and the stack with the token that is held.
    pub(super) fn probe(&mut self) -> (Probe<'_>, Config) {
        let tables = self.machine.tables();
        let mut probe = Probe::new(tables, &self.slots, &mut self.top, &mut self.scratch);
        let here = probe.here();
        let config = self.held.as_ref().map_or(here, |held| probe.shift(here, held.1));
        (probe, config)
    }

    /// Works out the reductions that `terminal` calls for, if it can stand next.
    #[inline]
    pub(super) fn plan(&mut self, terminal: Terminal) -> Option<Outcome> {
        let held = self.held.as_ref().map(|held| held.1);
        self.plan.make(self.machine.tables(), (&self.slots, self.top), held, terminal)
    }

    /// Makes the reductions of the last plan, which ends in `row`, before the token at `next`.
    #[inline(never)]
    pub(super) fn follow_plan(&mut self, row: Row, next: Span) -> Result<(), X> {
        if let Some((token, _)) = self.held.take() {
            self.push(token)?;
        }
        for nth in 0..self.plan.steps.len() {
            self.reduce(self.plan.steps[nth], next)?;
        }
        self.top.row = row;
        Ok(())
    }

    #[inline]
    fn push(&mut self, Token { terminal, span, payload }: Token<I::Payload>) -> Result<(), X> {
        if let Some(payload) = payload {
            self.input.push(self.machine, terminal, payload)?;
        }
        self.push_slot(span);
        Ok(())
    }

    #[inline]
    fn push_slot(&mut self, span: Span) {
        if self.top.len == self.slots.len() {
            self.slots.resize(2 * self.top.len + 32, Slot::UNUSED);
        }
        self.top.push(&mut self.slots, span.start);
        self.top.end = span.end;
    }

    /// Unlike [`Top::reduce`], this puts an empty rule where the next token starts, and hides from
    /// the action what lies outside its alternative.
    #[inline]
    fn reduce(&mut self, Step { reduction, length, below }: Step, next: Span) -> Result<(), X> {
        if length == 0 {
            self.top.row = below;
            self.push_slot(Span { start: next.start, end: end_of_empty(next) });
        }
        let first = self.top.len - length.max(1);
        let slot = self.slots[first];
        self.slots[first].before = slot.start;
        let mut handle = Top { end: closed(self.top.end), ..self.top }.handle(&self.slots);
        self.machine.reduce(reduction, &mut handle)?;
        (self.slots[first].before, self.top.len) = (slot.before, first + 1);
        Ok(())
    }

    /// `token` between its locations, unless it is the end of the input.
    pub(super) fn triple(&self, token: &Token<I::Payload>) -> Option<(L, T, L)> {
        let name = self.machine.tables().vocabulary.names.get(token.terminal.0);
        let value = self.input.token(&spelled(name.unwrap_or(&"")), token.payload.as_ref()?);
        Some((self.session.start(token.span), value, self.session.end(token.span)))
    }

    /// The fault for a `token` that cannot stand next.
    #[cold]
    pub(super) fn refusal(&mut self, token: &Token<I::Payload>) -> Fault<L, T, E> {
        let (mut probe, config) = self.probe();
        let (count, vocabulary) = (probe.tables.tokens, probe.tables.vocabulary);
        let mut expected: Vec<String> = (1..count)
            .map(Terminal)
            .filter(|&each| Some(each) != vocabulary.error && probe.accepts(config, each))
            .map(|each| spelled(vocabulary.names[each.0]))
            .collect();
        // A token that is in the grammar only to keep it valid has a blank label.
        expected.retain(|name| !name.trim().is_empty());
        let place = |name: &String| self.order.iter().position(|each| each == name);
        expected.sort_by_cached_key(|name| place(name).unwrap_or(usize::MAX));
        match self.triple(token) {
            Some(token) => Fault::UnrecognizedToken { token, expected },
            None => Fault::UnrecognizedEof { location: self.session.start(token.span), expected },
        }
    }
}
