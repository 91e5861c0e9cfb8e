//! Makes identifiers, for yacc and for Rust, out of any names.

use crate::collections::{IndexMap, IndexSet};

const SIGNS: &str = "!bang \"quote #hash $dollar %percent &amp 'apostrophe (lparen )rparen *star +plus \
    ,comma -minus .dot /slash :colon ;semicolon <lt =eq >gt ?question @at [lbracket \\backslash \
    ]rbracket ^caret _underscore `backtick {lbrace |bar }rbrace ~tilde";

/// `text` in ASCII letters, digits and underscores. Its signs are spelled out, except for the
/// `silent` ones, which only separate words. It may be empty, or begin with a digit.
pub(crate) fn spelled(text: &str, silent: &str) -> String {
    let mut words = vec![String::new()];
    for c in text.chars() {
        if c.is_ascii_alphanumeric() {
            words.last_mut().into_iter().for_each(|word| word.push(c));
            continue;
        }
        if c != ' ' && !silent.contains(c) {
            let name = SIGNS.split(' ').find_map(|sign| sign.strip_prefix(c));
            words.push(name.map_or_else(|| format!("u{:04x}", c as u32), str::to_owned));
        }
        words.push(String::new());
    }
    words.retain(|word| !word.is_empty());
    words.join("_")
}

pub(crate) fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && name.contains(|c: char| c.is_ascii_alphanumeric())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// Hands out each identifier once.
#[derive(Default)]
pub(crate) struct Identifiers {
    taken: IndexSet<String>,
    last_suffix: IndexMap<String, usize>,
}

impl Identifiers {
    /// Takes `name` as it is, if it is a free identifier.
    pub(crate) fn claim(&mut self, name: &str) -> bool {
        is_identifier(name) && self.taken.insert(name.to_owned())
    }

    /// Takes what [`spelled`] gave, with a `kind` before it or a number after it if it needs one.
    pub(crate) fn fresh(&mut self, spelled: &str, kind: &str) -> String {
        let base = if is_identifier(spelled) { spelled } else { &format!("{kind}_{spelled}") };
        let mut name = base.trim_end_matches('_').to_owned();
        while !self.claim(&name) {
            let suffix = self.last_suffix.entry(base.to_owned()).or_insert(1);
            *suffix += 1;
            name = format!("{}_{suffix}", base.trim_end_matches('_'));
        }
        name
    }
}
