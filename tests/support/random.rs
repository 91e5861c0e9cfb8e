//! Seeded random grammars, as text, and inputs for them.

use lr_core::grammar::{Grammar, RuleId, Symbol, TokenId};

pub use super::rng::Rng as Random;

/// What a random grammar may have beyond its rules.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Declarations {
    /// Nothing.
    None,
    /// Precedence lines, `%prec` and preferences.
    Random,
}

/// One random grammar.
pub struct Case {
    /// The grammar as [`super::grammar`] reads it, for the message of a failure.
    pub text: String,
    /// What was read.
    pub grammar: Grammar,
    /// For the inputs of this case.
    pub random: Random,
}

/// `count` grammars, or as many as `LR_CASES` says, for a long run.
pub fn cases(count: u64, declarations: Declarations) -> impl Iterator<Item = Case> {
    let count = std::env::var("LR_CASES").map_or(count, |count| count.parse().unwrap());
    (0..count).map(move |seed| {
        let mut random = Random::new(seed);
        loop {
            let text = random.grammar_text(declarations);
            if let Some(grammar) = super::try_grammar(&text) {
                return Case { text, grammar, random };
            }
        }
    })
}

impl Random {
    /// Up to six rules over up to five tokens, with empty alternatives and sometimes two starts.
    pub fn grammar_text(&mut self, declarations: Declarations) -> String {
        let rules = &["S", "A", "B", "C", "D", "E"][..1 + self.below(6)];
        let tokens = &["a", "b", "c", "d", "e"][..2 + self.below(4)];
        let declares = declarations == Declarations::Random;
        let mut text = String::new();
        if rules.len() > 1 && self.one_in(4) {
            text += "%start S A\n";
        }
        let mut unranked = [tokens, &["p"]].concat();
        while declares && !unranked.is_empty() && !self.one_in(5) {
            text += self.pick(&["%left", "%right", "%nonassoc", "%precedence"]);
            for _ in 0..unranked.len().min(1 + self.below(2)) {
                text += &format!(" {}", unranked.remove(self.below(unranked.len())));
            }
            text += "\n";
        }
        let tokens_in_ten = 4 + self.below(4);
        for rule in rules {
            let mut alternatives = Vec::new();
            for _ in 0..1 + self.below(4) {
                let mut words = Vec::new();
                for _ in 0..self.pick(&[0, 1, 1, 1, 2, 2, 2, 3, 3, 3, 4]) {
                    let kind = if self.below(10) < tokens_in_ten { tokens } else { rules };
                    words.push(self.pick(kind));
                }
                if words.is_empty() {
                    words.push("%empty");
                }
                if declares && self.one_in(8) {
                    words.push(self.pick(&["%shift", "%reduce"]));
                }
                if declares && self.one_in(8) {
                    words.extend(["%prec", if self.one_in(2) { "p" } else { self.pick(tokens) }]);
                }
                alternatives.push(words.join(" "));
            }
            text += &format!("{rule} -> {}\n", alternatives.join(" | "));
        }
        text
    }

    /// Mostly a sentence of `start`; otherwise one that is cut short or has a token changed.
    pub fn input(&mut self, grammar: &Grammar, start: RuleId) -> Vec<TokenId> {
        let (mut tokens, mut pending) = (Vec::new(), vec![Symbol::Rule(start)]);
        for _ in 0..40 {
            match pending.pop() {
                Some(Symbol::Token(token)) => tokens.push(token),
                Some(Symbol::Rule(rule)) => {
                    let alt = self.pick(grammar.alternatives_of(rule));
                    pending.extend(grammar[alt].symbols.iter().rev());
                }
                None => break,
            }
        }
        let alphabet: Vec<TokenId> = grammar.tokens().ids().skip(1).collect();
        if !alphabet.is_empty() && self.one_in(3) {
            let at = self.below(tokens.len() + 1);
            let (removed, added) = self.pick(&[(1, 0), (0, 1), (1, 1)]);
            let replacement = vec![self.pick(&alphabet); added];
            tokens.splice(at..tokens.len().min(at + removed), replacement);
        }
        tokens
    }
}
