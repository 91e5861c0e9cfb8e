//! What the test binaries share: grammars from text, random grammars, an oracle and the corpus.
#![allow(dead_code, reason = "each test binary uses its own part")]

pub mod earley;
pub mod random;
pub mod rng;

use lr_core::cli::read::{self, Notation};
use lr_core::collections::Id;
use lr_core::grammar::{AltId, Grammar, Preference, Symbol, TokenId};
use std::collections::BTreeSet;
use std::path::PathBuf;

/// Reads textbook notation with one rule a line, in which an alternative may also have the word
/// `%shift` or `%reduce` for `#[prefer(…)]`. `None` if a start symbol derives no sentence.
pub fn try_grammar(text: &str) -> Option<Grammar> {
    let plain = text.replace("%shift", "").replace("%reduce", "");
    let mut draft = match read::file(&plain, Some(Notation::Spaced)) {
        Ok(file) => file.grammar.draft().clone(),
        Err(message) if message.text.contains("derives no sentence") => return None,
        Err(message) => panic!("{message} in\n{text}"),
    };
    let rules = text.lines().filter(|line| line.contains(" -> "));
    for (nth, alternative) in rules.flat_map(|line| line.split(" | ")).enumerate() {
        for (word, preference) in [("%shift", Preference::Shift), ("%reduce", Preference::Reduce)] {
            if alternative.contains(word) {
                draft.alternatives[AltId::new(nth)].preference = Some(preference);
            }
        }
    }
    Some(Grammar::new(draft).expect("it was within the limits when it was read"))
}

/// [`try_grammar`], for a grammar that has sentences.
pub fn grammar(text: &str) -> Grammar {
    try_grammar(text).expect("every start symbol derives a sentence")
}

/// `tokens` as text, for the message of a failure.
pub fn words(grammar: &Grammar, tokens: &[TokenId]) -> String {
    tokens.iter().map(|&token| grammar[token].word()).collect::<Vec<_>>().join(" ")
}

/// A file of the outside data. Mark its test `#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS")]`.
pub fn corpus_path(relative: &str) -> PathBuf {
    let path =
        PathBuf::from(std::env::var_os("LR_CORPUS").expect("LR_CORPUS is set")).join(relative);
    assert!(path.exists(), "{} is missing", path.display());
    path
}

/// The grammar in `grammars/NAME.y` of the outside data.
pub fn corpus_grammar(name: &str) -> Grammar {
    let text = std::fs::read_to_string(corpus_path(&format!("grammars/{name}.y"))).unwrap();
    read::grammar(&text).unwrap()
}

/// All sentences of `grammar` with at most `length` tokens, of any start symbol.
pub fn sentences(grammar: &Grammar, length: usize) -> Vec<Vec<TokenId>> {
    let mut known: Vec<BTreeSet<Vec<TokenId>>> = vec![BTreeSet::new(); grammar.rules().len()];
    loop {
        let mut has_grown = false;
        for alternative in grammar.alternatives().iter() {
            let mut texts = BTreeSet::from([Vec::new()]);
            for &symbol in &alternative.symbols {
                let parts = match symbol {
                    Symbol::Token(token) => &BTreeSet::from([vec![token]]),
                    Symbol::Rule(rule) => &known[rule.index()],
                };
                let longer = texts.iter().flat_map(|text| {
                    let fitting = parts.iter().filter(|part| text.len() + part.len() <= length);
                    fitting.map(|part| [&text[..], part].concat())
                });
                texts = longer.collect();
            }
            texts
                .into_iter()
                .for_each(|text| has_grown |= known[alternative.rule.index()].insert(text));
        }
        if !has_grown {
            return grammar
                .starts()
                .iter()
                .flat_map(|start| known[start.index()].clone())
                .collect();
        }
    }
}
