//! Splits the text between two tokens into leaves.
//!
//! The lexer's fast path passes over skips without a trace, so they are lexed again here. Those that
//! depend on a mode or a guard would not come out the same, so the parse has noted them.

use super::entry::{Entry, FieldsId, KindId, Offset, Role};
use super::syntax::Syntax;
use crate::Span;
use crate::lexer::{Dfa, Lexer, Pattern};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// The end and the pattern of a skip, by its start.
pub(super) type NotedSkips = BTreeMap<usize, (usize, Pattern)>;

/// What `with` says.
pub(super) type Extend<'a, 'input> = &'a dyn Fn(Pattern, &'input str, &'input str) -> Option<usize>;

pub(super) struct Gaps<'a, 'input> {
    pub(super) syntax: &'static Syntax,
    pub(super) text: &'input str,
    pub(super) lexer: Lexer<'input>,
    pub(super) noted: NotedSkips,
    pub(super) extend: Extend<'a, 'input>,
}

#[inline(always)]
fn is_blank(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

#[inline(always)]
fn leaf(start: usize, role: Role, kind: KindId) -> Entry {
    Entry::new(start as Offset, role, kind, FieldsId::NONE)
}

impl Gaps<'_, '_> {
    /// Adds the leaves for `gap`, which is not empty, from the last to the first.
    #[inline(always)]
    pub(super) fn split(&mut self, gap: Span, entries: &mut Vec<Entry>) {
        let bytes = &self.text.as_bytes()[gap.range()];
        match self.syntax.dfa {
            Some(dfa) if !(self.syntax.has_plain_whitespace && bytes.iter().all(is_blank)) => {
                self.lex(dfa, gap, entries);
            }
            _ => entries.push(leaf(gap.start, Role::Skip, KindId::NONE)),
        }
    }

    #[inline(never)]
    fn lex(&mut self, dfa: &'static Dfa, gap: Span, entries: &mut Vec<Entry>) {
        let (text, first) = (self.text, entries.len());
        let (mut at, mut follows_blank) = (gap.start, false);
        while at < gap.end {
            let (end, role, kind) = match self.skip(dfa, at) {
                Some((end, kind)) => (end.min(gap.end), Role::Skip, kind),
                None => unmatched(text, Span { start: at, ..gap }),
            };
            // A run of whitespace is one leaf, however the skips and `layout` share it.
            let is_plain = kind == KindId::NONE && text.as_bytes()[at..end].iter().all(is_blank);
            if !(core::mem::replace(&mut follows_blank, is_plain) && is_plain) {
                entries.push(leaf(at, role, kind));
            }
            at = end;
        }
        entries[first..].reverse();
    }

    /// The end and the kind of the skip at `at`.
    fn skip(&mut self, dfa: &'static Dfa, at: usize) -> Option<(usize, KindId)> {
        let (text, syntax) = (self.text, self.syntax);
        if at < self.lexer.text.first_line() {
            return Some((self.lexer.text.first_line(), KindId::NONE));
        } else if let Some(&(end, pattern)) = self.noted.get(&at) {
            return Some((end, syntax.skip(pattern)));
        } else if dfa.indentation.is_some()
            && syntax.has_plain_whitespace
            && text.as_bytes()[at] == b'\n'
        {
            return Some((at + 1, KindId::NONE));
        }
        let start = dfa.start(None, dfa.has_anchors && self.lexer.begins_line(at));
        let found = self.lexer.longest(dfa, start, at, &mut |_| false).ok()?;
        let (pattern, (matched, rest)) =
            (found.candidate.pattern, text[at..].split_at(found.end - at));
        let more = match found.candidate.token {
            Some(_) => return None,
            None if found.candidate.is_extended() => (self.extend)(pattern, matched, rest)?,
            None => 0,
        };
        rest.is_char_boundary(more).then(|| (found.end + more, syntax.skip(pattern)))
    }
}

/// The leaf at the start of `rest`, where no skip matches: whitespace that `layout` took, or text of a
/// fork that was given up.
#[cold]
fn unmatched(text: &str, rest: Span) -> (usize, Role, KindId) {
    let (length, role) = match text[rest].chars().next() {
        Some(first) if first.is_whitespace() => (first.len_utf8(), Role::Skip),
        _ => (text[rest].find(char::is_whitespace).unwrap_or(rest.len()), Role::Error),
    };
    (rest.start + length, role, KindId::NONE)
}
