//! The whole lexer, on the DFA's arrays. The expansion's fast path leaves to it whatever is rare:
//! characters outside ASCII, backing up, ties, `with`, and errors.
//!
//! Longest match is quadratic where attempts run far past their last match again and again. As
//! in Reps, "'Maximal-munch' tokenization in linear time" (1998), such dead ends are remembered.

use super::dfa::{Candidate, Dfa, State};
use super::flaw::{Flaw, is_left_open};
use crate::Span;
use crate::tables::Terminal;
use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// Dead ends are kept at one position in this many.
const STRIDE: usize = 32;

/// A token or a flaw, and where.
pub(crate) type Lexed = (Result<Terminal, Flaw>, Span);

#[derive(Default)]
struct Memory {
    /// Nothing matches beyond this position and state, unless one of these soft tokens does.
    dead_ends: BTreeMap<(usize, State), Vec<Terminal>>,
    horizon: usize,
    /// The last token that was opened and never closed, and the end of its first line.
    left_open: Option<(Span, usize)>,
}

pub(crate) struct Lexer<'input> {
    pub(crate) text: &'input str,
    pub(crate) dfa: &'static Dfa,
    /// Where the text begins within all input; the push parser has it in pieces.
    pub(crate) offset: usize,
    memory: Option<Box<Memory>>,
}

impl<'input> Lexer<'input> {
    #[inline]
    pub(crate) fn new(text: &'input str, dfa: &'static Dfa, offset: usize) -> Self {
        Self { text, dfa, offset, memory: None }
    }

    /// Before this position, only this lexer is sure to take linear time.
    #[inline]
    fn horizon(&self) -> usize {
        self.memory.as_ref().map_or(0, |memory| memory.horizon)
    }

    /// What the fast path may see at `at`: the text, or nothing while it must keep out.
    #[inline]
    pub(crate) fn visible_at(&self, at: usize) -> &'input [u8] {
        if at < self.horizon() { &[] } else { self.text.as_bytes() }
    }

    /// What begins at `start`: a token, a flaw, or else skipped text, whose end is the `Err`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn lex(
        &mut self,
        dfa: &'static Dfa,
        start: usize,
        accepts: &mut dyn FnMut(Terminal) -> bool,
    ) -> Result<Lexed, usize> {
        let (text, horizon) = (self.text, self.horizon());
        if start == text.len() {
            return Ok((Ok(Terminal::END), Span::empty_at(start)));
        }
        if start + self.offset == 0 && text.starts_with('\u{feff}') {
            return Err('\u{feff}'.len_utf8());
        }
        let (mut state, mut at) = (State::default(), start);
        let (mut best, mut soft_best) = (None, None);
        let mut refused: Vec<Terminal> = Vec::new();
        while let Some((next, after)) = dfa.step(state, text, at) {
            let is_checkpoint = after <= horizon && after / STRIDE != at / STRIDE;
            let is_loop = next == state;
            (state, at) = (next, after);
            if is_loop && best.is_some_and(|(matched, _)| matched == state) {
                best = Some((state, at));
            } else if let Some(last) = dfa.candidates(state).next_back() {
                if !dfa.needs_context || !last.is_soft || exists(dfa, state, &mut refused, accepts)
                {
                    best = Some((state, at));
                } else {
                    soft_best = Some((state, at));
                }
            }
            if is_checkpoint && self.is_dead_end(at, state, &mut refused, accepts) {
                break;
            }
        }
        let Some((matched, end)) = best.or(soft_best) else {
            let (flaw, span) = Flaw::at(dfa, text, start, state, at);
            return Ok((Err(flaw), span));
        };
        if at > end && is_left_open(dfa, text, (matched, end), (state, at)) {
            self.leave_open(Span { start, end: at });
        }
        if at - end > 2 * STRIDE {
            self.remember(matched, end, at, &refused);
        }
        let Candidate { token, extension, .. } = winner(dfa, matched, accepts);
        let mut span = Span { start, end };
        if let Some(extension) = extension {
            match extension(&text[start..end], &text[end..]) {
                Some(more) if text[end..].is_char_boundary(more) => span.end += more,
                Some(more) => return Ok((Err(Flaw::BadLength(more)), span)),
                None => return Ok((Err(Flaw::Unclosed(end)), Span { start, end: text.len() })),
            }
        }
        token.map(|token| (Ok(token), span)).ok_or(span.end)
    }

    #[cold]
    fn is_dead_end(
        &self,
        at: usize,
        state: State,
        refused: &mut Vec<Terminal>,
        accepts: &mut dyn FnMut(Terminal) -> bool,
    ) -> bool {
        let unless = self.memory.as_ref().and_then(|memory| memory.dead_ends.get(&(at, state)));
        unless.is_some_and(|tokens| !tokens.iter().any(|&token| allows(token, refused, accepts)))
    }

    /// Notes that nothing matched between `at`, in `state`, and `stop`.
    #[cold]
    fn remember(&mut self, mut state: State, mut at: usize, stop: usize, refused: &[Terminal]) {
        let memory = self.memory.get_or_insert_default();
        memory.horizon = memory.horizon.max(stop);
        while let Some((next, after)) =
            self.dfa.step(state, self.text, at).filter(|step| step.1 <= stop)
        {
            if after / STRIDE != at / STRIDE {
                memory.dead_ends.insert((after, next), refused.to_vec());
            }
            (state, at) = (next, after);
        }
    }

    #[cold]
    fn leave_open(&mut self, span: Span) {
        let line = self.text[span].find('\n').unwrap_or(span.len());
        self.memory.get_or_insert_default().left_open = Some((span, span.start + line));
    }

    /// The longer token that is never closed, if a shorter one stood in for it on the line of `at`.
    pub(crate) fn left_open_at(&self, at: usize) -> Option<Span> {
        let (span, line_end) = self.memory.as_ref()?.left_open?;
        (span.start..=line_end).contains(&at).then_some(span)
    }
}

/// Whether any pattern that matches in `state` exists here.
fn exists(
    dfa: &Dfa,
    state: State,
    refused: &mut Vec<Terminal>,
    accepts: &mut dyn FnMut(Terminal) -> bool,
) -> bool {
    dfa.candidates(state).any(|each| {
        !each.is_soft || each.token.is_some_and(|token| allows(token, refused, accepts))
    })
}

fn allows(
    token: Terminal,
    refused: &mut Vec<Terminal>,
    accepts: &mut dyn FnMut(Terminal) -> bool,
) -> bool {
    if refused.contains(&token) {
        return false;
    }
    let is_accepted = accepts(token);
    if !is_accepted {
        refused.push(token);
    }
    is_accepted
}

/// The best candidate that the parser can accept. If there is none, the one to name in the error.
#[inline(always)]
fn winner(dfa: &Dfa, state: State, accepts: &mut dyn FnMut(Terminal) -> bool) -> Candidate {
    let all = || dfa.candidates(state);
    let chosen = (all().len() > 1).then(|| {
        all()
            .find(|each| each.token.is_none_or(&mut *accepts))
            .or_else(|| all().find(|each| !each.is_soft))
    });
    chosen.flatten().or_else(|| all().next()).expect("the state matches")
}
