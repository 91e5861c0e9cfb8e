//! Splits the text between two tokens into leaves.
//!
//! The lexer's fast path passes over skips without a trace, so they are lexed again here. Those that
//! depend on a mode or a guard would not come out the same, so the parse has noted them.

use super::entry::{Entry, FieldsId, KindId, Offset, Role};
use super::syntax::Trees;
use crate::Span;
use crate::chars::Chars;
use crate::lexer::{Lexer, Pattern};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::marker::PhantomData;

/// The end and the pattern of a skip, by its start.
pub(super) type NotedSkips = BTreeMap<usize, (usize, Pattern)>;

/// What `with` says of a match.
pub(super) type Extend<'a> = &'a dyn Fn(Pattern, Span) -> Option<usize>;

pub(super) struct Gaps<'a, 'input, G> {
    pub(super) lexer: Lexer<'input>,
    pub(super) noted: NotedSkips,
    pub(super) extend: Extend<'a>,
    pub(super) grammar: PhantomData<G>,
}

#[inline(always)]
fn is_blank(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

#[inline(always)]
fn leaf(start: usize, role: Role, kind: KindId) -> Entry {
    Entry::new(start as Offset, role, kind, FieldsId::NONE)
}

impl<G: Trees> Gaps<'_, '_, G> {
    /// Adds the leaves for `gap`, which is not empty, from the last to the first.
    #[inline(always)]
    pub(super) fn split(&mut self, gap: Span, entries: &mut Vec<Entry>) {
        if G::syntax().dfa.is_none() || self.is_whitespace(gap) {
            entries.push(leaf(gap.start, Role::Skip, KindId::NONE));
        } else {
            self.lex(gap, entries);
        }
    }

    /// Whether `gap` needs no lexing, since it is one leaf with no kind.
    #[inline(always)]
    fn is_whitespace(&self, gap: Span) -> bool {
        G::syntax().has_plain_whitespace && self.lexer.text.bytes[gap.range()].iter().all(is_blank)
    }

    #[inline(never)]
    fn lex(&mut self, gap: Span, entries: &mut Vec<Entry>) {
        let (text, first) = (self.lexer.text, entries.len());
        let (mut at, mut follows_blank) = (gap.start, false);
        while at < gap.end {
            let rest = Span { start: at, ..gap };
            let (end, role, kind) = if !follows_blank && self.is_whitespace(rest) {
                (gap.end, Role::Skip, KindId::NONE)
            } else if let Some((end, kind)) = self.skip(at) {
                (end.min(gap.end), Role::Skip, kind)
            } else {
                unmatched(&text, rest)
            };
            // A run of whitespace is one leaf, however the skips and `layout` share it.
            let is_plain = kind == KindId::NONE && text.bytes[at..end].iter().all(is_blank);
            if !(core::mem::replace(&mut follows_blank, is_plain) && is_plain) {
                entries.push(leaf(at, role, kind));
            }
            at = end;
        }
        entries[first..].reverse();
    }

    /// The end and the kind of the skip at `at`.
    #[inline(always)]
    fn skip(&mut self, at: usize) -> Option<(usize, KindId)> {
        let (text, syntax, dfa) = (self.lexer.text, G::syntax(), G::syntax().dfa?);
        if at < text.first_line() {
            return Some((text.first_line(), KindId::NONE));
        } else if let Some(&(end, pattern)) = self.noted.get(&at) {
            return Some((end, syntax.skip(pattern)));
        } else if dfa.indentation.is_some()
            && syntax.has_plain_whitespace
            && text.bytes[at] == b'\n'
        {
            return Some((at + 1, KindId::NONE));
        }
        let start = dfa.start(None, dfa.has_anchors && self.lexer.begins_line(at));
        let found = self.lexer.longest(dfa, start, at, &mut |_| false).ok()?;
        let (pattern, matched) = (found.candidate.pattern, Span { start: at, end: found.end });
        let more = match found.candidate.token {
            Some(_) => return None,
            None if found.candidate.is_extended() => (self.extend)(pattern, matched)?,
            None => 0,
        };
        let end = found.end.checked_add(more)?;
        (text.floor(end) == end).then(|| (end, syntax.skip(pattern)))
    }
}

/// The leaf at the start of `rest`, where no skip matches: whitespace that `layout` took, or text of a
/// fork that was given up.
#[cold]
fn unmatched(text: &Chars<'_>, rest: Span) -> (usize, Role, KindId) {
    match text.next(rest.start) {
        Some((first, after)) if first.is_whitespace() => (after, Role::Skip, KindId::NONE),
        _ => (text.part(rest).pass(rest.start, |c| !c.is_whitespace()), Role::Error, KindId::NONE),
    }
}
