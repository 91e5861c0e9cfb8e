//! The names of the warnings.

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
