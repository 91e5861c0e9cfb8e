//! Conflicts between operators that have no precedence: one alternative ends in an operand, and
//! another one begins with it.

use super::lookahead::inlining;
use super::precedence::{Block, Fixity};
use super::rewrite::{inline, new_name};
use super::trial::Trials;
use super::{Cause, Cure};
use crate::collections::{HashMap, HashSet, IdSet};
use crate::explain::Conflict;
use crate::explain::wording::{Wording, listed};
use crate::grammar::{AltId, Grammar, RuleId, RuleKind, Symbol, TokenId};
use crate::table::Construction;

/// A conflict between the operator of the alternative `ending` and that of `beginning`.
struct Clash {
    conflict: Conflict,
    ending: AltId,
    beginning: AltId,
}

/// Finds clashes, remembering which rules each operand can be.
struct Operands<'a> {
    built: &'a Construction,
    units: HashMap<RuleId, IdSet<RuleId>>,
}

impl Operands<'_> {
    /// Whether a `rule` alone can be an `operand`.
    fn admits(&mut self, operand: RuleId, rule: RuleId) -> bool {
        let grammar = &self.built.grammar;
        let below = || {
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
        operand == rule || self.units.entry(operand).or_insert_with(below).contains(rule)
    }

    fn clash(&mut self, conflict: &Conflict) -> Option<Clash> {
        let Construction { grammar, analysis, automaton, .. } = self.built;
        let ending = conflict.reductions().next().filter(|_| conflict.is_shift_reduce())?;
        let [.., before, Symbol::Rule(operand)] = grammar[ending].symbols[..] else { return None };
        let has_operator =
            grammar[ending].precedence.is_some() || operator_rule(grammar, before).is_some();
        if !has_operator
            || grammar[grammar[ending].rule].kind == RuleKind::List
            || !self.admits(operand, grammar[ending].rule)
        {
            return None;
        }
        let is_operator = |symbol| {
            symbol == Symbol::Token(conflict.token)
                || operator_rule(grammar, symbol)
                    .is_some_and(|rule| analysis.first(rule).contains(conflict.token))
        };
        let kernel = automaton.states[conflict.state].kernel.iter();
        let infixes = kernel.filter(|&&item| {
            grammar.next_symbol(item).is_some_and(is_operator) && grammar.dot(item) == 1
        });
        let beginning = infixes
            .map(|&item| grammar.alt_of(item))
            .find(|&alt| self.admits(operand, grammar[alt].rule))?;
        Some(Clash { conflict: *conflict, ending, beginning })
    }
}

fn clashes(built: &Construction, conflicts: &[Conflict]) -> Vec<Clash> {
    let mut operands = Operands { built, units: HashMap::default() };
    conflicts.iter().filter_map(|conflict| operands.clash(conflict)).collect()
}

/// `symbol`, if it is a rule such as `Op -> + | -`, whose tokens lend no precedence to its users.
fn operator_rule(grammar: &Grammar, symbol: Symbol) -> Option<RuleId> {
    let Symbol::Rule(rule) = symbol else { return None };
    let is_token = |&alt: &AltId| matches!(grammar[alt].symbols[..], [Symbol::Token(_)]);
    grammar.alternatives_of(rule).iter().all(is_token).then_some(rule)
}

/// One of the `open` conflicts between operators, and the cause of them all.
pub(super) fn survey(
    open: &[Conflict],
    trials: &mut Trials<'_>,
    wording: Wording<'_>,
) -> Option<(Conflict, Cause)> {
    let grammar = wording.grammar;
    let mut found = clashes(trials.base, open);
    // Two different infix operators show best what precedence is for.
    let is_infix = |alt| fixity(grammar, alt) == Fixity::Infix;
    let best = found.iter().min_by_key(|each| {
        (
            !is_infix(each.ending),
            !is_infix(each.beginning),
            each.ending == each.beginning,
            each.ending,
        )
    })?;
    let (conflict, captions) = (best.conflict, captions(best, wording));

    let mut hiding: Vec<RuleId> = Vec::new();
    for Clash { ending, beginning, .. } in &found {
        let before = grammar[*ending]
            .symbols
            .iter()
            .nth_back(1)
            .filter(|_| grammar[*ending].precedence.is_none());
        hiding.extend(
            before
                .into_iter()
                .chain(&grammar[*beginning].symbols[1..2])
                .filter_map(|&symbol| operator_rule(grammar, symbol)),
        );
    }
    hiding.sort_unstable();
    hiding.dedup();
    let (mut steps, mut variant) = (Vec::new(), None);
    if !hiding.is_empty() {
        let mut draft = trials.draft();
        hiding.iter().try_for_each(|&rule| inline(&mut draft, rule))?;
        let built = &*variant.insert(trials.rebuild(draft)?);
        found = clashes(built, &Conflict::all(&built.table));
        steps.push(format!(
            "{}, so that each operator brings its own precedence",
            inlining(&hiding, wording)
        ));
    }
    let built = variant.as_ref().unwrap_or(trials.base);
    let (draft, more_steps, operators) = declare(&built.grammar, &found, wording);
    steps.extend(more_steps);
    let outcome = trials.declared(built, draft, &conflict, &[])?;
    let mut cause = Cause::new(match operators.len() {
        0 => format!(
            "an operator inside {} lends no precedence to the alternative that uses it",
            listed(hiding.iter().map(|&rule| wording.rule(rule)))
        ),
        _ => format!(
            "no precedence says how tightly {} should bind, or to which side",
            listed(operators.into_iter().map(|token| wording.token(token)))
        ),
    });
    (cause.captions, cause.names_tokens) = (Some(captions), true);
    cause.add(Some(Cure { text: steps.join(";\nthen "), outcome }));
    Some((conflict, cause))
}

