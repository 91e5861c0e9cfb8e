//! Takes conflicts and picks out those between two operators: one alternative ends in an operand,
//! another begins with it, and each can be the other's operand.

use super::precedence::Fixity;
use crate::collections::{IdSet, IndexMap};
use crate::explain::Conflict;
use crate::grammar::{AltId, Grammar, RuleId, RuleKind, Symbol};
use crate::table::Construction;

/// A conflict between the operator of the alternative `ending` and that of `beginning`.
pub(super) struct Clash {
    pub conflict: Conflict,
    pub ending: AltId,
    pub beginning: AltId,
}

impl Clash {
    /// The rule that hides the operator of `ending`, which therefore has no precedence.
    pub fn hiding_rule(&self, grammar: &Grammar) -> Option<RuleId> {
        let ending = &grammar[self.ending];
        operator_rule(
            grammar,
            *ending.symbols.iter().nth_back(1).filter(|_| ending.precedence.is_none())?,
        )
    }
}

/// Finds clashes, remembering which rules each operand can be.
struct Operands<'a> {
    built: &'a Construction,
    units: IndexMap<RuleId, IdSet<RuleId>>,
}

impl Operands<'_> {
    /// Whether a `rule` alone can be an `operand`.
    fn admits(&mut self, operand: RuleId, rule: RuleId) -> bool {
        let grammar = &self.built.grammar;
        let below = |_: &_| {
            let (mut found, mut pending) = (IdSet::new(grammar.rules().len()), vec![operand]);
            while let Some(rule) = pending.pop() {
                if found.insert(rule) {
                    pending.extend(grammar.alternatives_of(rule).iter().filter_map(|&alt| {
                        match grammar[alt].symbols[..] {
                            [Symbol::Rule(inner)] => Some(inner),
                            _ => None,
                        }
                    }));
                }
            }
            found
        };
        operand == rule || self.units.entry(operand).or_insert_with_key(below).contains(rule)
    }

    fn clash(&mut self, conflict: &Conflict) -> Option<Clash> {
        let Construction { grammar, analysis, automaton, .. } = self.built;
        let ending = conflict.reductions().next().filter(|_| conflict.is_shift_reduce())?;
        let [.., before, Symbol::Rule(operand)] = grammar[ending].symbols[..] else { return None };
        let has_operator = grammar[ending].precedence.is_some()
            || operator_rule(grammar, before).is_some()
            || fixity(grammar, ending) == Fixity::Application;
        if !has_operator
            || grammar[grammar[ending].rule].kind == RuleKind::List
            || !self.admits(operand, grammar[ending].rule)
        {
            return None;
        }
        let kernel = automaton.states[conflict.state].kernel.iter();
        let is_application = |item| fixity(grammar, grammar.alt_of(item)) == Fixity::Application;
        let beginnings = kernel.filter(|&&item| {
            let is_operator = match grammar.next_symbol(item).filter(|_| grammar.dot(item) == 1) {
                Some(Symbol::Rule(rule)) => {
                    analysis.first(rule).contains(conflict.token)
                        && (is_application(item) || !self.admits(operand, rule))
                }
                next => next == Some(Symbol::Token(conflict.token)),
            };
            is_operator && self.admits(operand, grammar[grammar.alt_of(item)].rule)
        });
        let beginning = grammar.alt_of(*beginnings.min_by_key(|&&item| is_application(item))?);
        Some(Clash { conflict: *conflict, ending, beginning })
    }
}

pub(super) fn clashes(built: &Construction, conflicts: &[Conflict]) -> Vec<Clash> {
    let mut operands = Operands { built, units: IndexMap::default() };
    conflicts.iter().filter_map(|conflict| operands.clash(conflict)).collect()
}

/// `symbol`, if it is a rule such as `Op -> + | -`, whose tokens lend no precedence to its users.
fn operator_rule(grammar: &Grammar, symbol: Symbol) -> Option<RuleId> {
    let Symbol::Rule(rule) = symbol else { return None };
    let is_token = |&alt: &AltId| matches!(grammar[alt].symbols[..], [Symbol::Token(_)]);
    grammar.alternatives_of(rule).iter().all(is_token).then_some(rule)
}

pub(super) fn fixity(grammar: &Grammar, alt: AltId) -> Fixity {
    let symbols = &grammar[alt].symbols;
    let siblings =
        || grammar.alternatives_of(grammar[alt].rule).iter().map(|&other| &grammar[other].symbols);
    let is_operand =
        |rule| rule == grammar[alt].rule || siblings().any(|other| *other == [Symbol::Rule(rule)]);
    match symbols[..] {
        [Symbol::Rule(_), _, .., Symbol::Rule(_)] => Fixity::Infix,
        [Symbol::Rule(_), last @ Symbol::Rule(argument)]
            if operator_rule(grammar, last).is_none() && is_operand(argument) =>
        {
            Fixity::Application
        }
        [Symbol::Rule(_), ..] => Fixity::Postfix,
        [Symbol::Token(_), _] => Fixity::Prefix,
        [Symbol::Token(open), .., Symbol::Token(close), _]
            if (grammar[open].word(), grammar[close].word()) == ("(", ")") =>
        {
            Fixity::Prefix
        }
        _ => Fixity::Other,
    }
}
