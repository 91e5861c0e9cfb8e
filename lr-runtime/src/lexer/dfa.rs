//! Reads the lexer's arrays, which lr-core's `lexer` writes.

use crate::chars::Chars;
use crate::tables::{Numbers, Row, Terminal};
use alloc::vec;

/// A state of the lexer.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct State(usize);

/// A token's pattern, or a skip's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Pattern(pub usize);

/// A `mode` section.
#[derive(Clone, Copy)]
pub(crate) struct Mode(usize);

/// A pattern that matches in some state.
#[derive(Clone, Copy)]
pub(crate) struct Candidate {
    /// `None` for skipped text.
    pub(crate) token: Option<Terminal>,
    pub(crate) pattern: Pattern,
    flags: usize,
}

impl Candidate {
    /// It exists only where the parser can accept it.
    #[inline(always)]
    pub(super) fn is_soft(self) -> bool {
        self.flags & 1 != 0
    }

    /// It wins a tie whatever the parser can accept.
    #[inline(always)]
    pub(super) fn is_reserved(self) -> bool {
        self.flags & 2 != 0
    }

    /// It has a `with`.
    #[inline(always)]
    pub(crate) fn is_extended(self) -> bool {
        self.flags & 4 != 0
    }

    #[inline(always)]
    pub(crate) fn is_guarded(self) -> bool {
        self.flags & 8 != 0
    }

    /// What becomes of it can depend on the actions before it.
    #[inline(always)]
    pub(crate) fn is_late(self) -> bool {
        self.flags & 16 != 0
    }
}

pub struct Dfa {
    pub classes: usize,
    pub states: usize,
    /// The class of each ASCII character, or of each byte if the input is bytes.
    pub ascii: Numbers,
    /// For the other characters, pairs of the first one in a run and the run's class.
    pub runs: Numbers,
    /// The target after each state and class: 0 for none, a state, or after the states a question.
    pub next: Numbers,
    /// Per state, the range of its candidates.
    pub matches: Numbers,
    /// Best first: the token or 0, the flags, and the pattern.
    pub candidates: Numbers,
    /// Per state inside a token that signs enclose, the state from which to look for its end after
    /// a bad character; else 0.
    pub resumptions: Numbers,
    /// For no mode and then for each mode, where a token begins within a line and at its start.
    pub starts: Numbers,
    /// Whether any two such starts differ.
    pub has_anchors: bool,
    /// Whether any match depends on the parser.
    pub needs_context: bool,
    /// What only some grammars have.
    pub looks: Option<&'static Looks>,
    pub modes: Option<&'static Modes>,
    pub indentation: Option<&'static Indentation>,
}

/// The look-aheads.
pub struct Looks {
    /// The state in which each begins to look, and its targets where it fails and where it holds.
    pub questions: Numbers,
    /// The state after each state and class.
    pub next: Numbers,
    /// Per state: 0 if it has failed, 1 if it is open, 2 if it holds where the text ends, 3 if it holds.
    pub verdicts: Numbers,
    /// [`Self::answer`]. Named only here, its code stays out of programs without look-aheads.
    pub answer: fn(&Self, &Dfa, usize, &Chars<'_>, usize) -> usize,
}

impl Looks {
    /// Where the question `target` leads, when it is asked at `start`.
    pub fn answer(&self, dfa: &Dfa, mut target: usize, text: &Chars<'_>, start: usize) -> usize {
        while let Some(question) = target.checked_sub(dfa.states) {
            let ([mut state, no, yes], mut at) = (self.questions.record(question), start);
            while let 1 | 2 = self.verdicts.get(state)
                && let Some((class, after)) = dfa.class(text, at)
            {
                (state, at) = (self.next.get(state * dfa.classes + class), after);
            }
            target = if self.verdicts.get(state) >= 2 { yes } else { no };
        }
        target
    }
}

/// The `layout` line.
pub struct Indentation {
    pub newline: Terminal,
    pub indent: Terminal,
    pub dedent: Terminal,
    /// Per token: 1 if it opens a pair, 2 if it closes one, else 0.
    pub roles: Numbers,
    /// Per row, the token on top of the stack, or 0.
    pub row_tokens: Numbers,
}

impl Indentation {
    #[inline(always)]
    pub(crate) fn is_bracket(&self, token: Terminal) -> bool {
        self.roles.get(token.0) != 0
    }
}

pub struct Modes {
    /// Per row: 0 if no mode holds, 1 if that depends on the stack, or else the mode plus 2.
    pub rows: Numbers,
    /// Pairs of a token and its mode.
    pub tokens: Numbers,
}

impl Modes {
    #[inline(always)]
    pub(crate) fn can_hold_in(&self, row: Row) -> bool {
        self.rows.get(row.0) != 0
    }

    /// The mode in `row`, where the parser takes the tokens that it `accepts`.
    pub(crate) fn holding(
        &self,
        row: Option<Row>,
        accepts: &mut dyn FnMut(Terminal) -> bool,
    ) -> Option<Mode> {
        match row.map_or(1, |row| self.rows.get(row.0)) {
            0 => None,
            1 => {
                let mut tokens = (0..self.tokens.len() / 2).map(|nth| self.tokens.record(nth));
                tokens.find(|&[token, _]| accepts(Terminal(token))).map(|[_, mode]| Mode(mode))
            }
            sure => Some(Mode(sure - 2)),
        }
    }
}

impl Dfa {
    /// Where a token begins.
    #[inline(always)]
    pub(crate) fn start(&self, mode: Option<Mode>, begins_line: bool) -> State {
        match (mode, begins_line) {
            (None, false) => State(0),
            _ => State(
                self.starts.get(2 * mode.map_or(0, |mode| mode.0 + 1) + usize::from(begins_line)),
            ),
        }
    }

