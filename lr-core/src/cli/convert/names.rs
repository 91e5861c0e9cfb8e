//! Gives each symbol a Rust identifier: its own name where that will do, or else one close to it.

use super::plan::Plan;
use crate::cli::read::{GrammarFile, Notation};
use crate::collections::{IdVec, IndexSet};
use crate::grammar::{RuleId, RuleKind, Symbol, Token, TokenId};
use crate::report::identifiers::{Identifiers, is_identifier, spelled};

/// Rust's keywords, the macro's, and the members of the token enum.
const RESERVED: &str = "Self abstract as async await become box break const continue crate do dyn \
    else enum extern false final fn for gen if impl in let loop macro match mod move mut override \
    priv pub ref return self static struct super trait true try type typeof unsafe unsized use \
    virtual where while yield \
    error from left level nonassoc none parser precedence right skip soft tokens with \
    from_name";

const CONTROL_NAMES: [(&str, &str); 4] =
    [("'\\n'", "NEWLINE"), ("'\\r'", "RETURN"), ("'\\t'", "TAB"), ("' '", "SPACE")];

pub(super) fn is_reserved(name: &str) -> bool {
    RESERVED.split(' ').any(|word| word == name)
}

pub(super) struct Names {
    /// The variant of each token.
    pub variants: IdVec<TokenId, String>,
    /// How the `grammar!` writes each token: as a literal, or like its variant.
    pub tokens: IdVec<TokenId, String>,
    pub rules: IdVec<RuleId, String>,
}

impl Names {
    pub fn new(file: &GrammarFile, plan: &Plan) -> Self {
        let draft = plan.grammar.draft();
        let mut identifiers = Identifiers::default();
        // A start symbol also names a function, in snake case, which must be fit and unique too.
        let mut functions = IndexSet::default();
        let mut is_fit = |id: RuleId, name: &str| {
            let letters = name.replace('_', "").to_lowercase();
            !is_reserved(name)
                && (!draft.starts.contains(&id)
                    || (!is_reserved(&letters)
                        && !name.contains("__")
                        && functions.insert(letters)))
        };
        // The names that can stay are claimed first, so that no changed name takes one of them.
        let kept_rules: Vec<bool> = draft
            .rules
            .entries()
            .map(|(id, rule)| {
                is_identifier(&rule.name) && is_fit(id, &rule.name) && identifiers.claim(&rule.name)
            })
            .collect();
        let kept_tokens: Vec<bool> = draft
            .tokens
            .iter()
            .map(|token| !is_reserved(&token.name) && identifiers.claim(&token.name))
            .collect();

        let rules = draft.rules.entries().zip(kept_rules).map(|((id, rule), is_kept)| {
            if is_kept {
                return rule.name.clone();
            }
            let wish = match rule.kind {
                RuleKind::MidRule => rule.name.replace("$@", "action_"),
                _ => spelled(&rule.name.replace(['\'', '’', '′'], " prime"), "<>⟨⟩.-_"),
            };
            let mut name = identifiers.fresh(&wish, "rule");
            while !is_fit(id, &name) {
                name = identifiers.fresh(&format!("{name}_rule"), "rule");
            }
            name
        });
        let rules = rules.collect();
        let variants = draft.tokens.iter().zip(kept_tokens).map(|(token, is_kept)| match is_kept {
            true => token.name.clone(),
            false if is_reserved(&token.name) => {
                identifiers.fresh(&format!("{}_token", token.name), "TOKEN")
            }
            false => identifiers.fresh(&wish(token, file.notation), "TOKEN"),
        });
        let variants: IdVec<TokenId, String> = variants.collect();
        let tokens = draft.tokens.entries().map(|(id, token)| {
            let is_sign = file.notation != Notation::Yacc && !is_identifier(&token.name);
            match token.literal.as_ref().or(is_sign.then_some(&token.name)) {
                _ if Some(id) == draft.error => "error".to_owned(),
                Some(text) if plan.used.contains(id) => format!("{text:?}"),
                _ => variants[id].clone(),
            }
        });
        Self { tokens: tokens.collect(), variants, rules }
    }

    pub fn symbol(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Token(token) => &self.tokens[token],
            Symbol::Rule(rule) => &self.rules[rule],
        }
    }
}

/// The variant for a token whose name is no identifier. Capitals keep it clear of keywords.
fn wish(token: &Token, notation: Notation) -> String {
    if let Some((_, name)) = CONTROL_NAMES.iter().find(|control| control.0 == token.name) {
        return (*name).to_owned();
    }
    let is_yacc_name = notation == Notation::Yacc && !token.name.starts_with(['\'', '"']);
    let words = match &token.literal {
        Some(text) => spelled(text, if text.contains(char::is_alphanumeric) { "_" } else { "" }),
        None if is_yacc_name => spelled(&token.name, ".-_"),
        None if notation == Notation::Yacc => spelled(&token.name[1..token.name.len() - 1], ""),
        None => spelled(&token.name, ""),
    };
    words.to_uppercase()
}
