//! Application beside a sign that is both a prefix and an infix operator: `f - x`. No declaration
//! settles that soundly, because the precedence of the one reading also takes moves from the other.

use super::clash::fixity;
use super::precedence::Fixity;
use super::rewrite::with_symbols;
use super::trial::Trials;
use super::{Case, Cause, Cure};
use crate::collections::Order;
use crate::explain::wording::listed;
use crate::grammar::{AltId, Alternative, Rule, RuleKind, Symbol};

pub(super) fn cause(case: Case<'_>, trials: &mut Trials<'_>) -> Option<Cause> {
    let Case { grammar, wording, conflict, .. } = case;
    let mut alts: Vec<_> = conflict.reductions().collect();
    alts.order_by(|&alt| grammar[alt].symbols.len());
    let [prefix, infix] = alts[..] else { return None };
    let (rule, own) = (grammar[prefix].rule, Symbol::Rule(grammar[prefix].rule));
    let [sign @ Symbol::Token(_), operand] = grammar[prefix].symbols[..] else { return None };
    if operand != own || grammar[infix].symbols != [own, sign, own] {
        return None;
    }
    let all = || grammar.alternatives_of(rule).iter().copied();
    let application = all().find(|&alt| fixity(grammar, alt) == Fixity::Application)?;
    let is_atom = |&alt: &AltId| {
        let symbols = &grammar[alt].symbols;
        symbols.first() != Some(&own)
            && (symbols.len() == 1 || matches!(symbols.last(), Some(Symbol::Token(_))))
    };
    let atoms: Vec<_> = all().filter(is_atom).collect();
    let is_free = |name: &&str| grammar.rules().iter().all(|rule| rule.name != *name);
    let name = ["Atom", "Argument", "Operand"].into_iter().find(is_free)?;

    let mut draft = trials.draft();
    let atom = draft.rules.push(Rule { name: name.into(), kind: RuleKind::Written });
    atoms.iter().for_each(|&alt| draft.alternatives[alt].rule = atom);
    draft.alternatives[application] =
        with_symbols(&grammar[application], vec![own, Symbol::Rule(atom)]);
    draft.alternatives.push(Alternative::new(rule, vec![Symbol::Rule(atom)]));
    let text = format!(
        "to read it as {}, let only an atom be an argument: move {} to a new rule `{name}`, make `{name}` an alternative of {}, and write `{} {name}` for {}{}",
        wording.symbols(infix),
        listed(atoms.iter().map(|&alt| wording.symbols(alt))),
        wording.rule(rule),
        wording.name(own),
        wording.symbols(application),
        wording.line(application),
    );
    let cure = Cure::new(text, trials.rewritten(draft, conflict)?);
    let note = format!(
        "`{}` is both a prefix and an infix operator, and in {} it can begin the argument",
        wording.name(sign).trim_matches(['"', '\'']),
        wording.symbols(application)
    );
    Some(Cause {
        cures: vec![cure],
        needs_no_fork: true,
        culprit: Some(application),
        ..Cause::new(note)
    })
}
