//! Which rules derive a sentence, and which alternatives take part in one. Both take linear time.

use super::{AltId, Alternative, RuleId, Symbol};
use crate::collections::{IdSet, IdVec};

/// The rules that derive some sentence if `tokens_allowed`, or else the empty one.
pub(crate) fn rules_deriving(
    rule_count: usize,
    alternatives: &IdVec<AltId, Alternative>,
    tokens_allowed: bool,
) -> IdSet<RuleId> {
    let mut uses: IdVec<RuleId, Vec<AltId>> = IdVec::filled(Vec::new(), rule_count);
    let mut missing: IdVec<AltId, usize> = IdVec::filled(0, alternatives.len());
    for (id, alternative) in alternatives.entries() {
        for &symbol in &alternative.symbols {
            match symbol {
                Symbol::Rule(rule) => uses[rule].push(id),
                Symbol::Token(_) if tokens_allowed => continue,
                Symbol::Token(_) => {}
            }
            missing[id] += 1;
        }
    }
    let mut complete = missing.ids().filter(|&id| missing[id] == 0).collect::<Vec<_>>();
    let mut deriving = IdSet::new(rule_count);
    while let Some(id) = complete.pop() {
        let rule = alternatives[id].rule;
        if deriving.insert(rule) {
            for &user in &uses[rule] {
                missing[user] -= 1;
                if missing[user] == 0 {
                    complete.push(user);
                }
            }
        }
    }
    deriving
}

/// For each rule that a start reaches, its alternatives whose symbols are all productive.
pub(super) fn alternatives(
    rule_count: usize,
    alternatives: &IdVec<AltId, Alternative>,
    accepting: &[AltId],
    productive: &IdSet<RuleId>,
) -> IdVec<RuleId, Vec<AltId>> {
    let rules_in = |id: AltId| alternatives[id].symbols.iter().filter_map(|symbol| symbol.rule());
    let mut candidates: IdVec<RuleId, Vec<AltId>> = IdVec::filled(Vec::new(), rule_count);
    for (id, alternative) in alternatives.entries() {
        if id >= accepting.first().copied().unwrap_or(alternatives.next_id())
            || rules_in(id).all(|rule| productive.contains(rule))
        {
            candidates[alternative.rule].push(id);
        }
    }
    let mut useful: IdVec<RuleId, Vec<AltId>> = IdVec::filled(Vec::new(), rule_count);
    let mut reached = accepting.iter().map(|&id| alternatives[id].rule).collect::<Vec<_>>();
    while let Some(rule) = reached.pop() {
        for id in std::mem::take(&mut candidates[rule]) {
            useful[rule].push(id);
            reached.extend(rules_in(id));
        }
    }
    useful
}
