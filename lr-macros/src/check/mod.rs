//! Hands the program to lr-core, and maps what that finds back to the user's spans.

mod blame;
mod cuts;
mod examples;
mod expected;
mod labels;
mod lexer;
mod modes;
mod regex;
mod report;
mod traps;
mod trials;

pub use labels::{Beginnings, beginnings};
pub use lexer::{BuiltIn, Origin, origins};

use crate::lower::Program;
use crate::messages::{Extent, Level, Messages, Setting};
use crate::syntax::File;
use lr_core::explain::{self, Dialect, Lint, Options, Place, Severity};
use lr_core::grammar::{AltId, Grammar, TokenId};
use lr_core::table::Construction;

/// A grammar without errors.
pub struct Checked {
    pub construction: Construction,
    /// `None` with `tokens from`.
    pub lexer: Option<BuiltIn>,
}

pub fn check(file: &File, program: &Program<'_>, messages: &mut Messages) -> Option<Checked> {
    let is_whole = messages.error_count() == 0;
    let is_sound = !program.is_distorted
        && !program.starts.is_empty()
        && (is_whole || file.header.conflicts.is_none());
    let construction = is_sound
        .then(|| Construction::new(Grammar::new(program.draft.clone())?, file.header.method));
    let construction = construction.and_then(|built| {
        built.map_err(|limit| messages.error(file.header.name.span(), limit.to_string())).ok()
    });
    let lexer = match file.tokens.from {
        None => lexer::build(file, program, construction.as_ref(), messages),
        Some(_) => {
            lexer::check_foreign(program, messages);
            None
        }
    };
    let construction =
        construction.filter(|construction| cuts::check(program, construction, messages))?;
    let diagnostics = explain(file, program, &construction, lexer.as_ref(), messages);
    report::write(file, program, &construction, lexer.as_ref(), diagnostics, messages);
    if let Some(lexer) = lexer.as_ref().filter(|_| is_whole)
        && modes::check(file, &lexer.lexer.modes, &construction, messages)
    {
        lexer.check(program, &construction, messages);
    }
    if messages.error_count() == 0 {
        examples::check(program, &construction, lexer.as_ref(), messages);
    }
    (messages.error_count() == 0).then_some(Checked { construction, lexer })
}

/// Reports lr-core's diagnostics, and returns their text.
fn explain(
    file: &File,
    program: &Program<'_>,
    construction: &Construction,
    lexer: Option<&BuiltIn>,
    messages: &mut Messages,
) -> Vec<String> {
    let header = &file.header;
    let extent_of = |place| {
        let found: Option<Extent> = match place {
            Place::Source(id) => Some(program.sources[id].extent),
            Place::Prec(id) => {
                Some(program.sources[id].prec.map_or(program.sources[id].extent, Extent::from))
            }
            Place::Prefer(id) => program.sources[id].prefer.or(Some(program.sources[id].extent)),
            Place::Rule(id) => Some(program.rules[id].span.into()),
            Place::Token(id) => Some(program.tokens[id].span.into()),
            Place::Precedence(id) => program.tokens[id].precedence_span.map(Extent::from),
            Place::AcceptedConflicts => header.conflicts.map(|conflicts| conflicts.1),
            Place::Grammar => None,
        };
        found.unwrap_or_else(|| header.name.span().into())
    };
    let options = Options {
        accepted: header.conflicts.map(|conflicts| conflicts.0),
        allowed: &allowed_throughout(program, &header.lints.ours),
        line_of: &|place| extent_of(place).line(),
        file_of: &|place| extent_of(place).file().filter(|_| file.names_files),
        is_written: &|place| match place {
            Place::Prec(id) => program.sources[id].prec.is_some(),
            Place::Prefer(id) => program.sources[id].prefer.is_some(),
            _ => true,
        },
        allows_ambiguity: header.allows_ambiguity,
        parts_of: &|alt| program.sugar.parts_of(alt),
        examples: &|grammar, table| {
            lexer.map_or(Vec::new(), |lexer| trials::run(program, lexer, grammar, table))
        },
        dialect: Dialect::Macro,
    };
    let mut texts = Vec::new();
    for diagnostic in explain::check(construction, &options) {
        let settings = match diagnostic.place {
            Place::Source(id) | Place::Prec(id) | Place::Prefer(id) => {
                program.sources[id].lints.concat()
            }
            Place::Rule(id) => program.rules[id].lints.to_vec(),
            Place::Token(id) | Place::Precedence(id) => {
                program.tokens[id].declaration.map_or(Vec::new(), |token| token.lints.ours.clone())
            }
            Place::AcceptedConflicts | Place::Grammar => Vec::new(),
        };
        let (at, text) = (extent_of(diagnostic.place), diagnostic.render(&options));
        match diagnostic.severity {
            Severity::Error => {
                texts.push(format!("error: {text}"));
                messages.error(at, text);
            }
            Severity::Warning(lint) => {
                let shown = format!("warning: {text}");
                texts.extend(messages.warn(lint, &settings, at.first, text).then_some(shown));
            }
        }
    }
    texts
}

/// The lints that need no looking for: `header` allows them, and no place asks for them.
fn allowed_throughout(program: &Program<'_>, header: &[Setting]) -> Vec<Lint> {
    let of_tokens =
        program.tokens.iter().filter_map(|token| Some(&token.declaration?.lints.ours[..]));
    let places = program.sources.iter().flat_map(|source| source.lints).chain(of_tokens);
    let mut allowed: Vec<_> = header.iter().map(|setting| setting.lint).collect();
    for setting in places.flatten().chain(header).filter(|each| each.level != Level::Allow) {
        allowed.retain(|&lint| lint != setting.lint);
    }
    allowed
}

/// How messages to the parser's users name `token`.
pub fn public_name(program: &Program<'_>, token: TokenId) -> String {
    let declaration = program.tokens[token].declaration;
    let model = &program.draft.tokens[token];
    if let Some(label) = declaration.and_then(|token| token.label.clone()) {
        label
    } else if token == TokenId::END {
        "end of input".into()
    } else if model.name.starts_with('"') {
        format!("`{}`", visible(model.word()))
    } else {
        model.name.clone()
    }
}

/// How messages to the parser's users name `alt`.
pub fn written(grammar: &Grammar, alt: AltId) -> String {
    let symbols = grammar[alt].symbols.iter();
    let names = symbols.map(|&each| if grammar.is_tail(each) { "…" } else { grammar.name(each) });
    let names = names.collect::<Vec<_>>().join(" ");
    format!(
        "`{} {{ {} }}`",
        grammar[grammar[alt].rule].name,
        if names.is_empty() { "()" } else { &names }
    )
}

fn visible(text: &str) -> String {
    lr_core::lexer::with_byte_escapes(text)
        .chars()
        .map(|c| if c.is_control() { c.escape_default().collect() } else { String::from(c) })
        .collect()
}
