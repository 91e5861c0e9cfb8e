//! LALRPOP's recovery: finish what `error` could follow, and drop the fewest tokens after which some
//! `error` symbol, the innermost first, can go on. Nothing is repaired.

use super::driver::{Driver, Token};
use super::input::Input;
use crate::Span;
use crate::machine::Actions;
use crate::tables::{Action, Cell, Terminal};
use alloc::vec::Vec;

impl<M: Actions<X>, X, L: Clone + Default, T, E, I: Input<M, X, L, T, E>>
    Driver<'_, M, X, L, T, E, I>
{
    /// Gets past `next`, which cannot stand, and gives the token to go on with. The `error` symbol
    /// before that is then held.
    #[cold]
    #[inline(never)]
    pub(super) fn recover(&mut self, mut next: Token<I::Payload>) -> Result<Token<I::Payload>, X> {
        let fault = self.refusal(&next);
        let Some(error) = self.machine.tables().vocabulary.error else {
            return Err((self.fail)(fault));
        };
        if let Some((row, _)) = self.plan(error) {
            self.follow_plan(row, next.span)?;
        }
        let (mut dropped, mut hopeless) = (Vec::new(), Vec::new());
        let (height, cell) = loop {
            if !hopeless.contains(&next.terminal) {
                match self.resumption(error, next.terminal) {
                    Some(found) => break found,
                    None => hopeless.push(next.terminal),
                }
            }
            let Some(token) = self.triple(&next) else { return Err((self.fail)(fault)) };
            dropped.push(token);
            next = self.read()?;
        };

        let last_popped = self.pop_to(height);
        let (places, below) = (&mut *self.session.places.borrow_mut(), self.top.end);
        let is_empty = last_popped.is_none() && dropped.is_empty();
        let start = if is_empty { places.end(below) } else { places.start(below) };
        let following = (places.start(next.span.start), places.end(next.span.end));
        let end = match (dropped.last(), last_popped) {
            (Some(token), _) => token.2.clone(),
            (None, Some(end)) => places.end(end),
            (None, None) if next.terminal == Terminal::END => start.clone(),
            (None, None) => following.0.clone(),
        };
        // The symbol takes the place of all tokens that it covers.
        places.cut(below);
        let span = places.push(start, end);
        next.span = match next.terminal {
            Terminal::END => places.push_end(),
            _ => places.push(following.0, following.1),
        };
        let mut recoveries = self.session.recoveries.borrow_mut();
        while recoveries.pop_if(|each| each.0 >= span.start).is_some() {}
        recoveries.push((span.start, Some((fault, dropped))));
        self.held = Some((Token { terminal: error, span, payload: None }, cell));
        Ok(next)
    }

    /// The greatest height at which `error` and then `next` can stand, and where `error` leads.
    fn resumption(&mut self, error: Terminal, next: Terminal) -> Option<(usize, Cell)> {
        let (mut probe, _) = self.probe();
        let mut config = probe.here();
        loop {
            if let Action::Shift(cell) = probe.tables.action(config.row()?, error) {
                let after = probe.shift(config, cell);
                if probe.accepts(after, next) {
                    return Some((config.height(), cell));
                }
            }
            config = probe.pop(config)?;
        }
    }

    /// Drops the held token, and symbols until `height` are left. Gives the end of what is gone.
    fn pop_to(&mut self, height: usize) -> Option<usize> {
        let held = self.held.take().map(|(Token { span: Span { end, .. }, .. }, _)| end);
        let end = held.or((height < self.top.len).then_some(self.top.end));
        while self.top.len > height {
            let id = self.machine.tables().vocabulary.stack_of(self.top.row);
            if let Some(stack) = id.and_then(|id| self.machine.stack(id)) {
                stack.discard();
            }
            self.top.len -= 1;
            let slot = self.slots[self.top.len];
            (self.top.row, self.top.end) = (slot.below(), slot.before);
        }
        end
    }
}
