//! A finding as data, and as one string.

use super::{Lint, Options, Place};
use crate::automaton::Method;
use crate::grammar::{Draft, TokenId};

/// Whether a parser can be built in spite of a finding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// It cannot.
    Error,
    /// It can.
    Warning(Lint),
}

/// A remark about a further place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    /// The place.
    pub place: Place,
    /// The remark, which reads well without the place in sight.
    pub text: String,
    /// Whether the rest of the message cites the place already, so that the label only serves a
    /// medium that can point at it.
    pub is_cited: bool,
}

/// What a cure costs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Loss {
    /// By construction, every text parses that could before.
    Nothing,
    /// So do all that were tried.
    NoneFound,
    /// This text had a tree, and has none under the cure.
    Refuses(Vec<TokenId>),
    /// This text had one tree, and has another.
    Rereads(Vec<TokenId>),
    /// This text has two trees, between which nothing decides.
    Ties(Vec<TokenId>),
}

/// The grammar that following one entry of the help gives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remedy {
    /// Its alternatives and declarations.
    pub draft: Draft,
    /// Its method.
    pub method: Method,
    /// What the help says that it costs.
    pub loss: Loss,
}

/// One error or warning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// Error or warning.
    pub severity: Severity,
    /// What is wrong, in one line.
    pub headline: String,
    /// Where.
    pub place: Place,
    /// Other places that take part.
    pub labels: Vec<Label>,
    /// The evidence, line by line. Columns line up, so the lines must stay as they are.
    pub body: Vec<String>,
    /// Why it is so. Each entry may have several lines.
    pub notes: Vec<String>,
    /// What to write instead. Each entry may have several lines.
    pub help: Vec<String>,
    /// For the first entries of `help`, those that were tried.
    pub remedies: Vec<Remedy>,
}

impl Diagnostic {
    /// A diagnostic that has only its headline so far.
    pub fn new(severity: Severity, place: Place, headline: String) -> Self {
        let (labels, body, notes, help, remedies) = Default::default();
        Self { severity, headline, place, labels, body, notes, help, remedies }
    }

    /// Whether it stops the build.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// All of it as one string, for a medium that can point at one place only.
    pub fn render(&self, options: &Options<'_>) -> String {
        let mut lines = vec![self.headline.clone()];
        if !self.body.is_empty() {
            lines.push(String::new());
            lines.extend(self.body.iter().map(|line| format!("  {line}").trim_end().to_owned()));
            lines.push(String::new());
        }
        let labels = self
            .labels
            .iter()
            .filter(|label| !label.is_cited)
            .map(|label| label.text.clone() + &options.cite(label.place));
        let notes = labels.chain(self.notes.iter().cloned()).map(|text| ("note", text));
        for (kind, text) in notes.chain(self.help.iter().map(|text| ("help", text.clone()))) {
            lines.push(format!("{kind}: {}", text.replace('\n', "\n      ")));
        }
        lines.join("\n").trim_end().to_owned()
    }
}
