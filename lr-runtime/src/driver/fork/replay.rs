//! What both drivers do with a race: feed it, run it, and make the moves of its winner on the real
//! stack, with their actions.

use super::budget::Spent;
use super::forest::{Leaf, Origin};
use super::graph::Floor;
use super::race::{Ending, Finish, Race, Step, Track};
use crate::driver::{Ahead, Lexeme, Probe, Scratch, States, Supply, syntax_error};
use crate::lexer::Position;
use crate::machine::Actions;
use crate::tables::{Action, Reduction, Tables, Terminal};
use crate::{Error, ErrorKind, Span};

/// How far a race may go.
#[derive(Clone, Copy)]
pub(crate) struct Rules {
    /// No input follows that of the source.
    pub(crate) is_last: bool,
    /// The input has another error, so a tie is none.
    pub(crate) breaks_ties: bool,
}

pub(crate) enum Raced {
    /// The real stack has made all moves up to here.
    Decided(Position),
    /// The source ends here, and the race stays open.
    Paused(Position),
    /// The machine has its value.
    Accepted,
}

pub(crate) enum Stop<E> {
    /// The parse can go on from the position, without this token. If its action has failed, the race
    /// is over, and tokens after it may have been read.
    Refused(Error<E>, Lexeme, Position),
    Failed(Error<E>),
}

impl<E> From<Error<E>> for Stop<E> {
    fn from(error: Error<E>) -> Self {
        Self::Failed(error)
    }
}

impl<E> Stop<E> {
    pub(crate) fn into_error(self) -> Error<E> {
        let (Self::Refused(error, ..) | Self::Failed(error)) = self;
        error
    }
}

/// Hands the value of a token of the input to the machine.
type Push<'a, M, E> = &'a mut dyn FnMut(&mut M, Lexeme) -> Result<(), E>;

/// A parser with its race.
pub(crate) struct Forked<'a, M> {
    pub(crate) machine: &'a mut M,
    pub(crate) states: &'a mut States,
    pub(crate) scratch: &'a mut Scratch,
    pub(crate) race: &'a mut Race,
}

fn track<'a>(tables: &'static Tables, states: &'a States, scratch: &'a mut Scratch) -> Track<'a> {
    let floor = Floor { slots: &states.slots[..states.top.len], row: states.top.row, graph: None };
    Track { tables, floor, work: &mut scratch.bench.workshop().work }
}

