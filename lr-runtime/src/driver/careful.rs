//! The driver that tries each token before it acts on it.

use super::fast::{self, Split, Stream, Trail};
use super::{
    Context, Forked, Found, Leaf, Lexeme, Origin, Probe, Race, Scratch, States, Supply, Top,
    syntax_error,
};
use crate::handle::Slot;
use crate::lexer::Position;
use crate::machine::{Actions, Free, Owned};
use crate::tables::{Action, Row, Tables, Target, Terminal};
use crate::values::{AnyStack, StackId};
use crate::{Error, ErrorKind, Span};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::marker::PhantomData;

/// Why a token was not taken.
pub(crate) enum Halt<E> {
    /// The parse can go on without it.
    Refused(Error<E>),
    /// The parse is over.
    Failed(Error<E>),
}

impl<E> Halt<E> {
    pub(crate) fn into_error(self) -> Error<E> {
        let (Self::Refused(error) | Self::Failed(error)) = self;
        error
    }
}

pub(crate) struct Careful<M: Free, E> {
    pub(crate) machine: Owned<M>,
    states: States,
    scratch: Scratch,
    race: Option<Box<Race>>,
    error: PhantomData<fn() -> E>,
}

impl<M: Actions<E>, E> Careful<M, E> {
    pub(crate) fn new(machine: M, start: Row, max_depth: usize) -> Self {
        let states = States { slots: Vec::new(), top: Top::new(start), max_depth };
        Self {
            machine: Owned(machine),
            states,
            scratch: Scratch::default(),
            race: None,
            error: PhantomData,
        }
    }

