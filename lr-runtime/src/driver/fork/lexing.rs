//! Lets each reading lex for itself.
//!
//! A head can stand for many stacks, and the lexer is told what any of them accepts. Where some may
//! not accept a token, and would then read another, the head is divided.

use super::budget::Budget;
use super::graph::{NodeId, View};
use super::level::{Level, Wanted, Work, row_of};
use crate::driver::{Context, Lexeme, Source};
use crate::lexer::Position;
use crate::tables::{Action, Tables, Terminal};
use alloc::vec::Vec;

pub(super) struct Lexing {
    has_modes: bool,
    /// The heads at one position that have no token yet.
    pub(super) pending: Vec<NodeId>,
    offers: Vec<(NodeId, Lexeme)>,
    /// The tokens that are to count as not acceptable.
    denied: Vec<Terminal>,
    /// Those that some stacks of the head accept, and others may not.
    doubtful: Vec<Terminal>,
}

/// One position, and what it takes to answer the lexer there.
struct Place<'a> {
    tables: &'static Tables,
    view: View<'a>,
    tools: (&'a mut Work, &'a mut Budget),
    source: &'a mut dyn Source,
    at: Position,
    has_asked: bool,
}

impl Lexing {
    pub(super) fn new(has_modes: bool) -> Self {
        let (pending, offers, denied, doubtful) = Default::default();
        Self { has_modes, pending, offers, denied, doubtful }
    }

    /// Finds the tokens of all pending heads at `at`.
    pub(super) fn read_all<'a>(
        &mut self,
        tables: &'static Tables,
        view: View<'a>,
        tools: (&'a mut Work, &'a mut Budget),
        source: &'a mut dyn Source,
        at: Position,
    ) {
        let mut place = Place { tables, view, tools, source, at, has_asked: self.has_modes };
        let mut next = 0;
        self.offers.clear();
        while let Some(&head) = self.pending.get(next) {
            next += 1;
            match self.offers.first() {
                Some(&(_, lexeme)) if !place.has_asked => self.offers.push((head, lexeme)),
                _ => self.read(&mut place, head),
            }
        }
        self.pending.clear();
    }

    /// The first token of one head.
    pub(super) fn read_again<'a>(
        &mut self,
        tables: &'static Tables,
        view: View<'a>,
        tools: (&'a mut Work, &'a mut Budget),
        source: &'a mut dyn Source,
        (head, at): (NodeId, Position),
    ) -> Lexeme {
        self.denied.clear();
        self.peek(&mut Place { tables, view, tools, source, at, has_asked: true }, head)
    }

    /// One of the tokens that were found, with the `heads` that have read it.
    pub(super) fn next_group(&mut self, heads: &mut Vec<NodeId>) -> Option<Lexeme> {
        let &(_, first) = self.offers.first()?;
        heads.clear();
        heads.extend(self.offers.extract_if(.., |each| is_same(each.1, first)).map(|each| each.0));
        Some(first)
    }

    /// The position at which all heads have found the end of the input.
    pub(super) fn common_end(&self, source: &dyn Source) -> Option<Position> {
        let end = self.offers.first()?.1.next;
        let is_end = |found: Lexeme| {
            found.token == Terminal::END && source.summary(found.next) == source.summary(end)
        };
        self.offers.iter().all(|each| is_end(each.1)).then_some(end)
    }

    fn read(&mut self, place: &mut Place<'_>, head: NodeId) {
        let known = self.offers.len();
        self.denied.clear();
        loop {
            let lexeme = self.peek(place, head);
            if !self.doubtful.is_empty()
                && self.has_rival(place, head, lexeme)
                && place.tools.1.left > 0
            {
                self.offers.truncate(known);
                let nodes = place.view.divide(head, &mut self.pending);
                _ = place.tools.1.spend(nodes);
                return;
            } else if self.denied.contains(&lexeme.token) {
                return;
            }
            self.offers.push((head, lexeme));
            if !place.tables.splits(lexeme.token) {
                return;
            }
            self.denied.push(lexeme.token);
            place.has_asked = true;
        }
    }

    /// Whether stacks that refuse the doubtful tokens could go on with another than `lexeme`.
    fn has_rival(&mut self, place: &mut Place<'_>, head: NodeId, lexeme: Lexeme) -> bool {
        let (known, mut found) = (self.denied.len(), false);
        while !found && !self.doubtful.is_empty() {
            self.denied.append(&mut self.doubtful);
            let other = self.peek(place, head);
            found = !is_same(other, lexeme)
                && !self.denied.contains(&other.token)
                && (other.token == Terminal::END || place.accepts(head, other.token).0);
        }
        self.denied.truncate(known);
        found
    }

    fn peek(&mut self, place: &mut Place<'_>, head: NodeId) -> Lexeme {
        let Self { denied, doubtful, .. } = self;
        let Place { tables, view, tools, source, at, has_asked } = place;
        let row = row_of(tables, view.node(head).state());
        doubtful.clear();
        let accepts = &mut |token| {
            *has_asked = true;
            if denied.contains(&token) {
                return false;
            }
            let (is_accepted, is_doubtful) = accepts(tables, view, tools, head, token);
            // The stacks that refuse such a token get to read the text without it anyway.
            doubtful.extend((is_doubtful && !tables.splits(token)).then_some(token));
            is_accepted
        };
        source.peek(*at, Context { row, accepts }).0
    }
}

impl Place<'_> {
    fn accepts(&mut self, head: NodeId, token: Terminal) -> (bool, bool) {
        accepts(self.tables, &mut self.view, &mut self.tools, head, token)
    }
}

fn is_same(one: Lexeme, other: Lexeme) -> bool {
    (one.token, one.span) == (other.token, other.span)
}

/// Whether some stack of `head` accepts `token`, and if so whether another might not.
fn accepts(
    tables: &'static Tables,
    view: &mut View<'_>,
    (work, budget): &mut (&mut Work, &mut Budget),
    head: NodeId,
    token: Terminal,
) -> (bool, bool) {
    match tables.action_in(view.node(head).state(), token) {
        Action::Fail => return (false, false),
        Action::Shift(_) | Action::Accept => return (true, false),
        Action::Reduce(_) | Action::Fork(_) => {}
    }
    let mark = view.graph.mark();
    let ran =
        Level::new(tables, view.reborrow(), (work, budget), token, Wanted::Verdict).run(&[head]);
    view.graph.truncate(mark);
    let is_accepted = ran.is_ok() && !work.takers.is_empty();
    (is_accepted, is_accepted && work.has_branched)
}
