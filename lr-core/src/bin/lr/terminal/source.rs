//! Shows a message with the line of the file that it is about.

use super::{headline, printable};
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lr_core::cli::read::Message;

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

    /// `message` with its line and column, in colour.
    pub fn render(&self, level: Level<'_>, message: &Message) -> String {
        let Some(span) = message.span.clone() else {
            return headline(level, &format!("{}: {}", self.name, message.text));
        };
        let snippet = self.snippet().annotation(AnnotationKind::Primary.span(span));
        Renderer::styled().render(&[level.primary_title(printable(&message.text)).element(snippet)])
    }
}
