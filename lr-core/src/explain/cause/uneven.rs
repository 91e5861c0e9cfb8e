//! An alternative has the precedence of its last token, which may not be that of its operator. Sugar
//! gives `E "is" "not"? E` two, and `E "between" E "and" E` borrows that of `E "and" E`.

use crate::collections::IndexSet;
use crate::explain::wording::Wording;
use crate::grammar::{AltId, Grammar, Symbol, TokenId};

#[derive(Clone, Copy)]
pub(super) struct Uneven {
    /// A way to write it that ends in another word.
    pub alt: AltId,
    /// The word that all ways have.
    pub operator: TokenId,
    /// Some way lacks the last word.
    is_optional: bool,
}

impl Uneven {
    /// Those among the sources of `alts`.
    pub fn among(grammar: &Grammar, alts: &mut dyn Iterator<Item = AltId>) -> Vec<Self> {
        let mut seen = IndexSet::default();
        alts.filter(|&alt| seen.insert(grammar[alt].source))
            .filter_map(|alt| Self::borrowing(grammar, alt).or_else(|| Self::of(grammar, alt)))
            .collect()
    }

    fn borrowing(grammar: &Grammar, alt: AltId) -> Option<Self> {
        let own = Symbol::Rule(grammar[alt].rule);
        let [first, .., Symbol::Token(operator), middle, Symbol::Token(last), operand] =
            grammar[alt].symbols[..]
        else {
            return None;
        };
        let mut siblings = grammar.alternatives_of(grammar[alt].rule).iter();
        let borrows = [first, middle, operand] == [own; 3]
            && grammar[alt].precedence == Some(last)
            && grammar[operator].precedence.is_some()
            && grammar[operator].precedence != grammar[last].precedence
            && siblings.any(|&other| grammar[other].symbols == [own, Symbol::Token(last), own]);
        borrows.then_some(Self { alt, operator, is_optional: false })
    }

    fn of(grammar: &Grammar, alt: AltId) -> Option<Self> {
        let siblings = grammar.alternatives_of(grammar[alt].rule).iter().copied();
        let ways: Vec<_> =
            siblings.filter(|&other| grammar[other].source == grammar[alt].source).collect();
        let is_in_all = |&token: &TokenId| {
            ways.iter().all(|&way| grammar[way].symbols.contains(&Symbol::Token(token)))
        };
        let operator = ways.iter().filter_map(|&way| grammar[way].precedence).find(is_in_all)?;
        // `JOIN T (ON E)?` has a suffix, and not a longer operator.
        let operands =
            |way: AltId| grammar[way].symbols.iter().filter_map(|symbol| symbol.rule()).count();
        let is_operator = |&way: &AltId| {
            matches!(grammar[way].symbols.last(), Some(Symbol::Rule(_)))
                && operands(way) == operands(alt)
        };
        let odd = ways.iter().find(|&&way| grammar[way].precedence != Some(operator))?;
        ways.iter().all(is_operator).then_some(Self { alt: *odd, operator, is_optional: true })
    }

    pub fn note(&self, wording: Wording<'_>) -> String {
        let (symbols, line) = (wording.symbols(self.alt), wording.line(self.alt));
        let other = wording.grammar[self.alt]
            .precedence
            .map(|token| wording.token(token))
            .unwrap_or_default();
        let operator = wording.token(self.operator);
        let has = match self.is_optional {
            true => format!("two: that of {other} if it is there, or else that of {operator}"),
            false => format!("that of {other}, and not that of {operator}"),
        };
        format!("an alternative has the precedence of its last token, so {symbols}{line} has {has}")
    }
}

/// Those among `alts` whose operator has a precedence.
pub(super) fn ranked(grammar: &Grammar, alts: &[AltId]) -> Vec<Uneven> {
    let mut all = Uneven::among(grammar, &mut alts.iter().copied());
    all.retain(|each| grammar[each.operator].precedence.is_some());
    all
}
