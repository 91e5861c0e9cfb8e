//! The machine that writes the log. It takes its lexer from the grammar's own machine, whose actions
//! it runs only if the lexer can depend on them.

use super::entry::KindId;
use super::gaps::NotedSkips;
use super::log::{Log, Made, Step};
use super::syntax::Trees;
use crate::error::cause::Cause;
use crate::handle::Handle;
use crate::lexer::{Cursor, Dfa, Pattern};
use crate::machine::{Actions, Classify, Event, Free, Lex, Reads};
use crate::tables::{Reduction, Shape, Tables, Terminal};
use crate::values::{AnyStack, StackId};
use crate::{Error, ErrorKind, Span};
use alloc::vec::Vec;
use core::cell::RefCell;
use core::marker::PhantomData;

pub(super) struct Recorder<'a, G, M, E> {
    inner: &'a mut M,
    pub(super) log: Log,
    pub(super) skips: RefCell<NotedSkips>,
    /// How many errors recovery has.
    reported: usize,
    /// How many it had where `parse_recovering` would have ended. No action runs from there on.
    ended: Option<usize>,
    /// The action that ended it.
    failure: Option<Error<E>>,
    grammar: PhantomData<fn() -> G>,
}

impl<'a, G: Trees, M: Actions<E>, E> Recorder<'a, G, M, E> {
    pub(super) fn new(inner: &'a mut M, length: usize) -> Self {
        let (mut log, skips) = (Log::default(), RefCell::default());
        // Only a guess, which spares the first copies.
        _ = log.steps.try_reserve((length / 4).min(crate::fitted(1 << 22)));
        Self { inner, log, skips, reported: 0, ended: None, failure: None, grammar: PhantomData }
    }

    /// Takes out those of `errors` that may only follow from one that ended the parse.
    pub(super) fn conclude(&mut self, errors: &mut Vec<Error<E>>) {
        errors.truncate(self.ended.unwrap_or(errors.len()));
        errors.extend(self.failure.take());
    }

    #[inline(always)]
    fn is_acting(&self) -> bool {
        self.ended.is_none()
    }

    #[cold]
    fn fail(&mut self, kind: ErrorKind<E>, span: Span) {
        self.failure = Some(Error::of_action(kind, span, M::cause));
        self.ended = Some(self.reported);
    }
}

impl<G, M, E> Free for Recorder<'_, G, M, E> {
    fn free(&mut self) {}
}

impl<G: Trees, M: Actions<E>, E> Actions<E> for Recorder<'_, G, M, E> {
    const ASKS_LATE: bool = M::ASKS_LATE;
    const HAS_MODES: bool = M::HAS_MODES;
    const HAS_LAYOUT: bool = M::HAS_LAYOUT;
    const HAS_FORKS: bool = M::HAS_FORKS;
    const BUILDS_TREE: bool = true;

    #[inline(always)]
    fn tables(&self) -> &'static Tables {
        G::syntax().tables
    }

    fn cause(error: &E) -> Cause<'_> {
        M::cause(error)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce(&mut self, reduction: Reduction, handle: &mut Handle<'_>) -> Result<Shape, E> {
        let syntax = G::syntax();
        let shape = syntax.tables.shape(reduction);
        if reduction.0 >= syntax.tables.coded {
            return Ok(shape);
        }
        let span = handle.span(shape.length, 0);
        for [from, to] in syntax.inner_nodes(reduction) {
            self.log.steps.push(Step::leaf(Made::Inner, KindId::NONE, handle.span(from, to)));
        }
        self.log.steps.push(Step::of_reduction(reduction, span));
        if G::RUNS_ACTIONS
            && let Some(action) = syntax.action(reduction).filter(|_| self.is_acting())
            && let Err(error) = self.inner.reduce(action, handle)
        {
            self.fail(ErrorKind::Action(error), handle.blamed.unwrap_or(span));
        }
        Ok(shape)
    }

    fn stack(&mut self, id: StackId) -> Option<&mut dyn AnyStack> {
        if G::RUNS_ACTIONS && self.is_acting() { self.inner.stack(id) } else { None }
    }

    fn push_placeholder(&mut self, token: Terminal, span: Span) -> Result<(), E> {
        if G::RUNS_ACTIONS
            && self.is_acting()
            && let Err(error) = self.inner.push_placeholder(token, span)
        {
            self.fail(ErrorKind::TokenAction(error), span);
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn note(&mut self, event: Event) {
        let (syntax, log) = (G::syntax(), &mut self.log);
        let step = match event {
            Event::Shifted(token, span) if M::HAS_LAYOUT && span.is_empty() => {
                Step::leaf(Made::Token, syntax.token(token), log.here())
            }
            Event::Shifted(token, span) => Step::leaf(Made::Token, syntax.token(token), span),
            Event::Inserted(token) => Step::leaf(Made::Missing, syntax.token(token), log.here()),
            Event::Resumed(span) if span.is_empty() => {
                Step::leaf(Made::Missing, KindId::NONE, log.here())
            }
            Event::Resumed(span) => Step::leaf(Made::Error, KindId::NONE, span),
            Event::PassedOver(token, span) => return log.pass_over(syntax.token(token), span),
            Event::Dropped(count) => return log.drop_symbols(count, syntax.tables),
            Event::Reported(count) => return self.reported = count,
            Event::Ended(count) => return self.ended = self.ended.or(Some(count)),
        };
        log.steps.push(step);
    }
}

impl<G, M: Reads, E> Reads for Recorder<'_, G, M, E> {
    type Text = M::Text;
}

impl<'input, G: Trees, M: Lex<'input, E>, E> Lex<'input, E> for Recorder<'_, G, M, E> {
    #[inline(always)]
    fn dfa(&self) -> &'static Dfa {
        G::syntax().dfa.expect("the grammar has the built-in lexer")
    }

    #[inline(always)]
    fn scan(cursor: &mut Cursor<'_>) -> Option<Terminal> {
        M::scan(cursor)
    }

    fn extend(
        &self,
        pattern: Pattern,
        matched: &'input M::Text,
        rest: &'input M::Text,
    ) -> Option<usize> {
        self.inner.extend(pattern, matched, rest)
    }

    fn guard(&self, pattern: Pattern, matched: &'input M::Text) -> bool {
        Lex::guard(self.inner, pattern, matched)
    }

    fn note_skip(&self, pattern: Pattern, span: Span) {
        self.skips.borrow_mut().insert(span.start, (span.end, pattern));
    }

    #[inline(always)]
    fn push_text(
        &mut self,
        token: Terminal,
        text: &'input M::Text,
        offset: usize,
        span: Span,
    ) -> Result<(), E> {
        if G::RUNS_ACTIONS && self.is_acting() {
            return self.inner.push_text(token, text, offset, span);
        }
        Ok(())
    }
}

impl<G: Trees, M: Classify<Tok, E>, Tok, E> Classify<Tok, E> for Recorder<'_, G, M, E> {
    fn terminal(token: &Tok) -> Terminal {
        M::terminal(token)
    }

    fn otherwise(token: &Tok, terminal: Terminal) -> Option<Terminal> {
        M::otherwise(token, terminal)
    }

    fn guard(&self, token: &Tok, terminal: Terminal) -> bool {
        Classify::guard(self.inner, token, terminal)
    }

    fn push_token(&mut self, terminal: Terminal, token: Tok) -> Result<(), E> {
        if G::RUNS_ACTIONS && self.is_acting() {
            return self.inner.push_token(terminal, token);
        }
        Ok(())
    }
}