    /// The state and position after the character at `at`, if a token can go on with it.
    #[inline(always)]
    pub(super) fn step(&self, state: State, text: &Chars<'_>, at: usize) -> Option<(State, usize)> {
        let (class, after) = self.class(text, at)?;
        let mut next = self.next.get(state.0 * self.classes + class);
        if let Some(looks) = self.looks.filter(|_| next >= self.states) {
            next = (looks.answer)(looks, self, next, text, after);
        }
        (next != 0).then_some((State(next), after))
    }

    /// The position after the ASCII from `at` on that leads from `state` to itself.
    #[inline(always)]
    pub(super) fn stay(&self, state: State, text: &Chars<'_>, mut at: usize) -> usize {
        for &byte in text.from(at) {
            if !byte.is_ascii()
                || self.next.get(state.0 * self.classes + self.ascii.get(byte.into())) != state.0
            {
                break;
            }
            at += 1;
        }
        at
    }

    /// [`Self::step`] for rare paths, which share one copy of it.
    #[inline(never)]
    pub(super) fn slow_step(
        &self,
        state: State,
        text: &Chars<'_>,
        at: usize,
    ) -> Option<(State, usize)> {
        self.step(state, text, at)
    }

    /// The position after the character at `at`, if only a look-ahead keeps `state` from taking it.
    pub(super) fn refused_by_look(
        &self,
        state: State,
        text: &Chars<'_>,
        at: usize,
    ) -> Option<usize> {
        let (class, after) = self.class(text, at)?;
        let is_question = self.next.get(state.0 * self.classes + class) >= self.states;
        (is_question && self.slow_step(state, text, at).is_none()).then_some(after)
    }

    /// The class of the character at `at`, and the position after it.
    #[inline(always)]
    fn class(&self, text: &Chars<'_>, at: usize) -> Option<(usize, usize)> {
        match text.byte(at)? {
            0x80.. if text.is_text => self.wide_class(text, at),
            byte => Some((self.ascii.get(byte as usize), at + 1)),
        }
    }

    fn wide_class(&self, text: &Chars<'_>, at: usize) -> Option<(usize, usize)> {
        let (c, after) = text.next(at)?;
        let (mut low, mut count) = (0, self.runs.len() / 2);
        while count > 1 {
            let middle = low + count / 2;
            low = core::hint::select_unpredictable(
                self.runs.wide(2 * middle) <= u32::from(c),
                middle,
                low,
            );
            count -= count / 2;
        }
        Some((self.runs.get(2 * low + 1), after))
    }

    /// Whether more text could lead from `state` to a match, given which soft tokens are `allowed`.
    pub(super) fn can_grow(&self, state: State, allowed: &mut dyn FnMut(Terminal) -> bool) -> bool {
        let (mut pending, mut is_seen) = (vec![state], vec![false; self.states]);
        while let Some(State(from)) = pending.pop() {
            for next in (0..self.classes).map(|class| self.next.get(from * self.classes + class)) {
                if next >= self.states {
                    return true;
                } else if next != 0 && !core::mem::replace(&mut is_seen[next], true) {
                    if self.matches(State(next), allowed) {
                        return true;
                    }
                    pending.push(State(next));
                }
            }
        }
        false
    }

    /// Whether a pattern matches in `state`, given which soft tokens are `allowed`.
    pub(super) fn matches(&self, state: State, allowed: &mut dyn FnMut(Terminal) -> bool) -> bool {
        self.candidates(state).any(|each| !each.is_soft() || each.token.is_some_and(&mut *allowed))
    }

    /// Whether no character leads on from `state`.
    pub(super) fn is_final(&self, state: State) -> bool {
        (0..self.classes).all(|class| self.next.get(state.0 * self.classes + class) == 0)
    }

    pub(super) fn resumption(&self, state: State) -> Option<State> {
        Some(State(self.resumptions.get(state.0))).filter(|found| found.0 != 0)
    }

    /// The patterns that match in `state`, best first.
    #[inline(always)]
    pub(super) fn candidates(
        &self,
        state: State,
    ) -> impl DoubleEndedIterator<Item = Candidate> + ExactSizeIterator {
        let [first, end] = self.matches.record(state.0);
        (first..end).map(|nth| self.candidate(nth))
    }

    /// The tokens that are soft in some state, perhaps more than once.
    pub(super) fn soft_tokens(&self) -> impl Iterator<Item = Terminal> {
        let all = (0..self.candidates.len() / 3).map(|nth| self.candidate(nth));
        all.filter(|each| each.is_soft()).filter_map(|each| each.token)
    }

    #[inline(always)]
    fn candidate(&self, nth: usize) -> Candidate {
        let [token, flags, pattern] = self.candidates.record(nth);
        Candidate {
            token: (token != 0).then_some(Terminal(token)),
            pattern: Pattern(pattern),
            flags,
        }
    }
}
