//! The places that findings name, by id: the macro maps them to spans, `lr` to file positions.

use crate::grammar::{RuleId, SourceId, TokenId};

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