    pub(crate) fn tables(&self) -> &'static Tables {
        self.machine.0.tables()
    }

    pub(crate) fn probe(&mut self) -> Probe<'_> {
        self.parts().0
    }

    /// A probe, and the machine whose parameters guards see meanwhile.
    pub(crate) fn parts(&mut self) -> (Probe<'_>, &M) {
        let Self {
            machine: Owned(machine), states: States { slots, top, .. }, scratch, race, ..
        } = self;
        let race = race.as_deref().filter(|_| M::HAS_FORKS);
        (Probe::within(machine.tables(), slots, top, scratch, race), machine)
    }

    /// Calls `look` with a probe of its own.
    pub(crate) fn look<R>(&self, look: impl FnOnce(&mut Probe<'_>) -> R) -> R {
        let (States { slots, top, .. }, scratch) = (&self.states, &mut Scratch::default());
        let race = self.race.as_deref().filter(|_| M::HAS_FORKS);
        look(&mut Probe::within(self.tables(), slots, &mut { *top }, scratch, race))
    }

    /// Whether a fork is open, so that the real stack waits at its beginning.
    #[inline]
    pub(crate) fn is_forked(&self) -> bool {
        M::HAS_FORKS && self.race.as_ref().is_some_and(|race| race.is_open())
    }

    pub(crate) fn forked(&mut self) -> Forked<'_, M> {
        let Self { machine: Owned(machine), states, scratch, race, .. } = self;
        let race = race.get_or_insert_with(|| Box::new(Race::new(M::HAS_MODES)));
        Forked { machine, states, scratch, race }
    }

    /// The parser for a fork whose input brings its own scratch.
    pub(crate) fn split(&mut self) -> Split<'_, M> {
        let Forked { machine, states, race, .. } = self.forked();
        Split { machine, states, race }
    }

    /// Lets the fast driver go on, as [`fast::resume`] does. After an error, the stack is lost.
    pub(crate) fn rush<S: Stream<M, E>>(
        &mut self,
        stream: S,
        unfinished: &mut Option<Box<Trail>>,
    ) -> Result<Option<(S, Position)>, Error<E>> {
        fast::resume(&mut self.machine.0, stream, &mut self.states, &mut self.race, unfinished)
    }

    /// Whether `token` meets a fork before it is taken or refused.
    #[inline]
    pub(crate) fn forks_at(&mut self, token: Terminal) -> bool {
        M::HAS_FORKS && self.action_after_reductions(token).is_none()
    }

    fn action_after_reductions(&mut self, token: Terminal) -> Option<Action> {
        let mut probe = self.probe();
        probe.reach(probe.here(), token, &mut |_| {}).1
    }

    /// The token at `at`, which may be undecided.
    pub(crate) fn read(&mut self, source: &mut impl Supply<M, E>, at: Position) -> Lexeme {
        let row = Some(self.states.top.row).filter(|_| !self.is_forked());
        let Self {
            machine: Owned(machine), states: States { slots, top, .. }, scratch, race, ..
        } = self;
        let accepts = &mut |token| {
            let race = race.as_deref().filter(|_| M::HAS_FORKS);
            let mut probe = Probe::within(machine.tables(), slots, top, scratch, race);
            probe.accepts(probe.here(), token)
        };
        source.read(machine, at, Context { row, accepts })
    }

    /// Decides the `lexeme` that was last read, after the reductions on which its readings agree.
    /// Those stay if it is refused, but the error is that of the place before them.
    #[inline]
    pub(crate) fn decide(
        &mut self,
        source: &mut impl Supply<M, E>,
        lexeme: &mut Lexeme,
    ) -> Result<(), Halt<E>> {
        if !M::ASKS_LATE || source.readings().is_empty() {
            return Ok(());
        }
        let (before, mut overwritten) = (self.states.top, Vec::new());
        while !self.is_forked()
            && let Some(reduction) = self.tables().agreed(self.states.top.row, source.readings())
        {
            if self.tables().is_empty(reduction) {
                self.states.make_room(lexeme.span).map_err(Halt::Failed)?;
            }
            let keep =
                |at, slot: &Slot| overwritten.extend((at < before.len).then_some((at, *slot)));
            let reduced = self.states.top.reduce(
                &mut self.states.slots,
                &mut self.machine.0,
                reduction,
                lexeme.span.start,
                keep,
            );
            reduced.map_err(Halt::Failed)?;
        }
        let is_acceptable;
        (*lexeme, is_acceptable) = source.decide(&self.machine.0, *lexeme);
        if is_acceptable {
            return Ok(());
        }
        let unchanged =
            overwritten.iter().map(|each| each.0).fold(self.states.top.unchanged, usize::min);
        let after = core::mem::replace(&mut self.states.top, Top { unchanged, ..before });
        overwritten
            .iter_mut()
            .rev()
            .for_each(|(at, slot)| core::mem::swap(&mut self.states.slots[*at], slot));
        let error = self.refusal(lexeme.token, lexeme.span, source.found(*lexeme));
        overwritten.into_iter().for_each(|(at, slot)| self.states.slots[at] = slot);
        self.states.top = Top { unchanged, ..after };
        Err(Halt::Refused(error))
    }

    /// Whether `token` can stand next.
    pub(crate) fn accepts(&mut self, token: Terminal) -> bool {
        let mut probe = self.probe();
        probe.accepts(probe.here(), token)
    }

    /// The error for a `token` that cannot stand next.
    pub(crate) fn refusal(&mut self, token: Terminal, span: Span, found: Found<'_>) -> Error<E> {
        let mut probe = self.probe();
        let here = probe.here();
        syntax_error(&mut probe, here, token, span, found)
    }

    /// Shifts `lexeme`, which is decided and was read `from` there, or accepts if it is the end of the
    /// input. At a fork, only the race takes it.
    pub(crate) fn take(
        &mut self,
        source: &mut impl Supply<M, E>,
        lexeme: Lexeme,
        from: Position,
    ) -> Result<(), Halt<E>> {
        let Lexeme { token, span, .. } = lexeme;
        // Without reductions before it, there is nothing to try first or to set aside.
        if !self.is_forked()
            && let Action::Shift(cell) = self.tables().action(self.states.top.row, token)
        {
            self.push_value(source, lexeme).map_err(Halt::Refused)?;
            return self
                .shift(self.tables().target(cell), self.extent(lexeme))
                .map_err(Halt::Failed);
        }
        let is_acceptable = match self.action_after_reductions(token) {
            None if M::HAS_FORKS => {
                let leaf = Leaf { lexeme, from, origin: Origin::Input };
                if self.forked().feed(leaf).map_err(Halt::Failed)? {
                    return Ok(());
                }
                false
            }
            action => !matches!(action, Some(Action::Fail)),
        };
        if !is_acceptable {
            return Err(Halt::Refused(self.refusal(token, span, source.found(lexeme))));
        }
        self.prepare(source, &[lexeme]).map_err(Halt::Refused)?;
        self.take_prepared(source, lexeme)
    }

    /// Runs those actions of `lexemes` that read no parameter, and sets their values aside. So if
    /// one fails, nothing has changed.
    pub(crate) fn prepare(
        &mut self,
        source: &mut impl Supply<M, E>,
        lexemes: &[Lexeme],
    ) -> Result<(), Error<E>> {
        let vocabulary = self.tables().vocabulary;
        let early = lexemes
            .iter()
            .map(|&lexeme| (lexeme, vocabulary.token_value(lexeme.token)))
            .filter(|(_, value)| value.0);
        for (done, (lexeme, _)) in early.clone().enumerate() {
            if let Err(error) = self.push_value(source, lexeme) {
                early
                    .take(done)
                    .for_each(|(_, (_, stack))| self.with_stack(stack, |stack| stack.discard()));
                return Err(error);
            }
        }
        // The first token's value is set aside last, and so comes back first.
        early.for_each(|(_, (_, stack))| self.with_stack(stack, |stack| stack.hold()));
        Ok(())
    }

    /// [`Self::take`] for a `lexeme` that is acceptable and [prepared](Self::prepare).
    pub(crate) fn take_prepared(
        &mut self,
        source: &mut impl Supply<M, E>,
        lexeme: Lexeme,
    ) -> Result<(), Halt<E>> {
        let Lexeme { token, span, .. } = lexeme;
        let Some(target) = self.reduce_before(token, span).map_err(Halt::Failed)? else {
            return Ok(());
        };
        match self.tables().vocabulary.token_value(token) {
            (true, stack) => self.with_stack(stack, |stack| stack.release()),
            (false, _) => self.push_value(source, lexeme).map_err(Halt::Refused)?,
        }
        self.shift(target, self.extent(lexeme)).map_err(Halt::Failed)
    }

    /// The span of `lexeme` on the stack, where an empty symbol stretches none.
    fn extent(&self, lexeme: Lexeme) -> Span {
        match M::HAS_LAYOUT && lexeme.place.is_none() {
            true => Span { end: self.states.top.end, ..lexeme.span },
            false => lexeme.span,
        }
    }

    /// Shifts a `token` that is not in the input, before a token that starts at `next`. It must
    /// be acceptable. Like an empty symbol, it stretches no span.
    pub(crate) fn insert(&mut self, token: Terminal, next: usize) -> Result<(), Error<E>> {
        if self.forks_at(token) {
            let (span, from) = (Span::empty_at(next), Position::default());
            let lexeme = Lexeme { token, span, place: None, next: from };
            return self.forked().feed(Leaf { lexeme, from, origin: Origin::Inserted }).map(drop);
        }
        let Some(target) = self.reduce_before(token, Span::empty_at(next))? else { return Ok(()) };
        let failed =
            |error| Error::of_action(ErrorKind::TokenAction(error), Span::empty_at(next), M::cause);
        self.machine.0.push_placeholder(token, Span::empty_at(next)).map_err(failed)?;
        self.shift(target, Span { start: next, end: self.states.top.end })
    }

    /// Makes the reductions that `token` calls for, and says where shifting it then leads. It must
    /// meet no fork.
    pub(crate) fn reduce_before(
        &mut self,
        token: Terminal,
        span: Span,
    ) -> Result<Option<Target>, Error<E>> {
        loop {
            match self.tables().action(self.states.top.row, token) {
                Action::Shift(target) => return Ok(Some(self.tables().target(target))),
                Action::Reduce(reduction) => {
                    self.states.reduce_before(&mut self.machine.0, reduction, span)?
                }
                Action::Accept | Action::Fail | Action::Fork(_) => return Ok(None),
            }
        }
    }

    /// Puts a token with this `span` on the stack.
    pub(crate) fn shift(&mut self, target: Target, span: Span) -> Result<(), Error<E>> {
        self.states.shift(&mut self.machine.0, target, span)
    }

    /// Drops symbols until `height` are left, and gives the span that they covered, if any.
    pub(crate) fn pop_to(&mut self, height: usize) -> Option<Span> {
        let covered =
            self.states.top.handle(&self.states.slots).span(self.states.top.len - height, 0);
        while self.states.top.len > height {
            self.with_stack(self.tables().vocabulary.stack_of(self.states.top.row), |stack| {
                stack.discard()
            });
            self.states.top.len -= 1;
            let slot = self.states.slots[self.states.top.len];
            (self.states.top.row, self.states.top.end) = (slot.below(), slot.before);
        }
        (!covered.is_empty()).then_some(covered)
    }

    /// Where the last token on the stack ends.
    pub(crate) fn end(&self) -> usize {
        self.states.top.end
    }

    fn push_value(
        &mut self,
        source: &mut impl Supply<M, E>,
        lexeme: Lexeme,
    ) -> Result<(), Error<E>> {
        let failed = |error| Error::of_action(ErrorKind::TokenAction(error), lexeme.span, M::cause);
        source.push(&mut self.machine.0, lexeme).map_err(failed)
    }

    fn with_stack(&mut self, id: Option<StackId>, act: fn(&mut dyn AnyStack)) {
        id.and_then(|id| self.machine.0.stack(id)).into_iter().for_each(act);
    }
}
