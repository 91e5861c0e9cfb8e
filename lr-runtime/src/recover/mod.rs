//! Goes on after a syntax error: by an `error` rule where one applies, else by the cheapest
//! repair, else by a cheap fallback. Every recovery ends at a token that the parser takes, so the
//! parse always advances, and budgets keep its time linear in the input.

mod fallback;
mod rules;
mod scene;
mod search;
mod trees;

use crate::driver::{Ahead, Careful, Change, Halt, Lexeme, Raced, Rules, Sprint, Stop, Supply};
use crate::error::quoted;
use crate::lexer::Position;
use crate::machine::{Actions, Event, Free};
use crate::tables::{Row, Terminal};
use crate::{Error, ErrorKind, Repair, Span, fitted};
use alloc::vec::Vec;
use scene::{Scene, Spoiled};

/// The most steps that searches can save up.
const MAX_SAVINGS: usize = fitted(2_000_000);
/// The most steps for one error.
const MAX_PER_ERROR: usize = fitted(500_000);
/// An error gets at least this many steps for each kind of token, about enough for two edits.
const MIN_PER_TOKEN_KIND: usize = 100;
/// What each token that parses adds to the savings.
const INCOME: usize = 128;

/// The most symbols that are dropped to find a place for the next tokens.
const MAX_DROPPED: usize = 8;

/// One step of a repair.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Edit {
    Insert(Terminal),
    Delete,
    /// Drop symbols until the stack has this height.
    DropTo(usize),
    /// Take the next token as it is.
    Keep,
}

struct Recovery<'a, M: Free, S, E> {
    parser: &'a mut Careful<M, E>,
    source: &'a mut S,
    at: Position,
    spoiled: Spoiled,
    /// The place of the last token that was refused.
    last_refused: Option<usize>,
    savings: usize,
    /// The tokens taken since the last error.
    calm: usize,
    /// The rows after whose `error` no token in the rest of the input can stand.
    hopeless: Vec<Row>,
    errors: &'a mut Vec<Error<E>>,
}

/// Parses all of `source`, and says whether the machine has a value.
pub(crate) fn run<M: Actions<E>, E>(
    parser: &mut Careful<M, E>,
    source: &mut impl Supply<M, E>,
    errors: &mut Vec<Error<E>>,
) -> bool {
    let mut recovery = Recovery {
        parser,
        source,
        at: Position::default(),
        spoiled: Spoiled(None),
        last_refused: None,
        savings: MAX_SAVINGS,
        calm: search::CLOSE,
        hopeless: Vec::new(),
        errors,
    };
    let is_complete = recovery.run().unwrap_or_else(|fatal| {
        errors.push(fatal);
        false
    });
    Error::share_bookmarks(errors);
    is_complete
}

