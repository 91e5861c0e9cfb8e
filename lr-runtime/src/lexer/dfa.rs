//! Reads the lexer's arrays, which lr-core's `lexer` writes.

use crate::tables::{Numbers, Row, Terminal};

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
    /// The class of each ASCII character.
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
    pub answer: fn(&Self, &Dfa, usize, &str) -> usize,
}

impl Looks {
    /// Where the question `target` leads, before the text `rest`.
    pub fn answer(&self, dfa: &Dfa, mut target: usize, rest: &str) -> usize {
        while let Some(question) = target.checked_sub(dfa.states) {
            let ([mut state, no, yes], mut at) = (self.questions.record(question), 0);
            while let (1 | 2, Some((class, after))) =
                (self.verdicts.get(state), dfa.class(rest, at))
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
    pub(super) fn step(&self, state: State, text: &str, at: usize) -> Option<(State, usize)> {
        let (class, after) = self.class(text, at)?;
        let mut next = self.next.get(state.0 * self.classes + class);
        if let Some(looks) = self.looks.filter(|_| next >= self.states) {
            next = (looks.answer)(looks, self, next, &text[after..]);
        }
        (next != 0).then_some((State(next), after))
    }

    /// [`Self::step`] for rare paths, which share one copy of it.
    #[inline(never)]
    pub(super) fn slow_step(&self, state: State, text: &str, at: usize) -> Option<(State, usize)> {
        self.step(state, text, at)
    }

    /// The position after the character at `at`, if only a look-ahead keeps `state` from taking it.
    pub(super) fn refused_by_look(&self, state: State, text: &str, at: usize) -> Option<usize> {
        let (class, after) = self.class(text, at)?;
        let is_question = self.next.get(state.0 * self.classes + class) >= self.states;
        (is_question && self.slow_step(state, text, at).is_none()).then_some(after)
    }

    /// The class of the character at `at`, and the position after it.
    #[inline(always)]
    fn class(&self, text: &str, at: usize) -> Option<(usize, usize)> {
        match *text.as_bytes().get(at)? {
            byte @ ..0x80 => Some((self.ascii.get(byte as usize), at + 1)),
            _ => self.wide_class(&text[at..]).map(|(class, length)| (class, at + length)),
        }
    }

    fn wide_class(&self, text: &str) -> Option<(usize, usize)> {
        let c = text.chars().next()?;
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
        Some((self.runs.get(2 * low + 1), c.len_utf8()))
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
        (first..end).map(|nth| {
            let [token, flags, pattern] = self.candidates.record(nth);
            Candidate {
                token: (token != 0).then_some(Terminal(token)),
                pattern: Pattern(pattern),
                flags,
            }
        })
    }
}
