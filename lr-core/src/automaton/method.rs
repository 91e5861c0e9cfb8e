//! The names of the constructions.

use std::fmt;

/// A way to construct an LR automaton.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Method {
    /// Reduces whatever comes next.
    Lr0,
    /// Reduces before the tokens in FOLLOW.
    Slr,
    /// The states of LR(0), with the lookaheads of canonical LR(1) merged into them.
    Lalr,
    /// LALR, with the states split whose merging would change an action.
    #[default]
    Ielr,
    /// Canonical LR(1).
    Lr1,
    /// The states of IELR, with every conflict decided by reading on.
    Glr,
}

impl Method {
    /// The methods that decide by one token or none, weakest first.
    pub const ALL: [Self; 5] = [Self::Lr0, Self::Slr, Self::Lalr, Self::Ielr, Self::Lr1];

    /// The name that users type.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lr0 => "lr0",
            Self::Slr => "slr",
            Self::Lalr => "lalr",
            Self::Ielr => "ielr",
            Self::Lr1 => "lr1",
            Self::Glr => "glr",
        }
    }

    /// The method that users call `name`.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().chain([Self::Glr]).find(|method| method.name() == name)
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
