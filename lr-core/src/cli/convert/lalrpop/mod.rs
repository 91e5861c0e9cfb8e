//! Turns a LALRPOP file into a module with the same parsers: a `grammar!` with its actions, its
//! comments and its order, and LALRPOP's `XParser` types around that.
//!
//! What LALRPOP leaves implicit is worked out first, on the instances of its macros: `types`, which
//! values are read (`usage`), what each `@L` and `@R` means (`locations`), and which pattern
//! wins (`lexer`). `rules` writes each instance with its macro's parameters, and `variants`
//! makes one template of those that come out alike.

mod actions;
mod callers;
mod layout;
mod lexer;
mod locations;
mod names;
mod overlaps;
mod patterns;
mod plain;
mod release;
mod rules;
mod symbols;
mod tokens;
mod types;
mod usage;
mod variants;

pub use release::Release;

use super::Conversion;
use crate::cli::read::Message;
use crate::cli::read::lalrpop::ast::Syntax;
use crate::cli::read::lalrpop::nodes::NodeId;
use crate::cli::read::lalrpop::{self, Expansion};
use crate::collections::{IdVec, IndexMap};
use layout::Text;

/// What is known about a grammar, and the helpers that its rules have needed so far.
struct Writer<'a, 's> {
    syntax: &'s Syntax<'s>,
    expansion: &'a Expansion<'s>,
    release: Release,
    plain: plain::Plain,
    types: types::Types,
    usage: usage::Usage,
    locations: locations::Locations,
    /// The patterns of the built-in lexer.
    entries: Vec<lexer::Entry<'a, 's>>,
    names: names::Names<'s>,
    /// The rule or template of each node that is a rule.
    callees: IdVec<NodeId, String>,
    helpers: IndexMap<symbols::Helper, String>,
    /// Some action asks for a location or a recovery.
    needs_session: bool,
    warnings: Vec<Message>,
}

/// Converts `text`, which was written for this `release`. `origin` names it in the first comment.
pub fn convert(text: &str, origin: &str, release: Release) -> Result<Conversion, Message> {
    let syntax = &lalrpop::syntax(text)?;
    let expansion = &Expansion::new(syntax)?;
    let file = lalrpop::flatten(expansion)?;
    let mut warnings = Vec::new();
    let types = types::Types::new(expansion)?;
    let usage = usage::Usage::new(expansion, &types)?;
    let locations = locations::Locations::new(expansion, &mut warnings)?;
    let entries = lexer::entries(expansion, &usage, &mut warnings)?;
    let plain = plain::Plain::new(expansion, file, &mut warnings)?;
    let mut writer = Writer {
        syntax,
        expansion,
        release,
        names: names::Names::new(expansion, &usage, &entries, &plain),
        plain,
        types,
        usage,
        locations,
        entries,
        callees: IdVec::default(),
        helpers: IndexMap::default(),
        needs_session: false,
        warnings,
    };
    let source = writer.module(origin);
    writer.warnings.sort_by_key(|warning| warning.span.as_ref().map(|span| span.start));
    Ok(Conversion { source, warnings: writer.warnings })
}

impl Writer<'_, '_> {
    fn module(&mut self, origin: &str) -> String {
        let syntax = self.syntax;
        let instances = self.variants();
        let mut rules = Text::at_depth(1);
        for nth in 0..=syntax.rules.len() {
            if nth == syntax.tokens_notes.1 {
                self.tokens(&mut rules);
            }
            instances.get(nth).into_iter().for_each(|all| self.definition(&mut rules, nth, all));
        }
        rules.notes(&syntax.closing);
        self.helper_rules(&mut rules);

        let mut out = Text::at_depth(0);
        out.line(&format!("// Converted from {origin:?} by `lr convert`."));
        out.blank();
        for (notes, line) in &syntax.preamble {
            out.noted(notes, &format!("{line}{}", if line.starts_with('#') { "" } else { ";" }));
        }
        out.blank();
        // LALRPOP's modules have that crate in scope.
        if syntax.text.contains("alloc::") || rules.has("alloc::") {
            out.line("extern crate alloc;");
            out.blank();
        }
        out.line("lr_runtime::grammar! {");
        out.append(self.header());
        out.append(rules);
        out.close();
        self.callers(&mut out);
        out.finish()
    }
}
