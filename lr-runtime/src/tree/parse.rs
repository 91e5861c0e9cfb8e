//! The calls that give a tree.

use super::assemble::assemble;
use super::entry::{Entry, Fields, FieldsId, KindId, Offset, Role};
use super::gaps::{Extend, Gaps, NotedSkips};
use super::log::Log;
use super::recorder::Recorder;
use super::{Tree, Trees};
use crate::chars::{Chars, Units};
use crate::driver::{Careful, Supply, fast};
use crate::input::{TextInput, TokenBuffer};
use crate::lexer::Lexer;
use crate::machine::{Actions, Classify, Grammar, Lex, Owned};
use crate::tables::Row;
use crate::{Bytes, Error, ErrorKind, IntoToken, Parser, Span, Text, Tokens, recover};
use alloc::vec::Vec;
use alloc::{format, vec};
use core::marker::PhantomData;

/// The most bytes in a text, and the most nodes in a tree.
const LIMIT: Offset = Offset::MAX - 1;

type Outcome<'input, G, U, E> = (Tree<'input, <G as Trees>::Kind, U>, Vec<Error<E>>);

// With `G::Kind` in place of `K`, rustc would not give the message of `Trees` where `#[tree]` is missing.
impl<'input, G, T, E, Args, const NTH: usize> Parser<'input, G, T, Text, E, Args, NTH>
where
    G: Grammar<'input, Args, Machine: Lex<'input, E, Text = str>>,
{
    /// Gives the [`Tree`] of `text`, whatever that is, and its errors. The grammar needs `#[tree(Kind)]`.
    ///
    /// It goes on after errors as [`parse_recovering`](Parser::parse_recovering) does. No action runs,
    /// and repair may insert any token, unless a guard or a `with` reads a parameter.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     #[tree(Kind)]
    ///     parser Settings;
    ///     tokens { NAME = r"[a-z]+"; NUM = r"[0-9]+"; }
    ///     pub File { Setting* }
    ///     Setting { NAME "=" NUM ";" }
    /// }
    ///
    /// let (tree, errors) = Settings::file().parse_tree("a = ; b = 2;");
    /// assert_eq!(tree.to_string(), "(File (Setting NAME NUM) (Setting NAME NUM))");
    /// assert_eq!(errors[0].to_string(), "expected NUM, found `;`; inserted NUM");
    /// ```
    pub fn parse_tree<K>(self, text: &'input str) -> (Tree<'input, K>, Vec<Error<E>>)
    where
        G: Trees<Kind = K>,
    {
        Job::new::<G>(text, self.start, self.max_depth).run::<G, _, E>(G::machine(self.args))
    }
}

impl<'input, G, T, E, Args, const NTH: usize> Parser<'input, G, T, Bytes, E, Args, NTH>
where
    G: Grammar<'input, Args, Machine: Lex<'input, E, Text = [u8]>>,
{
    /// Gives the [`Tree`] of `bytes` and its errors, as `parse_tree` does for text.
    pub fn parse_tree<K>(self, bytes: &'input [u8]) -> (Tree<'input, K, [u8]>, Vec<Error<E>>)
    where
        G: Trees<Kind = K>,
    {
        Job::new::<G>(bytes, self.start, self.max_depth).run::<G, _, E>(G::machine(self.args))
    }
}

impl<'input, G, T, Tok, E, Args, const NTH: usize> Parser<'input, G, T, Tokens<Tok>, E, Args, NTH>
where
    G: Grammar<'input, Args, Machine: Classify<Tok, E>>,
{
    /// [`parse_tree`](Parser::parse_tree) for the `tokens` of another lexer, whose ranges are bytes of
    /// `text`. What lies between two tokens is one skipped leaf. A range that overlaps the next, or
    /// does not fit the text, is cut to fit.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     #[tree(Kind)]
    ///     parser Digits;
    ///     tokens from char { DIGIT = '0'..='9'; }
    ///     pub All { DIGIT* }
    /// }
    ///
    /// let (tree, _) = Digits::all().parse_tokens_tree("1, 2", [('1', 0..1), ('2', 3..4)]);
    /// assert_eq!(tree.to_string(), "(All DIGIT DIGIT)");
    /// assert_eq!(tree.leaf_at(1).unwrap().text(), ", ");
    /// ```
    pub fn parse_tokens_tree<K>(
        self,
        text: &'input str,
        tokens: impl IntoIterator<Item: IntoToken<Tok>>,
    ) -> (Tree<'input, K>, Vec<Error<E>>)
    where
        G: Trees<Kind = K>,
    {
        let job = Job::new::<G>(text, self.start, self.max_depth);
        if is_too_large(text.len()) {
            return job.refuse::<G, E>();
        }
        let Owned(machine) = &mut Owned(G::machine(self.args));
        let mut record = job.recover::<G, _, _, E>(machine, |recorder| {
            TokenBuffer::new(recorder, tokens.into_iter(), 0)
        });
        record.log.fit(text);
        job.finish::<G, E>(record, &|_, _| None)
    }
}

fn is_too_large(count: usize) -> bool {
    !Offset::try_from(count).is_ok_and(|count| count <= LIMIT)
}

/// What is to be parsed.
struct Job<'input, U: ?Sized> {
    text: &'input U,
    start: Row,
    max_depth: usize,
}