impl<M: Actions<E>, S: Supply<M, E>, E> Recovery<'_, M, S, E> {
    fn run(&mut self) -> Result<bool, Error<E>> {
        let (mut outcome, mut is_last_try) = (self.follow(Vec::new()), false);
        loop {
            outcome = match outcome {
                Ok(()) => return Ok(true),
                Err(Stop::Failed(error)) if M::BUILDS_TREE => {
                    if !self.outlast(error, &mut is_last_try) {
                        return Ok(false);
                    }
                    self.follow(Vec::new())
                }
                Err(Stop::Failed(error)) => return Err(error),
                Err(Stop::Refused(error, lexeme, at)) => {
                    self.at = at;
                    self.report(lexeme, error);
                    match self.recover() {
                        Ok(Some(edits)) => self.follow(edits),
                        Ok(None) => return Ok(false),
                        Err(stop) => Err(stop),
                    }
                }
            };
        }
    }

    /// Makes `edits`, and parses on to the end of the input.
    fn follow(&mut self, edits: Vec<Edit>) -> Result<(), Stop<E>> {
        let mut plan = edits.into_iter();
        loop {
            self.release();
            match plan.next() {
                // Since the plan was made, actions may have changed what guards say.
                Some(Edit::Insert(token)) if M::ASKS_LATE && !self.parser.accepts(token) => {
                    plan = Vec::new().into_iter()
                }
                Some(Edit::Insert(token)) => {
                    let next = self.peek();
                    self.change(Change::Inserted(token, next.span));
                    self.insert(token, next)?;
                }
                Some(Edit::Delete) => self.delete(),
                Some(Edit::DropTo(height)) => self.drop_to(height)?,
                None if M::HAS_FORKS && self.parser.is_forked() => match self.race()? {
                    Raced::Decided(at) | Raced::Paused(at) => self.at = at,
                    Raced::Accepted => return Ok(()),
                },
                edit @ (Some(Edit::Keep) | None) => {
                    if edit.is_none() {
                        self.sprint()?;
                    }
                    let mut lexeme = self.parser.read(self.source, self.at);
                    if M::HAS_FORKS
                        && edit.is_none()
                        && self.source.splits(self.parser.tables(), lexeme.token)
                    {
                        self.parser.forked().open();
                        continue;
                    }
                    let decided = self.parser.decide(self.source, &mut lexeme);
                    match decided.and_then(|()| self.parser.take(self.source, lexeme, self.at)) {
                        Ok(()) if lexeme.token == Terminal::END && !self.parser.is_forked() => {
                            return Ok(());
                        }
                        Ok(()) => self.at = lexeme.next,
                        Err(Halt::Failed(error)) => return Err(Stop::Failed(error)),
                        Err(Halt::Refused(error)) => {
                            return Err(Stop::Refused(error, lexeme, self.at));
                        }
                    }
                    self.count(1);
                }
            }
        }
    }

    fn sprint(&mut self) -> Result<(), Stop<E>> {
        let Some(Sprint { tokens, failure, .. }) = self.source.sprint(self.parser, &mut self.at)
        else {
            return Ok(());
        };
        self.count(tokens);
        match failure {
            Some(error) if matches!(error.kind(), ErrorKind::TokenAction(_)) => {
                Err(Stop::Refused(error, self.parser.read(self.source, self.at), self.at))
            }
            Some(error) => Err(Stop::Failed(error)),
            None => Ok(()),
        }
    }

    /// Notes that so many `tokens` have parsed.
    #[inline]
    fn count(&mut self, tokens: usize) {
        self.calm = self.calm.saturating_add(tokens);
        self.savings = self.savings.saturating_add(tokens.saturating_mul(INCOME)).min(MAX_SAVINGS);
    }

    /// Lets the source forget what is behind, unless a fork still needs that.
    #[inline]
    fn release(&mut self) {
        if !self.parser.is_forked() {
            self.at = self.source.release(self.at);
        }
    }

    fn race(&mut self) -> Result<Raced, Stop<E>> {
        let rules = Rules { is_last: true, breaks_ties: !self.errors.is_empty() };
        let mut forked = self.parser.forked();
        let raced = forked.run(self.source, self.at, rules);
        let passed = core::mem::take(&mut forked.race.passed);
        self.count(passed.saturating_sub(1));
        raced.inspect_err(|stop| self.take_back(stop))
    }

    /// Ends the open fork in favour of its `nth` reading.
    fn commit(&mut self, nth: usize) -> Result<(), Stop<E>> {
        let push = &mut |machine: &mut M, lexeme| self.source.push(machine, lexeme);
        self.parser.forked().commit(nth, push).inspect_err(|stop| self.take_back(stop))
    }

    /// After a token of a fork whose action has failed, the input is read again, and its errors are
    /// found again.
    fn take_back(&mut self, stop: &Stop<E>) {
        if let Stop::Refused(failure, ..) = stop
            && failure.action_error().is_some()
        {
            while self.errors.pop_if(|error| error.span().start > failure.span().start).is_some() {}
        }
    }

    /// The next token, with the parameters as they stand.
    fn peek(&mut self) -> Lexeme {
        let mut lexeme = self.parser.read(self.source, self.at);
        if M::ASKS_LATE && !self.source.readings().is_empty() {
            lexeme = self.source.decide(&self.parser.machine.0, lexeme).0;
        }
        self.spoiled.apply(lexeme)
    }

    fn change(&mut self, change: Change) {
        self.at = self.source.changed(&self.parser.machine.0, self.at, change);
    }

    /// [`Self::change`] for a loop that skips tokens.
    fn pass(&mut self, lexeme: Lexeme, change: fn(Lexeme) -> Change) {
        let source = &mut Ahead::new(&self.parser.machine.0, self.source);
        self.at = scene::past(source, self.at, lexeme, change);
    }

    /// Records the `error` at `lexeme`. That counts as invalid from now on if its action failed, if
    /// it is a piece of a broken token, whose rest it then takes in, or if its guard or the
    /// lexing of a fork has undone the last repair.
    fn report(&mut self, lexeme: Lexeme, error: Error<E>) {
        let (token, end) = (self.parser.tables().invalid(), error.span().end);
        let is_repeated = (M::ASKS_LATE || M::HAS_FORKS)
            && lexeme.place.is_some()
            && core::mem::replace(&mut self.last_refused, lexeme.place) == lexeme.place
            && error.action_error().is_none();
        if end > lexeme.span.end {
            let (span, next) = (Span { end, ..lexeme.span }, lexeme.next.moved_to(end));
            self.spoiled = Spoiled(Some(Lexeme { token, span, next, ..lexeme }));
        } else if is_repeated || error.action_error().is_some() {
            self.spoiled = Spoiled(Some(Lexeme { token, ..lexeme }));
        }
        self.errors.extend((!is_repeated).then_some(error));
        if M::BUILDS_TREE {
            self.parser.machine.0.note(Event::Reported(self.errors.len()));
        }
    }

    /// Lets `plan` look at the parse, within a budget of steps that it is charged for.
    fn plan<R>(&mut self, plan: impl FnOnce(&mut Scene<'_>, usize) -> R) -> R {
        let refused = self.peek();
        let (probe, machine) = self.parser.parts();
        let source = &mut Ahead::new(machine, self.source);
        let mut scene = Scene { probe, source, at: self.at, refused, spoiled: self.spoiled };
        scene.probe.scratch.steps = 0;
        let least = scene.probe.tables.tokens.saturating_mul(MIN_PER_TOKEN_KIND).min(MAX_PER_ERROR);
        let result = plan(&mut scene, self.savings.clamp(least, MAX_PER_ERROR));
        self.savings = self.savings.saturating_sub(scene.probe.scratch.steps);
        result
    }

    /// Gets past the error, up to the edits that it returns; `None` if nothing does.
    fn recover(&mut self) -> Result<Option<Vec<Edit>>, Stop<E>> {
        let follows_closely = core::mem::take(&mut self.calm) < search::CLOSE;
        let mut hopeless = core::mem::take(&mut self.hopeless);
        if M::HAS_FORKS
            && self.parser.is_forked()
            && let Some(nth) = self.plan(|scene, _| rules::best_reading(scene, &mut hopeless))
        {
            self.commit(nth)?;
        }
        let by_rule = self.plan(|scene, _| rules::resume(scene, scene.probe.here(), &mut hopeless));
        self.hopeless = hopeless;
        if let Some(resumption) = by_rule {
            self.resume(&resumption)?;
            return Ok(Some(Vec::new()));
        }
        if !(M::HAS_LAYOUT && self.leave_brackets()?)
            && let Some(edits) =
                self.plan(|scene, budget| search::repair(scene, budget, follows_closely))
        {
            return Ok(Some(edits));
        }
        loop {
            let lexeme = self.peek();
            if let Some(height) = self.plan(|scene, _| fallback::foothold(scene)) {
                self.drop_to(height)?;
                return Ok(Some(Vec::new()));
            }
            if lexeme.token == Terminal::END {
                return Ok(self.complete(lexeme)?.then(Vec::new));
            }
            self.note(Repair::Skipped(lexeme.span));
            self.note_stray(lexeme);
            self.pass(lexeme, Change::Deleted);
            self.release();
        }
    }

    /// Drops all that is in brackets if those have lost a closer, and says whether it did. They hide the
    /// line ends, so repairs would make one expression of the rest of the input, with an error a line.
    fn leave_brackets(&mut self) -> Result<bool, Stop<E>> {
        let (Some((lines, text)), [.., earlier, latest]) = (self.source.layout(), &self.errors[..])
        else {
            return Ok(false);
        };
        if !lines.lacks_closer(text, self.at, [earlier.span(), latest.span()]) {
            return Ok(false);
        } else if M::HAS_FORKS && self.parser.is_forked() {
            self.commit(0)?;
        }
        let Some(height) = self.plan(fallback::outside_brackets) else { return Ok(false) };
        self.drop_to(height).map(|()| true)
    }

    fn resume(&mut self, resumption: &rules::Resumption) -> Result<(), Error<E>> {
        let &rules::Resumption { error, height, at, skipped } = resumption;
        let next = self.peek().span;
        self.parser.reduce_before(error, next)?;
        let parts = [self.parser.pop_to(height), skipped].into_iter().flatten();
        let covered = parts.reduce(Span::to);
        covered.into_iter().for_each(|span| self.note(Repair::Skipped(span)));
        let span = covered.unwrap_or(Span { start: next.start, end: self.parser.end() });
        if let Some(target) = self.parser.reduce_before(error, next)? {
            self.parser.shift(Event::Resumed(span), target, span)?;
        }
        if M::BUILDS_TREE
            && let Some(skipped) = skipped
        {
            self.note_skipped(skipped);
        }
        self.at = at;
        Ok(())
    }

    /// At the end of the input, closes what is open, and drops what cannot be closed.
    fn complete(&mut self, end: Lexeme) -> Result<bool, Stop<E>> {
        let (mut last, mut before) = (None, usize::MAX);
        self.change(Change::Closed);
        loop {
            if self.parser.accepts(Terminal::END) {
                return Ok(true);
            } else if M::HAS_FORKS && self.parser.is_forked() {
                self.commit(0)?;
            }
            let here = self.parser.probe().here();
            // Among several readings, the one that was kept may not be the one that closed something.
            let is_lower = here.height() < before;
            before = before.min(here.height());
            let closing =
                |scene: &mut Scene<'_>, budget| fallback::closing(&mut scene.probe, last, budget);
            match is_lower.then(|| self.plan(closing)).flatten() {
                Some(tokens) => {
                    last = tokens.first().copied();
                    tokens.into_iter().try_for_each(|token| self.insert(token, end))?;
                }
                None if here.height() == 0 => return Ok(false),
                None => self.pop_to(here.height() - 1),
            }
        }
    }

    fn insert(&mut self, token: Terminal, next: Lexeme) -> Result<(), Error<E>> {
        let name = self.parser.tables().vocabulary.names[token.0];
        self.note(Repair::Inserted(name, next.span.start));
        self.parser.insert(token, next.span.start)
    }

    fn delete(&mut self) {
        let lexeme = self.peek();
        self.note_stray(lexeme);
        self.change(Change::Deleted(lexeme));
        let name = self.parser.tables().vocabulary.names.get(lexeme.token.0);
        let text = self.source.text(lexeme.span).filter(|text| !text.bytes.is_empty());
        let what = text
            .map_or_else(|| (*name.unwrap_or(&"the invalid token")).into(), |text| quoted(&text));
        if let Some(error) = self.errors.last_mut() {
            error.record(Repair::Deleted(lexeme.span), |_| what);
        }
    }

    fn drop_to(&mut self, height: usize) -> Result<(), Stop<E>> {
        if M::HAS_FORKS && self.parser.is_forked() {
            if height >= self.parser.probe().here().height() {
                return Ok(());
            }
            self.commit(0)?;
        }
        if M::HAS_LAYOUT {
            self.at = self.plan(|scene, _| {
                let stacks = core::iter::successors(
                    Some((scene.probe.here(), scene.at)),
                    |&(config, at)| {
                        (config.height() > height).then(|| scene.pop(config, at)).flatten()
                    },
                );
                stacks.last().map_or_else(Position::default, |lowest| lowest.1)
            });
        }
        self.pop_to(height);
        Ok(())
    }

    fn pop_to(&mut self, height: usize) {
        if let Some(span) = self.parser.pop_to(height) {
            self.note(Repair::Skipped(span));
        }
    }

    /// Adds an insertion or a skip to the latest error.
    fn note(&mut self, repair: Repair) {
        let Some(error) = self.errors.last_mut() else { return };
        error.record(repair, |repair| match repair {
            Repair::Inserted(name, _) => name.into(),
            Repair::Deleted(span) | Repair::Skipped(span) => {
                self.source.text(span).map_or_else(|| "ahead".into(), |text| quoted(&text))
            }
        });
    }
}
