//! The guards that read parameters. The first pattern that matches wins, whatever the parser accepts.

use crate::machine::Classify;
use crate::tables::Terminal;
use alloc::vec::Vec;

/// Lists in `readings` what `token` may be, from `first` on, as far as the parser `accepts` it, and
/// gives one of them.
pub(super) fn list<M: Classify<Tok, E>, Tok, E>(
    machine: &M,
    token: &Tok,
    first: Terminal,
    readings: &mut Vec<Terminal>,
    accepts: &mut dyn FnMut(Terminal) -> bool,
) -> Terminal {
    let all = core::iter::successors(Some(first), |&terminal| M::otherwise(token, terminal));
    readings.extend(all.filter(|&terminal| accepts(terminal)));
    readings.first().copied().unwrap_or_else(|| choose(machine, token, readings).0)
}

/// What the guards make of `token`, and whether that is among its `readings`, which are then over.
pub(super) fn choose<M: Classify<Tok, E>, Tok, E>(
    machine: &M,
    token: &Tok,
    readings: &mut Vec<Terminal>,
) -> (Terminal, bool) {
    let mut terminal = M::terminal(token);
    while let Some(other) =
        M::otherwise(token, terminal).filter(|_| !machine.guard(token, terminal))
    {
        terminal = other;
    }
    (terminal, readings.drain(..).any(|reading| reading == terminal))
}
