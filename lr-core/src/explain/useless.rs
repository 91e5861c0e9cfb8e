//! Takes a grammar and finds what plays no part in it: rules that derive no sentence, which are
//! errors, and rules and tokens that nothing uses.

use super::wording::{Wording, listed};
use super::{Diagnostic, Lint, Place, Severity};
use crate::collections::{IdSet, IdVec, Order, components, sort_distinct};
use crate::grammar::{Grammar, RuleId, RuleKind, Symbol, TokenId};

/// For each rule, the rules in its alternatives.
fn uses(grammar: &Grammar) -> IdVec<RuleId, Vec<RuleId>> {
    let mut uses: IdVec<RuleId, _> = IdVec::filled(Vec::new(), grammar.draft().rules.len());
    for alternative in grammar.draft().alternatives.iter() {
        for &symbol in &alternative.symbols {
            if let Symbol::Rule(rule) = symbol {
                uses[alternative.rule].push(rule);
            }
        }
    }
    uses
}

/// One error for each set of rules that need one another. Rules that merely use them get none.
pub(super) fn barren_rules(wording: Wording<'_>) -> Vec<Diagnostic> {
    let grammar = wording.grammar;
    let mut needs = uses(grammar);
    needs.iter_mut().for_each(|rules| rules.retain(|&rule| !grammar.is_productive(rule)));
    let mut circles = components(&needs);
    circles.iter_mut().for_each(sort_distinct);
    circles.order_by(|circle| circle[0]);
    let mut errors = Vec::new();
    for circle in circles {
        let mut needed = circle.iter().flat_map(|&rule| &needs[rule]);
        if grammar.is_productive(circle[0])
            || needed.any(|rule| circle.binary_search(rule).is_err())
        {
            continue;
        }
        let written = circle.iter().filter(|&&rule| grammar[rule].kind == RuleKind::Written);
        let first = *written.clone().next().unwrap_or(&circle[0]);
        let (name, names) =
            (wording.rule(first), listed(written.clone().map(|&rule| wording.rule(rule))));
        let headline = format!("{name} derives no sentence, so it can never match");
        let mut error = Diagnostic::new(Severity::Error, Place::Rule(first), headline);
        let (note, help) = match written.count() {
            _ if needs[first].is_empty() => {
                ("it has no alternatives".to_owned(), "give it one".to_owned())
            }
            0 | 1 => (
                format!("each of its alternatives needs another {name}, so it never ends"),
                format!("add an alternative without {name}"),
            ),
            _ => (
                format!(
                    "each alternative of {names} needs one of these rules again, so they never end"
                ),
                "give one of them an alternative without any of them".to_owned(),
            ),
        };
        error.notes.push(note);
        error.help.push(help);
        errors.push(error);
    }
    errors
}

pub(super) fn unused_rules(wording: Wording<'_>) -> Vec<Diagnostic> {
    let (grammar, uses) = (wording.grammar, uses(wording.grammar));
    let (mut used, mut pending) = (IdSet::new(uses.len()), grammar.starts().to_vec());
    while let Some(rule) = pending.pop() {
        if used.insert(rule) {
            pending.extend(&uses[rule]);
        }
    }
    let mentioned = IdSet::of(
        uses.len(),
        uses.entries()
            .flat_map(|(user, rules)| rules.iter().copied().filter(move |&rule| rule != user)),
    );
    let mut warnings = Vec::new();
    for (id, rule) in grammar.draft().rules.entries() {
        // A template's instance is not the user's to remove; the rule that asks for it is.
        let is_instance = wording.is_macro() && rule.name.contains('<');
        if rule.kind == RuleKind::Written && !used.contains(id) && !is_instance {
            let headline = format!("the rule {} is never used", wording.rule(id));
            let mut warning =
                Diagnostic::new(Severity::Warning(Lint::UnusedRules), Place::Rule(id), headline);
            if mentioned.contains(id) {
                warning.notes.push("the rules that have it are unused too".to_owned());
            }
            warning.help.push(match wording.is_macro() {
                true => "use it, remove it, or make it `pub` to parse with it".to_owned(),
                false => "use it or remove it".to_owned(),
            });
            warnings.push(warning);
        }
    }
    warnings
}

/// A name that has a precedence is judged by what that settles.
pub(super) fn unused_tokens(wording: Wording<'_>) -> Vec<Diagnostic> {
    let draft = wording.grammar.draft();
    let mut used = IdSet::of(draft.tokens.len(), draft.error.into_iter().chain([TokenId::END]));
    for alternative in draft.alternatives.iter() {
        for symbol in
            alternative.symbols.iter().copied().chain(alternative.precedence.map(Symbol::Token))
        {
            if let Symbol::Token(token) = symbol {
                used.insert(token);
            }
        }
    }
    let unused = draft
        .tokens
        .entries()
        .filter(|&(id, token)| !used.contains(id) && token.precedence.is_none());
    let warning = |(id, _)| {
        let headline = format!("the token `{}` is never used", wording.name(Symbol::Token(id)));
        let mut warning =
            Diagnostic::new(Severity::Warning(Lint::UnusedTokens), Place::Token(id), headline);
        warning.help.push("use it in an alternative, or remove it".to_owned());
        warning
    };
    unused.map(warning).collect()
}
