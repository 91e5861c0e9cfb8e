//! Draws an error under its line of the source, in the manner of rustc.

use super::Unclosed;
use super::place::{Bookmarks, Place, floor};
use super::width::width;
use crate::Span;
use alloc::format;
use alloc::string::{String, ToString};

/// A longer line is cut to this many characters before the place, and twice as many from it on.
const CONTEXT: usize = 40;
/// So many bytes on either side hold all that is shown.
const WINDOW: usize = 4 * (3 * CONTEXT + 2);
const TAB: &str = "    ";
const STRAY: &str = " this is stray: remove it";

/// Appends `c`, as an escape if it is invisible or could move a terminal's cursor.
pub(super) fn push_visible(out: &mut String, c: char) {
    let is_invisible = matches!(c, '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FEFF}');
    if c.is_control() || is_invisible {
        out.extend(c.escape_default());
    } else {
        out.push(c);
    }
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
    fn new(text: &str, span: Span, bookmarks: &Bookmarks) -> Self {
        let mut start = floor(text, span.start);
        if start == text.len() && text.trim_end_matches([' ', '\t']).ends_with('\n') {
            // The line after the last line end has nothing to show.
            start = text.trim_end().len();
        }
        let Place { line, mut column, .. } = bookmarks.place(text, start);
        let length = floor(text, span.end).saturating_sub(start);
        let before = &text[floor(text, start.saturating_sub(WINDOW))..start];
        let before = before.strip_prefix('\u{feff}').unwrap_or(before);
        let mut before = before.rsplit('\n').next().unwrap_or("");
        let mut after = &text[start..floor(text, start.saturating_add(WINDOW))];
        match after.split_once('\n') {
            Some(("", _)) => {
                column -= usize::from(before.ends_with('\r'));
                (before, after) = (before.strip_suffix('\r').unwrap_or(before), "");
            }
            Some((rest, _)) => after = rest.strip_suffix('\r').unwrap_or(rest),
            None => {}
        }
        let is_long = after.chars().take(3 * CONTEXT).count() + column > 3 * CONTEXT;
        let cut_before = before.char_indices().nth_back(CONTEXT).filter(|_| is_long);
        let cut_after = after.char_indices().nth(2 * CONTEXT).filter(|_| is_long);
        let before = cut_before.map_or(before, |(at, c)| &before[at + c.len_utf8()..]);
        let after = cut_after.map_or(after, |(at, _)| &after[..at]);
        let (marked, after) = after.split_at(length.min(after.len()));

        let mut source = String::from(if cut_before.is_some() { "..." } else { "" });
        let indent = source.len() + draw(&mut source, before);
        let marked = draw(&mut source, marked).max(1);
        draw(&mut source, after);
        source += if cut_after.is_some() { "..." } else { "" };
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

/// Appends `text`, and gives the columns that it takes in a terminal.
fn draw(out: &mut String, text: &str) -> usize {
    let start = out.len();
    for c in text.chars() {
        if c == '\t' { out.push_str(TAB) } else { push_visible(out, c) }
    }
    width(&out[start..])
}

pub(super) fn render(
    message: &str,
    name: &str,
    text: &str,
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
        draw(&mut out, line);
    }
    out += &format!("\n{:gutter$}--> ", "");
    draw(&mut out, name);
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