/// What a parse leaves.
struct Record<E> {
    log: Log,
    skips: NotedSkips,
    errors: Vec<Error<E>>,
}

impl<E> Record<E> {
    fn of<G: Trees, M: Actions<E>>(
        recorder: &mut Recorder<'_, G, M, E>,
        mut errors: Vec<Error<E>>,
    ) -> Self {
        recorder.conclude(&mut errors);
        Self { log: core::mem::take(&mut recorder.log), skips: recorder.skips.take(), errors }
    }
}

impl<'input, U: Units + ?Sized> Job<'input, U> {
    /// The default limit on depth is there for code that recurses on values, and a tree has none.
    fn new<G: Trees>(text: &'input U, start: Row, max_depth: Option<usize>) -> Self {
        let default = if G::RUNS_ACTIONS { crate::DEFAULT_MAX_DEPTH } else { usize::MAX };
        Self { text, start, max_depth: max_depth.unwrap_or(default) }
    }

    fn run<G: Trees, M: Lex<'input, E, Text = U>, E>(
        &self,
        machine: M,
    ) -> Outcome<'input, G, U, E> {
        let (Owned(machine), text) = (&mut Owned(machine), self.text);
        if is_too_large(text.as_ref().len()) {
            return self.refuse::<G, E>();
        }
        machine.hold(text);
        // Most texts have no error, and without actions nothing shows that one was read twice.
        let record = if G::RUNS_ACTIONS { None } else { self.try_fast::<G, _, E>(machine) };
        let record = record.unwrap_or_else(|| {
            self.recover::<G, _, _, E>(machine, |recorder| TextInput::new(recorder, text))
        });
        self.finish::<G, E>(record, &|pattern, matched| {
            machine.extend(pattern, &text[matched.range()], &text[matched.end..text.as_ref().len()])
        })
    }

    #[inline(never)]
    fn try_fast<G: Trees, M: Lex<'input, E, Text = U>, E>(
        &self,
        machine: &mut M,
    ) -> Option<Record<E>> {
        let recorder = &mut Recorder::<G, M, E>::new(machine, self.text.as_ref().len());
        let input = TextInput::new(&*recorder, self.text);
        fast::run(recorder, input, self.start, self.max_depth).ok()?;
        Some(Record::of(recorder, Vec::new()))
    }

    fn recover<'m, G: Trees, M: Actions<E>, S: Supply<Recorder<'m, G, M, E>, E>, E>(
        &self,
        machine: &'m mut M,
        source: impl FnOnce(&Recorder<'m, G, M, E>) -> S,
    ) -> Record<E> {
        let (recorder, mut errors) = (Recorder::new(machine, self.text.as_ref().len()), Vec::new());
        let mut source = source(&recorder);
        let mut parser = Careful::new(recorder, self.start, self.max_depth);
        recover::run(&mut parser, &mut source, &mut errors);
        Record::of(&mut parser.machine.0, errors)
    }

    fn finish<G: Trees, E>(
        &self,
        Record { log, skips, errors }: Record<E>,
        extend: Extend<'_>,
    ) -> Outcome<'input, G, U, E> {
        let (syntax, lexer) = (G::syntax(), Lexer::new(Chars::of(self.text, 0), true));
        let gaps = Gaps::<G> { lexer, noted: skips, extend, grammar: PhantomData };
        let (entries, fields) = assemble(log, gaps, syntax.root(self.start));
        if is_too_large(entries.len()) {
            return self.refuse::<G, E>();
        }
        (Tree::new(self.text, entries, fields), errors)
    }

    /// A tree of one leaf, whose end no offset has to hold.
    #[cold]
    fn refuse<G: Trees, E>(&self) -> Outcome<'input, G, U, E> {
        let root = Entry::new(0, Role::Branch, G::syntax().root(self.start), FieldsId::NONE);
        let entries = vec![root.above(1), Entry::new(0, Role::Error, KindId::NONE, FieldsId::NONE)];
        let fields = Fields { written: G::syntax().fields, unions: Vec::new() };
        let message = format!(
            "the input is too large for a tree, which holds at most {LIMIT} bytes and as many nodes"
        );
        let error =
            Error::syntax(ErrorKind::TooLarge, Span::empty_at(0), message, Vec::new(), None);
        (Tree::new(self.text, entries, fields), vec![error])
    }
}
