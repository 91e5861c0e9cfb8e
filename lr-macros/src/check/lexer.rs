//! Builds and checks the built-in lexer, or checks the patterns for another.

use super::regex;
use crate::lower::Program;
use crate::messages::Messages;
use crate::syntax::{File, Lexical, Matcher, Placeholder, Text};
use lr_core::collections::{IdVec, IndexMap};
use lr_core::grammar::TokenId;
use lr_core::lexer::{Fault, Lexer, Pattern, PatternId, Regex};
use lr_core::table::Construction;
use proc_macro2::{Span, TokenStream};

/// How far into a literal the signs of a regular expression are looked for.
const MAX_SEARCHED: usize = 100;

/// Where a pattern comes from.
pub struct Origin {
    pub name: String,
    span: Span,
    pub with: Option<TokenStream>,
}

pub struct BuiltIn {
    pub lexer: Lexer,
    pub origins: IdVec<PatternId, Origin>,
    /// The pattern that skips whitespace where there is no `skip` line.
    default_skip: Option<PatternId>,
}

pub fn build(file: &File, program: &Program<'_>, messages: &mut Messages) -> Option<BuiltIn> {
    let mut patterns: IdVec<PatternId, Pattern> = IdVec::default();
    let (mut origins, mut faults) = (IdVec::default(), Vec::new());
    let mut add = |patterns: &mut IdVec<PatternId, _>,
                   lexical: &Lexical,
                   token: Option<TokenId>| {
        let Text { value, is_raw, span } = lexical.pattern.clone();
        let name = match token {
            Some(token) => format!("`{}`", program.draft.tokens[token].name),
            None => format!("`skip {}\"{value}\"`", if is_raw { "r" } else { "" }),
        };
        let is_named = token.is_none_or(|token| !program.draft.tokens[token].name.starts_with('"'));
        if is_named && !is_raw && looks_like_regex(&value) {
            messages.notice(span, format!("{name} matches exactly this text, because a plain string is a literal\nhelp: for a regular expression, write a raw string: `r\"{}\"`", super::visible(&value)));
        }
        origins.push(Origin { name, span, with: lexical.with.clone() });
        let regex = match is_raw {
            true => regex::parse(&value),
            false => regex::literal(&value, file.tokens.ignore_case),
        };
        // A faulty pattern matches nothing, so that the others can still be checked.
        let regex = regex.unwrap_or_else(|fault| {
            faults.push((patterns.next_id(), fault));
            Regex::Choice(Vec::new())
        });
        patterns.push(Pattern {
            regex,
            is_literal: !is_raw,
            token,
            priority: lexical.priority,
            is_soft: token.is_some_and(|token| program.tokens[token].is_soft),
            is_extended: lexical.with.is_some(),
        })
    };
    let plain = |value: &str, is_raw, span, priority| Lexical {
        pattern: Text { value: value.into(), is_raw, span },
        priority,
        with: None,
    };
    for (id, token) in program.tokens.entries().filter(|(_, token)| token.is_lexed) {
        match token.declaration.map(|declaration| &declaration.matcher) {
            Some(Matcher::Lexical(lexical, _)) => add(&mut patterns, lexical, Some(id)),
            Some(_) => continue,
            None => add(
                &mut patterns,
                &plain(program.draft.tokens[id].word(), false, token.span, 0),
                Some(id),
            ),
        };
    }
    file.tokens.skips.iter().flatten().for_each(|skip| _ = add(&mut patterns, skip, None));
    let default_skip = file.tokens.skips.is_none().then(|| {
        // A run of whitespace would swallow a token such as "\n" in its middle.
        let one_by_one = patterns.iter().any(|pattern| pattern.regex.can_begin_with_whitespace());
        add(
            &mut patterns,
            &plain(
                if one_by_one { r"\s" } else { r"\s+" },
                true,
                file.header.name.span(),
                i64::MIN,
            ),
            None,
        )
    });
    let lexer = Lexer::new(patterns).map_err(|too_large| faults.extend(too_large)).ok();
    let lexer = lexer.filter(|_| faults.is_empty());
    report(&origins, faults, messages);
    Some(BuiltIn { lexer: lexer?, origins, default_skip })
}

/// Whether `text` has a class of characters that is repeated or has a range: `\d+`, `[a-z]`.
fn looks_like_regex(text: &str) -> bool {
    let is_class = |bytes: &[u8]| match *bytes {
        [b'\\', b'd' | b's' | b'w', b'+' | b'*', ..] => true,
        [b'[', _, _, ..] => {
            let inside = bytes.split(|&byte| byte == b']').next().unwrap_or_default();
            let is_range = |three: &[u8]| matches!(*three, [low, b'-', high] if low.is_ascii_alphanumeric() && low < high);
            match bytes[inside.len()..] {
                [] => false,
                [_, b'+' | b'*', ..] => inside.len() > 1,
                _ => inside.windows(3).any(is_range),
            }
        }
        _ => false,
    };
    (0..text.len().min(MAX_SEARCHED)).any(|at| is_class(&text.as_bytes()[at..]))
}

fn report(
    origins: &IdVec<PatternId, Origin>,
    faults: Vec<(PatternId, Fault)>,
    messages: &mut Messages,
) {
    for (id, fault) in faults {
        messages.error(origins[id].span, fault.message(id, |id| &origins[id].name));
    }
}

impl BuiltIn {
    pub fn check(
        &self,
        program: &Program<'_>,
        construction: &Construction,
        messages: &mut Messages,
    ) {
        let mut faults = self.lexer.check(construction);
        faults.retain(|fault| Some(fault.0) != self.default_skip);
        report(&self.origins, faults, messages);
        for (id, token) in program.tokens.entries() {
            let Some(Placeholder::Text(text)) =
                token.declaration.and_then(|token| token.placeholder.as_ref())
            else {
                continue;
            };
            let fits =
                self.lexer.longest_match(&text.value, |token| token == id).is_some_and(|found| {
                    let pattern = &self.lexer.patterns[found.pattern];
                    pattern.token == Some(id)
                        && (found.length == text.value.len() || pattern.is_extended)
                });
            if !fits {
                let name = &program.draft.tokens[id].name;
                messages.error(text.span, format!("the placeholder {:?} is not one `{name}`\nhelp: give a text that the token matches", text.value));
            }
        }
    }
}

/// Reports a token with the very pattern of an earlier one.
pub fn check_foreign(program: &Program<'_>, messages: &mut Messages) {
    let mut seen = IndexMap::default();
    for token in program.tokens.iter().filter_map(|token| token.declaration) {
        if let Matcher::Foreign(pattern, None) = &token.matcher
            && let Some(first) = seen.insert(pattern.to_string(), &token.name)
        {
            messages.error(
                token.name.span,
                format!("`{}` can never match: `{first}` has the same pattern", token.name),
            );
        }
    }
}
