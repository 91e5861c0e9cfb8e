//! A finding as data. It names places by id: the macro maps them to spans, `lr` to file positions.

use super::Options;
use crate::grammar::{RuleId, SourceId, TokenId};

/// A kind of warning. Users write these names in `#[allow(…)]`, so they never change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Lint {
    /// A rule that no start symbol leads to.
    UnusedRules,
    /// A token that no alternative has.
    UnusedTokens,
    /// A precedence, of a token or of an alternative, that settles nothing.
    UnusedPrecedence,
    /// A `#[prefer(…)]` that settles nothing.
    UnusedPreferences,
    /// An alternative that can never match once conflicts are resolved.
    UnreachableAlternatives,
}

impl Lint {
    /// All lints.
    pub const ALL: [Self; 5] = [
        Self::UnusedRules,
        Self::UnusedTokens,
        Self::UnusedPrecedence,
        Self::UnusedPreferences,
        Self::UnreachableAlternatives,
    ];

    /// The name that users type.
    pub fn name(self) -> &'static str {
        match self {
            Self::UnusedRules => "unused_rules",
            Self::UnusedTokens => "unused_tokens",
            Self::UnusedPrecedence => "unused_precedence",
            Self::UnusedPreferences => "unused_preferences",
            Self::UnreachableAlternatives => "unreachable_alternatives",
        }
    }

    /// The lint that users call `name`.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|lint| lint.name() == name)
    }
}

/// Whether a parser can be built in spite of a finding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// It cannot.
    Error,
    /// It can.
    Warning(Lint),
}

/// Something that the user wrote.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Place {
    /// An alternative, or a piece of sugar.
    Source(SourceId),
    /// The name of a rule, where it is defined.
    Rule(RuleId),
    /// The declaration of a token, or else its first use.
    Token(TokenId),
    /// A token in the precedence declarations.
    Precedence(TokenId),
    /// The `#[prec(…)]` or `%prec` of an alternative.
    Prec(SourceId),
    /// The `#[prefer(…)]` of an alternative.
    Prefer(SourceId),
    /// `#[conflicts(…)]` or `%expect`.
    AcceptedConflicts,
    /// The grammar as a whole.
    Grammar,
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
}

impl Diagnostic {
    /// A diagnostic that has only its headline so far.
    pub fn new(severity: Severity, place: Place, headline: String) -> Self {
        let (labels, body, notes, help) = Default::default();
        Self { severity, headline, place, labels, body, notes, help }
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