impl<M> Forked<'_, M> {
    /// Opens the race, unless it is open.
    pub(crate) fn open(&mut self) {
        if !self.race.is_open() {
            self.scratch.catch_up(&mut self.states.top, false);
            self.race.open(self.states.top.len);
        }
    }

    /// Gives all readings one token, and says whether any takes it. If none does, nothing has changed.
    pub(crate) fn feed<E>(&mut self, leaf: Leaf) -> Result<bool, Error<E>>
    where
        M: Actions<E>,
    {
        self.open();
        let fed =
            self.race.feed(&mut track(self.machine.tables(), self.states, self.scratch), leaf);
        self.close_if_idle();
        fed.map_err(|Spent| Error::too_many_readings(leaf.lexeme.span))
    }

    /// Runs the open race from `at` on, and replays its winner.
    pub(crate) fn run<E>(
        &mut self,
        source: &mut impl Supply<M, E>,
        mut at: Position,
        rules: Rules,
    ) -> Result<Raced, Stop<E>>
    where
        M: Actions<E>,
    {
        loop {
            let may_decide = rules.breaks_ties || self.race.tie.is_none();
            let is_accepted = self.race.root.is_some();
            if is_accepted || (may_decide && self.race.is_decided()) {
                let push = &mut |machine: &mut M, lexeme| source.push(machine, lexeme);
                if self.conclude(rules.breaks_ties, push)? {
                    return Ok(if is_accepted { Raced::Accepted } else { Raced::Decided(at) });
                }
                continue;
            }
            let finish = Finish { when_alone: may_decide, before_end: !rules.is_last };
            let track = &mut track(self.machine.tables(), self.states, self.scratch);
            match self.race.run(track, &mut Ahead::new(&*self.machine, source), at, finish) {
                Ending::Alone(next) => at = next,
                Ending::Accepted => {}
                Ending::Paused(next) => {
                    self.shelve(source);
                    return Ok(Raced::Paused(next));
                }
                Ending::Starved(next) => return Ok(Raced::Paused(next)),
                Ending::Stuck(from, lexeme) => {
                    return Err(Stop::Refused(self.refusal(source, lexeme), lexeme, from));
                }
                Ending::Spent(span) => return Err(Error::too_many_readings(span).into()),
            }
        }
    }

    /// Reads the piece of input from `at` on, only to see whether it is refused. A guard that is
    /// asked while actions could have run leaves that open.
    pub(crate) fn try_piece<E>(
        &mut self,
        source: &mut impl Supply<M, E>,
        mut at: Position,
    ) -> Result<(), Error<E>>
    where
        M: Actions<E>,
    {
        let heads = self.race.heads.clone();
        self.open();
        let Race { ref graph, ref forest, budget, .. } = *self.race;
        let (marks, first, mut could_act) = ((graph.mark(), forest.mark()), graph.next_id(), false);
        let finish = Finish { when_alone: self.race.tie.is_none(), before_end: true };
        let verdict = loop {
            let ahead = &mut Ahead::new(&*self.machine, source);
            let ending = self.race.run(
                &mut track(self.machine.tables(), self.states, self.scratch),
                ahead,
                at,
                finish,
            );
            match ending {
                _ if could_act && ahead.has_asked_guard => break Ok(()),
                Ending::Alone(next) => (at, could_act) = (next, true),
                Ending::Stuck(_, lexeme) => break Err(self.refusal(source, lexeme)),
                Ending::Paused(_) | Ending::Starved(_) | Ending::Accepted | Ending::Spent(_) => {
                    break Ok(());
                }
            }
        };
        self.race.graph.truncate(marks.0);
        self.race.forest.truncate(marks.1);
        self.scratch.bench.forget(first.0 as usize);
        (self.race.heads, self.race.budget) = (heads, budget);
        verdict
    }

    /// Replays the one reading or the whole input, and says whether it did. With a tie in it, the race
    /// must first show that the input has no other error.
    pub(crate) fn conclude<E>(
        &mut self,
        breaks_ties: bool,
        push: Push<'_, M, E>,
    ) -> Result<bool, Stop<E>>
    where
        M: Actions<E>,
    {
        if breaks_ties || self.race.tie.is_none() {
            self.write_script(0)?;
        }
        match self.race.tie.filter(|_| !breaks_ties) {
            Some(tie) if self.race.root.is_some() => {
                Err(Error::ambiguous(tie.span, tie.alternatives).into())
            }
            Some(_) => Ok(false),
            None => self.replay(push).map(|()| true),
        }
    }

    /// Ends the race in favour of its `nth` stack.
    pub(crate) fn commit<E>(&mut self, nth: usize, push: Push<'_, M, E>) -> Result<(), Stop<E>>
    where
        M: Actions<E>,
    {
        self.write_script(nth)?;
        self.replay(push)
    }

    fn close_if_idle(&mut self) {
        if self.race.forest.leaves.is_empty() {
            self.race.heads.clear();
        }
    }

    fn refusal<E>(&mut self, source: &impl Supply<M, E>, lexeme: Lexeme) -> Error<E>
    where
        M: Actions<E>,
    {
        self.close_if_idle();
        let States { slots, top, .. } = &mut *self.states;
        let mut probe =
            Probe::within(self.machine.tables(), slots, top, self.scratch, Some(self.race));
        let here = probe.here();
        syntax_error(&mut probe, here, lexeme.token, lexeme.span, source.found(lexeme))
    }

    /// Has the machine keep the values of the tokens that came from `source`.
    fn shelve<E>(&mut self, source: &mut impl Supply<M, E>)
    where
        M: Actions<E>,
    {
        let Race { forest, shelved: (seen, count), .. } = &mut *self.race;
        for leaf in forest.leaves[*seen..].iter_mut().filter(|leaf| leaf.origin == Origin::Input) {
            let has_value = self.machine.tables().vocabulary.has_value(leaf.lexeme.token);
            leaf.origin = Origin::Shelf(has_value.then_some(*count));
            if has_value {
                source.shelve(self.machine, leaf.lexeme);
                *count += 1;
            }
        }
        *seen = forest.leaves.len();
    }

    fn write_script<E>(&mut self, nth: usize) -> Result<(), Error<E>>
    where
        M: Actions<E>,
    {
        let end = self.states.top.end;
        let written = self.race.write_script(
            &track(self.machine.tables(), self.states, self.scratch),
            nth,
            end,
        );
        let last =
            self.race.forest.leaves.last().map_or(Span::empty_at(end), |leaf| leaf.lexeme.span);
        self.race.tie = written.map_err(|Spent| Error::too_many_readings(last))?;
        Ok(())
    }

    fn replay<E>(&mut self, push: Push<'_, M, E>) -> Result<(), Stop<E>>
    where
        M: Actions<E>,
    {
        self.race.heads.clear();
        self.scratch.bench.forget(self.states.top.len);
        let Self { machine, states, race, .. } = self;
        let mut steps = race.script.split_inclusive(|step| matches!(step, Step::Take(_)));
        let replayed = steps.try_for_each(|steps| match *steps {
            [ref choices @ .., Step::Take(leaf)] => {
                take(*machine, states, choices, race.forest.leaf(leaf), push)
            }
            _ => unreachable!("a stack ends in a token"),
        });
        machine.clear_shelf();
        replayed
    }
}

/// Makes the reductions before `leaf`, with these `choices` at forks, and shifts it.
fn take<M: Actions<E>, E>(
    machine: &mut M,
    states: &mut States,
    mut choices: &[Step],
    &Leaf { lexeme, from, origin }: &Leaf,
    push: Push<'_, M, E>,
) -> Result<(), Stop<E>> {
    let (tables, Lexeme { token, span, .. }) = (machine.tables(), lexeme);
    let target = loop {
        let mut action = tables.action(states.top.row, token);
        if let Action::Fork(fork) = action {
            action = match choices.split_off_first() {
                Some(&Step::Choose(reduction)) => Action::Reduce(Reduction(reduction as usize)),
                _ => tables.moves(fork).next().unwrap_or(Action::Fail),
            };
        }
        match action {
            Action::Reduce(reduction) => states.reduce_before(machine, reduction, span)?,
            Action::Shift(cell) => break tables.target(cell),
            Action::Accept if token == Terminal::END => return Ok(()),
            _ => unreachable!("the race has made the same moves"),
        }
    };
    let pushed = match origin {
        Origin::Input => push(machine, lexeme),
        Origin::Shelf(Some(nth)) => machine.push_shelved(nth as usize, token, span),
        Origin::Shelf(None) => Ok(()),
        Origin::Inserted => machine.push_placeholder(token, span),
    };
    if let Err(error) = pushed {
        let error = Error::of_action(ErrorKind::TokenAction(error), span, M::cause);
        return Err(if origin == Origin::Input {
            Stop::Refused(error, lexeme, from)
        } else {
            error.into()
        });
    }
    let span = if lexeme.place.is_none() { Span { end: states.top.end, ..span } } else { span };
    Ok(states.shift(machine, target, span)?)
}
