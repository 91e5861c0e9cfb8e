//! Writes a grammar as a yacc file, from which Bison and `lr` make the same automaton.

use super::identifiers::{Identifiers, spelled};
use crate::automaton::Method;
use crate::collections::{IdSet, IdVec, Order};
use crate::grammar::{Alternative, Associativity, Grammar, Preference, RuleId, Symbol, TokenId};
use crate::table::Construction;

/// `grammar` with its sugar written out. Yacc has no preferences and no single forks, so those are
/// comments, and one fork makes all conflicts forks.
pub fn yacc(grammar: &Grammar, method: Method) -> String {
    let draft = grammar.draft();
    let mut identifiers = Identifiers::default();
    for reserved in ["error", "YYEOF", "YYerror", "YYUNDEF"] {
        identifiers.claim(reserved);
    }
    let rules: IdVec<RuleId, String> =
        draft.rules.iter().map(|rule| identifier(&mut identifiers, &rule.name, "rule")).collect();
    let mut lines = Vec::new();
    match method {
        Method::Lalr => lines.push("%define lr.type lalr".to_owned()),
        Method::Ielr | Method::Glr => lines.push("%define lr.type ielr".to_owned()),
        Method::Lr1 => lines.push("%define lr.type canonical-lr".to_owned()),
        _ => {}
    }
    let is_glr = method == Method::Glr || has_marked_forks(grammar, method);
    lines.extend(is_glr.then(|| "%glr-parser".to_owned()));
    // Bison compares only positive numbers, and only if both alternatives have one.
    let ranked = || draft.alternatives.iter().filter(|each| is_glr && each.priority != 0);
    let ranked_rules = IdSet::of(draft.rules.len(), ranked().map(|each| each.rule));
    let mut priorities: Vec<_> = ranked().map(|each| each.priority).chain([0]).collect();
    priorities.order();
    priorities.dedup();
    let mut tokens: IdVec<TokenId, String> = IdVec::default();
    let mut levels: Vec<String> = Vec::new();
    for (id, token) in draft.tokens.entries() {
        let literal = token.literal.as_ref().filter(|text| !text.contains(char::is_control));
        let name = match literal {
            _ if id == TokenId::END => "YYEOF".to_owned(),
            _ if Some(id) == draft.error => "error".to_owned(),
            Some(text) => format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"")),
            None => {
                let name = identifier(&mut identifiers, &token.name, "TOKEN");
                lines.push(format!("%token {name}"));
                name
            }
        };
        if let Some(precedence) = token.precedence {
            let level = precedence.level.0 as usize;
            levels.resize(levels.len().max(level + 1), String::new());
            if levels[level].is_empty() {
                levels[level] += directive(precedence.associativity);
            }
            levels[level] += &format!(" {name}");
        }
        tokens.push(name);
    }
    lines.extend(levels.into_iter().filter(|line| !line.is_empty()));
    let barren = rules.entries().filter(|&(rule, _)| !grammar.is_productive(rule));
    lines.extend(barren.map(|(_, name)| format!("%nterm {name}")));
    lines.extend(draft.starts.iter().map(|&start| format!("%start {}", rules[start])));
    let (declarations, mut unranked) = (lines.len(), None);
    lines.push("%%".to_owned());
    // The order of alternatives decides reduce/reduce conflicts, so they are not regrouped.
    for group in draft.alternatives.chunk_by(|a, b| a.rule == b.rule) {
        lines.push(format!("\n{}", rules[group[0].rule]));
        for (nth, alternative) in group.iter().enumerate() {
            let mut words = vec![if nth == 0 { "  :" } else { "  |" }];
            words.extend(alternative.symbols.iter().map(|&symbol| match symbol {
                Symbol::Token(token) => tokens[token].as_str(),
                Symbol::Rule(rule) => &rules[rule],
            }));
            words.extend(alternative.symbols.is_empty().then_some("%empty"));
            if alternative.precedence
                != Alternative::new(alternative.rule, alternative.symbols.clone()).precedence
            {
                let none = || identifiers.fresh("NO_PRECEDENCE", "TOKEN");
                let token = alternative.precedence.map(|token| &tokens[token]);
                words.extend(["%prec", token.unwrap_or_else(|| unranked.get_or_insert_with(none))]);
            }
            let rank = priorities.partition_point(|&each| each <= alternative.priority);
            let dprec = ranked_rules.contains(alternative.rule).then(|| format!("%dprec {rank}"));
            words.extend(dprec.as_deref());
            words.extend(alternative.is_fork.then_some("/* fork */"));
            let limited = alternative.preferences_before.iter().map(|&(token, preference)| {
                // The token's text must not end the comment.
                (preference, format!(", before({})", tokens[token].replace("*/", "*\\057")))
            });
            let preferences = limited.chain(alternative.preference.map(|it| (it, String::new())));
            let comments =
                Vec::from_iter(preferences.map(|(preference, before)| match preference {
                    Preference::Shift => format!("/* prefer(shift{before}) */"),
                    Preference::Reduce => format!("/* prefer(reduce{before}) */"),
                }));
            words.extend(comments.iter().map(String::as_str));
            lines.push(words.join(" "));
        }
        lines.push("  ;".to_owned());
    }
    lines.splice(declarations..declarations, unranked.map(|name| format!("%token {name}")));
    lines.join("\n") + "\n"
}

fn has_marked_forks(grammar: &Grammar, method: Method) -> bool {
    grammar.alternatives().iter().any(|each| each.is_fork)
        && Construction::new(grammar.clone(), method)
            .is_ok_and(|built| built.table.forks().next().is_some())
}

fn identifier(identifiers: &mut Identifiers, name: &str, kind: &str) -> String {
    if identifiers.claim(name) {
        name.to_owned()
    } else {
        identifiers.fresh(&spelled(name, "\"<>()_"), kind)
    }
}

fn directive(associativity: Associativity) -> &'static str {
    match associativity {
        Associativity::Left => "%left",
        Associativity::Right => "%right",
        Associativity::NonAssoc => "%nonassoc",
        Associativity::Undeclared => "%precedence",
    }
}
