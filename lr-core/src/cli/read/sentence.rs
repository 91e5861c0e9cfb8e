//! Splits a typed sentence into the tokens of a grammar.

use super::{GrammarFile, Notation, in_name};
use crate::collections::IndexMap;
use crate::grammar::{Grammar, TokenId};

/// A piece of a sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Word<'t> {
    /// As it was typed.
    pub text: &'t str,
    /// `None` if no token is spelled so.
    pub token: Option<TokenId>,
}

/// Every way to spell the tokens of one grammar.
#[derive(Clone, Debug)]
pub struct Vocabulary {
    spellings: IndexMap<String, TokenId>,
    /// The lengths of the spellings in bytes, longest first.
    lengths: Vec<usize>,
    /// Whether `ab` may be `a b`. Among yacc's long names, it is more likely a misspelling.
    splits_names: bool,
}

impl Vocabulary {
    /// The names of the tokens, and the texts of the literals.
    pub fn new(grammar: &Grammar) -> Self {
        Self::with(grammar, &[], true)
    }

    /// The same with the file's aliases, in and out of their quotes.
    pub fn of_file(file: &GrammarFile) -> Self {
        Self::with(&file.grammar, &file.aliases, file.notation != Notation::Yacc)
    }

    fn with(grammar: &Grammar, aliases: &[(String, TokenId)], splits_names: bool) -> Self {
        let tokens = grammar.tokens().entries();
        let names = tokens.clone().map(|(id, token)| (token.name.as_str(), id));
        let aliases = aliases.iter().map(|(alias, id)| (alias.as_str(), *id));
        let words = tokens.map(|(id, token)| (token.word(), id));
        let unquoted = aliases
            .clone()
            .filter_map(|(alias, id)| Some((alias.strip_prefix('"')?.strip_suffix('"')?, id)));
        let mut spellings = IndexMap::default();
        for (spelling, id) in names.chain(aliases).chain(words).chain(unquoted) {
            if !spelling.is_empty() {
                spellings.entry(spelling.to_owned()).or_insert(id);
            }
        }
        let mut lengths: Vec<usize> = spellings.keys().map(String::len).collect();
        lengths.sort_unstable_by(|a, b| b.cmp(a));
        lengths.dedup();
        Self { spellings, lengths, splits_names }
    }

    /// The words of `sentence`. Spaces are optional: the longest spelling that leaves a readable
    /// rest is taken. A `$` at the end is the end of the input, and is left out.
    pub fn words<'t>(&self, sentence: &'t str) -> Vec<Word<'t>> {
        let mut words = Vec::new();
        let mut rest = sentence.trim_start();
        while !rest.is_empty() {
            let chunk = rest.split(char::is_whitespace).next().unwrap_or(rest);
            let whole = self.prefixes(rest).find(|&(length, _)| {
                rest[length..].chars().next().is_none_or(char::is_whitespace)
                    && (length == chunk.len() || rest.starts_with(['"', '\'', '<']))
            });
            let length = whole.map_or(chunk.len(), |found| found.0);
            match whole {
                Some((_, token)) => words.push(Word { text: &rest[..length], token: Some(token) }),
                None => self.split(chunk, &mut words),
            }
            rest = rest[length..].trim_start();
        }
        words.pop_if(|last| last.token == Some(TokenId::END));
        if matches!(words[..], [Word { text: "ε" | "ϵ" | "λ", token: None }]) {
            words.clear();
        }
        words
    }

    /// The spellings that `text` begins with, longest first.
    fn prefixes(&self, text: &str) -> impl Iterator<Item = (usize, TokenId)> {
        self.lengths.iter().filter_map(move |&length| {
            let (head, tail) = text.split_at_checked(length)?;
            let cuts_a_name = head.ends_with(in_name) && tail.starts_with(in_name);
            let token = *self.spellings.get(head)?;
            (self.splits_names || !cuts_a_name).then_some((length, token))
        })
    }

    fn split<'t>(&self, chunk: &'t str, words: &mut Vec<Word<'t>>) {
        let mut is_readable = vec![false; chunk.len() + 1];
        is_readable[chunk.len()] = true;
        for (at, _) in chunk.char_indices().rev() {
            is_readable[at] = self.prefixes(&chunk[at..]).any(|found| is_readable[at + found.0]);
        }
        let mut at = 0;
        while at < chunk.len() {
            let rest = &chunk[at..];
            let name = || rest.find(|c| !in_name(c)).unwrap_or(rest.len());
            // In an unreadable chunk, whole names and signs are kept, up to the one at fault.
            let found = self.prefixes(rest).find(|found| is_readable[at + found.0]);
            let found =
                found.or_else(|| self.prefixes(rest).next().filter(|found| found.0 >= name()));
            let unknown = || name().max(rest.chars().next().map_or(1, char::len_utf8));
            let length = found.map_or_else(unknown, |found| found.0);
            words.push(Word { text: &rest[..length], token: found.map(|found| found.1) });
            at += length;
        }
    }
}
