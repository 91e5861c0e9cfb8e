//! Builds and checks the built-in lexer, or checks the patterns for another.

use super::regex::{self, Flavour};
use crate::lower::Program;
use crate::messages::Messages;
use crate::syntax::{File, Lexical, Matcher, Placeholder, Text};
use lr_core::collections::{IdVec, IndexMap};
use lr_core::grammar::{TokenId, TokenSet};
use lr_core::lexer::{Fault, Lexer, Modes, Pattern, PatternId, Regex, Setting};
use lr_core::table::Construction;
use proc_macro2::TokenStream;

/// How far into a literal the signs of a regular expression are looked for.
const MAX_SEARCHED: usize = 100;

/// Where a pattern comes from.
pub struct Origin {
    pub name: String,
    pub lexical: Lexical,
    token: Option<TokenId>,
    /// The attributes for the lints of rustc and clippy on its token.
    pub lints: TokenStream,
    pub has_action: bool,
}

pub struct BuiltIn {
    pub lexer: Lexer,
    pub origins: IdVec<PatternId, Origin>,
    /// The pattern that skips whitespace where there is no `skip` line.
    default_skip: Option<PatternId>,
    pub(super) names_files: bool,
}

impl Origin {
    fn new(program: &Program<'_>, lexical: Lexical, token: Option<TokenId>) -> Self {
        let Text { value, is_raw, is_bytes, .. } = &lexical.pattern;
        let name = match token {
            Some(token) => format!("`{}`", program.draft.tokens[token].name),
            None => format!(
                "`skip {}{}\"{value}\"`",
                if *is_bytes { "b" } else { "" },
                if *is_raw { "r" } else { "" }
            ),
        };
        let declaration = token.and_then(|token| program.tokens[token].declaration);
        let lints = declaration.map(|token| token.lints.of_item.clone()).unwrap_or_default();
        Self {
            name,
            lexical,
            token,
            lints,
            has_action: declaration.is_some_and(|token| token.action.is_some()),
        }
    }
}

/// Those of the tokens and of the `skip` lines.
pub fn origins(file: &File, program: &Program<'_>) -> IdVec<PatternId, Origin> {
    let tokens =
        program.tokens.entries().filter(|(_, token)| token.is_lexed).filter_map(|(id, token)| {
            let lexical = match token.declaration.map(|declaration| &declaration.matcher) {
                Some(Matcher::Lexical(lexical)) => lexical.clone(),
                Some(_) => return None,
                None => Lexical {
                    ignore_case: token.ignore_case,
                    ..Lexical::plain(token.literal.clone()?)
                },
            };
            Some(Origin::new(program, lexical, Some(id)))
        });
    let skips = file.tokens.all_skips();
    tokens.chain(skips.map(|skip| Origin::new(program, skip.clone(), None))).collect()
}

/// Without a `construction`, the lexer is only checked.
pub fn build(
    file: &File,
    program: &Program<'_>,
    construction: Option<&Construction>,
    messages: &mut Messages,
) -> Option<BuiltIn> {
    let (mut origins, mut faults) = (origins(file, program), Vec::new());
    let reads_bytes = file.header.reads_bytes;
    let mut add = |patterns: &mut IdVec<PatternId, Pattern>,
                   Origin { name, lexical, token, .. }: &Origin| {
        let Text { value, is_raw, is_bytes, span } = &lexical.pattern;
        messages.take(lexical.pattern.fits(reads_bytes));
        let is_named = token.is_none_or(|token| !program.draft.tokens[token].name.starts_with('"'));
        if is_named && !is_raw && looks_like_regex(value) {
            messages.notice(*span, format!("{name} matches exactly this text, because a plain string is a literal\nhelp: for a regular expression, write a raw string: `{}r\"{}\"`", if *is_bytes { "b" } else { "" }, super::visible(value)));
        }
        let ignore_case = lexical.ignore_case
            || lexical.mode.is_some_and(|mode| file.tokens.modes[mode].ignore_case);
        let regex = match is_raw {
            true => regex::parse(
                value,
                Flavour { reads_bytes, is_unicode: !(reads_bytes && *is_bytes) },
            ),
            false => regex::literal(&lexical.pattern.lexed(reads_bytes), ignore_case),
        };
        // A faulty pattern matches nothing, so that the others can still be checked.
        let regex = regex.unwrap_or_else(|fault| {
            faults.push((patterns.next_id(), fault));
            Regex::Choice(Vec::new())
        });
        patterns.push(Pattern {
            regex,
            is_literal: !is_raw,
            token: *token,
            mode: lexical.mode,
            priority: lexical.priority,
            is_soft: token.is_some_and(|token| program.tokens[token].is_soft),
            is_fork: token.is_some_and(|token| program.tokens[token].is_fork),
            is_extended: lexical.with.is_some(),
            is_extended_late: lexical.with.as_ref().is_some_and(|with| with.reads_parameters),
            is_guarded: lexical.guard.is_some(),
        })
    };
    let mut patterns = IdVec::default();
    origins.iter().for_each(|origin| _ = add(&mut patterns, origin));
    let default_skip = file.tokens.skips.is_none().then(|| {
        // A run of whitespace would swallow a token such as "\n" in its middle.
        let one_by_one = patterns
            .iter()
            .any(|pattern| pattern.mode.is_none() && pattern.regex.can_begin_with_whitespace());
        let pattern = Text {
            value: if one_by_one { r"\s" } else { r"\s+" }.into(),
            is_raw: true,
            is_bytes: reads_bytes,
            span: file.header.name.span(),
        };
        let id = origins.push(Origin::new(
            program,
            Lexical { priority: i64::MIN, ..Lexical::plain(pattern) },
            None,
        ));
        add(&mut patterns, &origins[id])
    });
    let count = file.tokens.modes.len();
    let companions = match construction {
        Some(construction) => Modes::of(&patterns).companions(count, construction),
        None => IdVec::filled(TokenSet::new(program.tokens.len()), count),
    };
    let setting = Setting { companions, reads_bytes, indentation: program.indentation.clone() };
    let lexer = Lexer::new(patterns, setting).map_err(|too_large| faults.extend(too_large)).ok();
    let lexer = lexer.filter(|_| faults.is_empty());
    report(&origins, faults, messages);
    Some(BuiltIn { lexer: lexer?, origins, default_skip, names_files: file.names_files })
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
        messages.error(origins[id].lexical.pattern.span, fault.message(id, |id| &origins[id].name));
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
            let Some(own) =
                self.lexer.patterns.ids().find(|&each| self.lexer.patterns[each].token == Some(id))
            else {
                continue;
            };
            let (pattern, patterns) = (&self.lexer.patterns[own], self.lexer.patterns.entries());
            let absent: Vec<_> = patterns
                .filter(|each| each.0 != own && each.1.is_guarded)
                .map(|each| each.0)
                .collect();
            let start = self.lexer.dfa.start(pattern.mode, true);
            let lexed = text.lexed(self.lexer.reads_bytes);
            messages.take(text.fits(self.lexer.reads_bytes));
            let found = self.lexer.longest_match(start, &lexed, &|token| token == id, &absent);
            // No text follows a placeholder for a look-ahead to see.
            let fits = pattern.regex.looks_ahead()
                || found.is_some_and(|found| {
                    found.pattern == own && (found.length == lexed.len() || pattern.is_extended)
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
