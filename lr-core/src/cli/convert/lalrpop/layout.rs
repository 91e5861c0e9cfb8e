//! Lines of Rust, with the file's comments among them.

use crate::cli::read::lalrpop::ast::{Conditions, Notes};
use crate::cli::read::rust::{self, Kind};

/// The width at which lists of symbols are broken.
pub(super) const WIDTH: usize = 100;
const INDENT: &str = "    ";

pub(super) struct Text {
    text: String,
    pub depth: usize,
}

impl Text {
    pub fn at_depth(depth: usize) -> Self {
        Self { text: String::new(), depth }
    }

    /// Only the first line of `line` is indented: the others may be within a string.
    pub fn line(&mut self, line: &str) {
        self.text.extend(std::iter::repeat_n(INDENT, self.depth).chain([line, "\n"]));
    }

    /// One blank line, unless a block has just begun.
    pub fn blank(&mut self) {
        if !self.text.ends_with("\n\n") && !self.text.ends_with("{\n") {
            self.text.push('\n');
        }
    }

    /// Ends a block, without a blank line before its brace.
    pub fn close(&mut self) {
        self.text.truncate(self.text.trim_end().len());
        self.text.push_str("\n}\n");
    }

    pub fn append(&mut self, other: Self) {
        self.text.push_str(&other.text);
    }

    pub fn has(&self, part: &str) -> bool {
        self.text.contains(part)
    }

    pub fn finish(self) -> String {
        self.text
    }

    pub fn notes(&mut self, notes: &Notes<'_>) {
        for note in &notes.above {
            if note.is_empty() { self.blank() } else { self.line(&plain(note)) }
        }
    }

    pub fn conditions(&mut self, conditions: &Conditions) {
        conditions.predicates.iter().for_each(|each| self.line(&format!("#[cfg({each})]")));
    }

    /// `line` with the comments beside it.
    pub fn beside(&mut self, notes: &Notes<'_>, line: &str) {
        let beside: String = notes.beside.iter().map(|note| format!(" {}", plain(note))).collect();
        self.line(&format!("{line}{beside}"));
    }

    /// `line` with all its comments.
    pub fn noted(&mut self, notes: &Notes<'_>, line: &str) {
        self.notes(notes);
        self.beside(notes, line);
    }

    /// A part of the file that has no counterpart, as a comment.
    pub fn commented(&mut self, original: &str) {
        original.lines().for_each(|line| self.line(format!("// {line}").trim_end()));
    }
}

/// LALRPOP has no doc comments, and Rust would take one for an attribute.
fn plain(comment: &str) -> String {
    let (opener, rest) = comment.split_at(2);
    match (opener, rest.chars().next()) {
        ("//", Some('/' | '!')) if !rest.starts_with("//") => {
            format!("//{}", rest[1..].trim_start_matches('!'))
        }
        ("/*", Some('*' | '!')) if rest != "*/" => format!("/* {rest}"),
        _ => comment.to_owned(),
    }
}

/// `code` with its later lines one step further in, except within strings.
pub(super) fn indented(code: &str) -> String {
    let strings = rust::lexemes(code)
        .filter(|each| matches!(each.kind, Kind::String | Kind::RawString | Kind::Character));
    let mut strings = strings.map(|each| each.span).peekable();
    let mut all = String::new();
    for (at, c) in code.char_indices() {
        all.push(c);
        while strings.next_if(|span| span.end <= at).is_some() {}
        let is_quoted = strings.peek().is_some_and(|span| span.start <= at);
        if c == '\n' && !is_quoted && !code[at + 1..].starts_with('\n') {
            all.push_str(INDENT);
        }
    }
    all
}

/// `words` with spaces between them, in lines at this `depth`, of which the first is not indented.
pub(super) fn filled(words: &[String], depth: usize) -> String {
    let (mut all, mut column) = (String::new(), 0);
    for word in words {
        if column > 0 && column + word.len() >= WIDTH - depth * INDENT.len() {
            all.push_str(&new_line(depth));
            column = 0;
        } else if column > 0 {
            all.push(' ');
        }
        all.push_str(word);
        column += word.len() + 1;
    }
    all
}

pub(super) fn new_line(depth: usize) -> String {
    format!("\n{}", INDENT.repeat(depth))
}
