//! Warnings about the rules and alternatives that take part in no sentence.

use super::{GrammarFile, Message};
use crate::grammar::{RuleKind, Symbol};

impl GrammarFile {
    /// One warning for each rule or alternative that the constructions leave out.
    pub fn useless(&self) -> Vec<Message> {
        let grammar = &self.grammar;
        let mut warnings = Vec::new();
        for (id, rule) in grammar.draft().rules.entries() {
            if rule.kind == RuleKind::Written && grammar.alternatives_of(id).is_empty() {
                let cause = match grammar.is_productive(id) {
                    true => "no sentence of the start symbol uses it",
                    false => "it derives no sentence",
                };
                let text = format!("the useless rule `{}` is dropped: {cause}", rule.name);
                warnings.push(Message::at(self.places.rules[id].clone(), text));
            }
        }
        for alternative in grammar.alternatives().iter() {
            let barren = alternative.symbols.iter().find(
                |symbol| matches!(symbol, Symbol::Rule(rule) if !grammar.is_productive(*rule)),
            );
            if let (Some(&barren), Some(source)) = (barren, alternative.source)
                && !grammar.alternatives_of(alternative.rule).is_empty()
            {
                let text = format!(
                    "this useless alternative is dropped: `{}` derives no sentence",
                    grammar.name(barren)
                );
                warnings.push(Message::at(self.places.sources[source].span.clone(), text));
            }
        }
        // An alternative with options has become several.
        warnings.dedup();
        warnings
    }
}
