//! Draws an error under its line of the source, in the manner of rustc.

use super::Unclosed;
use super::place::{Bookmarks, Place};
use super::width::width;
use crate::Span;
use crate::chars::Chars;
use alloc::format;
use alloc::string::{String, ToString};

/// A longer line is cut to this many characters before the place, and twice as many from it on.
const CONTEXT: usize = 40;
const TAB: &str = "    ";
const STRAY: &str = " this is stray: remove it";

/// Appends the character at `at`, as an escape if it is invisible or could move a terminal's cursor,
/// and gives the position after it.
pub(super) fn push_visible(out: &mut String, text: &Chars<'_>, at: usize) -> Option<usize> {
    let (c, after) = text.next(at)?;
    let is_invisible = matches!(c, '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FEFF}');
    if !text.is_text && !matches!(c, ' '..='~') {
        out.extend(text.from(at)[0].escape_ascii().map(char::from));
    } else if c.is_control() || is_invisible {
        out.extend(c.escape_default());
    } else {
        out.push(c);
    }
    Some(after)
}

/// One line of the source with a stretch of it marked.
struct Excerpt {
    line: usize,
    column: usize,
    source: String,
    indent: usize,
    marked: usize,
}

impl Excerpt {
    /// Any `span` will do: one that does not fit `text` is moved to the nearest place that does.
    fn new(text: &Chars<'_>, span: Span, bookmarks: &Bookmarks) -> Self {
        let mut start = text.floor(span.start);
        if start == text.end()
            && text
                .is_after(back(text, start, usize::MAX, |c| c == ' ' || c == '\t'), |c| c == '\n')
        {
            // The line after the last line end has nothing to show.
            start = back(text, start, usize::MAX, char::is_whitespace);
        }
        let Place { line, mut column, .. } = bookmarks.place(text, start);
        let is_in_line = |c| c != '\n';
        let without_cr = |end: usize| {
            end - usize::from(text.byte(end) == Some(b'\n') && text.is_after(end, |c| c == '\r'))
        };
        if without_cr(start) < start {
            (start, column) = (start - 1, column - 1);
        }
        let forward = |count: usize| {
            let next = |&at: &usize| Some(text.next(at).filter(|next| is_in_line(next.0))?.1);
            let ends = core::iter::successors(Some(start), next).take(count + 1);
            without_cr(ends.last().unwrap_or(start)).max(start)
        };
        let backward = |count| back(text, start, count, is_in_line);
        let (line_start, line_end) = (backward(3 * CONTEXT), forward(3 * CONTEXT));
        let is_long = column > 3 * CONTEXT || forward(3 * CONTEXT - column) < line_end;
        let (first, last) = if is_long {
            (backward(CONTEXT), forward(2 * CONTEXT))
        } else {
            (line_start, line_end)
        };
        let mark_end = text.floor(span.end).clamp(start, last);
        let [before, marked, after] = [(first, start), (start, mark_end), (mark_end, last)]
            .map(|(start, end)| text.part(Span { start, end }));

        let mut source = String::from(if first > line_start { "..." } else { "" });
        let indent = source.len() + draw(&mut source, before);
        let marked = draw(&mut source, marked).max(1);
        draw(&mut source, after);
        source += if last < line_end { "..." } else { "" };
        Self { line, column, source, indent, marked }
    }

    fn source_line(&self, gutter: usize) -> String {
        let line = format!("\n{:>gutter$} | {}", self.line, self.source);
        line.trim_end_matches(' ').into()
    }

    fn marks(&self, gutter: usize, mark: &str, label: &str) -> String {
        format!(
            "\n{:gutter$} | {:indent$}{}{label}",
            "",
            "",
            mark.repeat(self.marked),
            indent = self.indent
        )
    }
}

/// The position before at most `count` characters that end at `at` and pass `test`.
fn back(text: &Chars<'_>, mut at: usize, mut count: usize, test: fn(char) -> bool) -> usize {
    while count > 0 && at > text.first_line() && text.is_after(at, test) {
        (at, count) = (text.floor(at - 1), count - 1);
    }
    at
}

/// Appends `text`, and gives the columns that it takes in a terminal.
fn draw(out: &mut String, text: Chars<'_>) -> usize {
    let (start, mut at) = (out.len(), text.base);
    while let Some((c, after)) = text.next(at) {
        if c == '\t' && text.is_text {
            out.push_str(TAB);
        } else {
            push_visible(out, &text, at);
        }
        at = after;
    }
    width(&out[start..])
}

pub(super) fn render(
    message: &str,
    name: &str,
    text: &Chars<'_>,
    span: Span,
    unclosed: Option<Unclosed>,
    stray: Option<Span>,
    bookmarks: &Bookmarks,
) -> String {
    let place = Excerpt::new(text, span, bookmarks);
    let earlier = match stray.filter(|&stray| stray != span) {
        Some(stray) => Some((stray, STRAY.into())),
        None => unclosed.map(|bracket| (bracket.span, format!(" {} is opened here", bracket.name))),
    };
    let earlier = earlier.map(|(span, label)| (Excerpt::new(text, span, bookmarks), label));
    let gutter =
        earlier.as_ref().map_or(0, |(earlier, _)| earlier.line).max(place.line).to_string().len();
    let mut out = String::from("error: ");
    for (nth, line) in message.split('\n').enumerate() {
        out += if nth > 0 { "\n       " } else { "" };
        draw(&mut out, Chars::of(line, 0));
    }
    out += &format!("\n{:gutter$}--> ", "");
    draw(&mut out, Chars::of(name, 0));
    out += &format!(":{}:{}\n{:gutter$} |", place.line, place.column, "");
    let label = if stray == Some(span) { STRAY } else { "" };
    let caret = place.source_line(gutter) + &place.marks(gutter, "^", label);
    let Some((earlier, label)) = earlier else { return out + &caret };
    let note = earlier.marks(gutter, "-", &label);
    if (earlier.line, &earlier.source) == (place.line, &place.source) {
        return out + &caret + &note;
    }
    let gap = if earlier.line + 1 < place.line { "\n..." } else { "" };
    out + &earlier.source_line(gutter) + &note + gap + &caret
}
