//! Text that is no token: how far it reaches, and what to say about it. One mistake is one flaw,
//! so the lexer never resumes inside a word or between quotes.

use super::dfa::{Dfa, State};
use crate::Span;
use crate::chars::Chars;
use crate::error::quoted;
use crate::tables::Terminal;
use alloc::format;
use alloc::string::String;

/// Why some text is no token.
#[derive(Clone, Copy)]
pub(crate) enum Flaw {
    /// No token is anything like it.
    Stray,
    /// Up to this position it begins a token, which what follows does not continue.
    Unfinished(usize),
    /// It would be a token, but for what follows it.
    Followed,
    /// A `with` function found no end for the match that ends here.
    Unclosed(usize),
    /// A `with` function answered this length, which is not one of the rest.
    BadLength(usize),
    /// It is indentation that lies between those of two open blocks.
    UnevenIndent,
    /// It is indentation that is neither deeper nor shallower than that of its block.
    MixedIndent,
}

/// A token or a flaw, and where.
pub(crate) type Lexed = (Result<Terminal, Flaw>, Span);

impl Flaw {
    /// The flaw at `start`, where nothing matches from `first` and the DFA stopped in `state`.
    #[cold]
    pub(super) fn at(
        dfa: &Dfa,
        text: &Chars<'_>,
        (first, start): (State, usize),
        (state, stop): (State, usize),
    ) -> Lexed {
        if let Some(end) = dfa.refused_by_look(state, text, stop)
            && !(text.is_before(end, is_word) && text.is_after(end, is_word))
        {
            return (Err(Self::Followed), Span { start, end });
        }
        let mut end = end_of_piece(dfa, text, start, state, stop);
        let is_stray = stop == start || (end > stop && dfa.resumption(state).is_none());
        let is_joined = |at: usize| {
            !text.is_after(at, char::is_whitespace) && !text.is_before(at, char::is_whitespace)
        };
        while let Some((state, stop)) =
            is_joined(end).then(|| failure(dfa, text, first, end)).flatten()
        {
            end = end_of_piece(dfa, text, end, state, stop);
        }
        (Err(if is_stray { Self::Stray } else { Self::Unfinished(stop) }), Span { start, end })
    }

    /// The message for this flaw at `span`, unless it is just an unexpected piece of text.
    pub(crate) fn message(self, text: &Chars<'_>, span: Span) -> Option<String> {
        let quote = |start, end| quoted(&text.part(Span { start, end }));
        let up_to = |end| quote(span.start, end);
        Some(match self {
            Self::Stray => return None,
            Self::Followed => match text.next(span.end) {
                None => format!("{} is no token at the end of the input", up_to(span.end)),
                Some((_, after)) => {
                    format!("{} is no token before {}", up_to(span.end), quote(span.end, after))
                }
            },
            Self::UnevenIndent => {
                "the indentation of this line is that of no enclosing block".into()
            }
            Self::MixedIndent => {
                "the indentation of this line mixes tabs and spaces unlike that of its block".into()
            }
            Self::Unfinished(stop) => match text.next(stop) {
                None => format!("the input ends inside the token {}", up_to(stop)),
                Some(('\n' | '\r', _)) => format!("the line ends inside the token {}", up_to(stop)),
                Some((_, after)) => {
                    format!(
                        "invalid token: {} cannot go on with {}",
                        up_to(stop),
                        quote(stop, after)
                    )
                }
            },
            Self::Unclosed(end) => format!("the token that begins with {} has no end", up_to(end)),
            Self::BadLength(length) => format!(
                "the lexer's function for {} answered {length} bytes, which {}",
                up_to(span.end),
                if length > text.end() - span.end {
                    "is past the end of the input"
                } else {
                    "ends inside a character"
                },
            ),
        })
    }
}

/// Whether an attempt that had its last match in `matched`, at `end`, and then ran on to `stop` in
/// `state`, looks like a longer token that is never closed: `"""` after `""`, or `/*` after `/`.
#[cold]
pub(super) fn is_left_open(
    dfa: &Dfa,
    text: &Chars<'_>,
    (matched, end): (State, usize),
    (state, stop): (State, usize),
) -> bool {
    // A sign that is a token and also opens one, such as `'` in Rust, has two uses on purpose.
    let has_longer_opener = text.from(end)[0].is_ascii_punctuation()
        && dfa.slow_step(matched, &Chars::of(" ", 0), 0).is_none();
    has_longer_opener && dfa.resumption(state).is_some() && ends_line(text, stop)
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn ends_line(text: &Chars<'_>, at: usize) -> bool {
    matches!(text.byte(at), None | Some(b'\n' | b'\r'))
}

/// Where the DFA stops, if there is text at `at` and nothing matches it.
fn failure(dfa: &Dfa, text: &Chars<'_>, mut state: State, mut at: usize) -> Option<(State, usize)> {
    text.byte(at)?;
    while let Some(next) = dfa.slow_step(state, text, at) {
        (state, at) = next;
        if dfa.candidates(state).len() > 0 {
            return None;
        }
    }
    Some((state, at))
}

/// The end of an enclosed token, of a word, or else of what the DFA has read.
fn end_of_piece(
    dfa: &Dfa,
    text: &Chars<'_>,
    start: usize,
    mut state: State,
    mut at: usize,
) -> usize {
    let after = |at: usize| text.next(at).map_or(at, |(_, after)| after);
    let Some(body) = dfa.resumption(state) else {
        let end = at.max(after(start));
        return if text.is_after(end, is_word) { text.pass(end, is_word) } else { end };
    };
    while dfa.candidates(state).len() == 0 {
        (state, at) = match dfa.slow_step(state, text, at) {
            Some(next) => next,
            None if ends_line(text, at) => break,
            None => dfa.slow_step(body, text, at).unwrap_or((body, after(at))),
        };
    }
    at
}
