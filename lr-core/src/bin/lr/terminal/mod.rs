//! The two output streams. Results go to [`Output`]; messages and progress go to standard error.

mod json;
mod output;
mod progress;
mod source;

pub use output::Output;
pub use progress::with_progress;
pub use source::Source;

use annotate_snippets::{Group, Level, Renderer};
use std::io::Write;

/// Writes a line to standard error, without its colours unless that is a terminal.
pub fn tell(line: &str) {
    // With standard error closed there is nobody left to tell.
    _ = writeln!(anstream::stderr(), "{line}");
}

/// Tells of something that has no place in the grammar.
pub fn note(text: &str) {
    tell(&headline(Level::NOTE, text));
}

/// `error: text`, in colour.
pub fn headline(level: Level<'_>, text: &str) -> String {
    Renderer::styled().render(&[Group::with_title(level.primary_title(printable(text)))])
}

/// `text` with everything that could steer a terminal written as an escape, except line ends.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if steers_terminal(c) {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// Control characters, and those that reorder the text around them.
fn steers_terminal(c: char) -> bool {
    (c.is_control() && c != '\n') || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}
