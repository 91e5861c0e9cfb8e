//! Shows a message with the line of the file that it is about.

use super::{headline, note, printable, tell};
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lr_core::cli::read::Message;

/// How many warnings about one file are shown.
const MAX_WARNINGS: usize = 20;

/// The decoded text of a file, into which all spans point.
pub struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    /// The text, ready for annotations.
    pub fn snippet<T: Clone>(&self) -> Snippet<'_, T> {
        Snippet::source(&self.text).path(printable(&self.name))
    }

    /// Shows the first of `messages`, and counts the others.
    pub fn tell(&self, level: Level<'static>, messages: &[Message]) {
        for message in messages.iter().take(MAX_WARNINGS) {
            tell(&self.render(level.clone(), message));
        }
        if let Some(more @ 1..) = messages.len().checked_sub(MAX_WARNINGS) {
            note(&format!("{more} more like these are not shown"));
        }
    }

    /// `message` with its line and column, in colour.
    pub fn render(&self, level: Level<'_>, message: &Message) -> String {
        let Some(span) = message.span.clone() else {
            return headline(level, &format!("{}: {}", self.name, message.text));
        };
        let snippet = self.snippet().annotation(AnnotationKind::Primary.span(span));
        Renderer::styled().render(&[level.primary_title(printable(&message.text)).element(snippet)])
    }
}