fn fixity(grammar: &Grammar, alt: AltId) -> Fixity {
    let symbols = &grammar[alt].symbols;
    match symbols[..] {
        [first @ Symbol::Rule(_), _, .., last] if first == last => Fixity::Infix,
        [Symbol::Rule(_), .., Symbol::Token(_)] => Fixity::Postfix,
        [Symbol::Token(_), _] => Fixity::Prefix,
        [Symbol::Token(open), .., Symbol::Token(close), _]
            if (grammar[open].word(), grammar[close].word()) == ("(", ")") =>
        {
            Fixity::Prefix
        }
        _ => Fixity::Other,
    }
}

fn captions(clash: &Clash, wording: Wording<'_>) -> [String; 2] {
    let grammar = wording.grammar;
    let later = wording.token(clash.conflict.token);
    let earlier = grammar[clash.ending].symbols.iter().find_map(|&symbol| match symbol {
        Symbol::Token(token) => Some(wording.token(token)),
        Symbol::Rule(_) => None,
    });
    let [later, earlier] = match earlier.filter(|earlier| *earlier != later) {
        Some(earlier) => [later, earlier],
        None => ["the operator on the right".to_owned(), "the operator on the left".to_owned()],
    };
    [(later, clash.beginning), (earlier, clash.ending)]
        .map(|(name, alt)| format!("{name} binds tighter{}", wording.line(alt)))
}

/// The draft with a precedence for all operators of `clashes`, the steps that make it so, and the
/// operators that needed one.
fn declare(
    grammar: &Grammar,
    clashes: &[Clash],
    wording: Wording<'_>,
) -> (crate::grammar::Draft, Vec<String>, Vec<TokenId>) {
    let (mut draft, mut block) = (grammar.draft().clone(), Block::of(grammar));
    let (mut steps, mut operators) = (Vec::new(), Vec::new());
    let mut following = grammar.no_tokens();
    for Clash { conflict, ending, beginning } in clashes {
        let own = grammar[conflict.token].precedence;
        let is_tied = own.is_some() && own == grammar.precedence(*ending);
        if is_tied {
            block.give_side(conflict.token);
        }
        following.insert(conflict.token);
        let is_new =
            block.add(conflict.token, fixity(grammar, *beginning), grammar[conflict.token].word());
        if is_new || (is_tied && !operators.contains(&conflict.token)) {
            operators.push(conflict.token);
        }
    }
    let (mut seen, mut unary, mut marked) = (HashSet::default(), None, Vec::new());
    for &Clash { ending, .. } in clashes.iter().filter(|clash| seen.insert(clash.ending)) {
        let Some(token) =
            grammar[ending].precedence.filter(|&token| grammar[token].precedence.is_none())
        else {
            continue;
        };
        let fixity = fixity(grammar, ending);
        if fixity == Fixity::Prefix && following.contains(token) {
            // `-` before an operand binds tighter than `-` between two.
            let name = *unary.get_or_insert_with(|| {
                new_name(&mut draft, if grammar[token].word() == "-" { "NEG" } else { "UNARY" })
            });
            let same_source =
                draft.alternatives.iter_mut().filter(|each| each.source == grammar[ending].source);
            same_source.for_each(|each| each.precedence = Some(name));
            block.add(name, fixity, "");
            if !marked.iter().any(|&other: &AltId| grammar[other].source == grammar[ending].source)
            {
                marked.push(ending);
            }
        } else if let (Fixity::Infix, Symbol::Token(first)) = (fixity, grammar[ending].symbols[1])
            && first != token
            && block.add_beside(token, first)
        {
            operators.push(token);
        } else if block.add(token, fixity, grammar[token].word()) {
            operators.push(token);
        }
    }
    block.apply(&mut draft);
    if let Some(name) = unary.map(|name| &draft.tokens[name].name) {
        let alts =
            listed(marked.iter().map(|&alt| Wording { grammar, ..wording }.alternative(alt)));
        steps.push(if wording.is_macro() {
            format!("write `#[prec({name})]` on {alts}")
        } else {
            format!("end {alts} with `%prec {name}`")
        });
    }
    if !operators.is_empty() {
        let verb = if grammar.tokens().iter().any(|token| token.precedence.is_some()) {
            "complete"
        } else {
            "declare"
        };
        steps.push(format!(
            "{verb} the precedence, loosest first, and reorder it to suit your language:\n{}",
            block.write(&draft, wording.is_macro())
        ));
    }
    (draft, steps, operators)
}
