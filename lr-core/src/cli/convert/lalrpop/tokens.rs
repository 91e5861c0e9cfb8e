//! Writes the `tokens` section.

use super::layout::Text;
use super::lexer::Entry;
use super::types::tuple;
use super::{Writer, overlaps};
use crate::cli::read::Message;
use crate::cli::read::lalrpop::ast::{Matcher, Terminal, TokenLine};
use crate::cli::read::lalrpop::nodes::{Kind, NodeId};
use crate::collections::{IndexMap, IndexSet};

impl Writer<'_, '_> {
    /// Whether the token of another lexer at this `node` has a value in the module.
    pub(super) fn has_payload(&self, node: NodeId) -> bool {
        let is_whole = self.types.is_whole_token(node);
        !self.types.is_unit(node)
            && (!is_whole || self.usage.tokens.get(&node).is_some_and(|token| token.is_read))
    }

    pub(super) fn tokens(&mut self, out: &mut Text) {
        let syntax = self.syntax;
        out.blank();
        out.notes(&syntax.tokens_notes.0);
        out.line(
            &syntax.token.as_ref().map_or("tokens {".into(), |ty| format!("tokens from {ty} {{")),
        );
        out.depth += 1;
        if syntax.token.is_some() {
            self.foreign_lines(out);
        } else {
            self.entries.iter().for_each(|entry| self.entry(out, entry));
            if !self.entries.iter().any(|entry| entry.terminal.is_none() && entry.can_win) {
                out.line("skip none;");
            }
        }
        out.notes(&syntax.tokens_closing);
        for (&id, name) in &self.names.never {
            let pattern =
                if syntax.token.is_some() { "_".into() } else { format!("\"\\0{name}\"") };
            out.commented(&format!(
                "No input has this: it keeps `{}` valid while that matches nothing else.",
                self.callees[id]
            ));
            out.line(&format!("#[label = \" \"] {name} = {pattern} if false;"));
        }
        out.depth -= 1;
        out.line("}");
        out.blank();
    }

    /// The attribute that makes errors name `terminal` as LALRPOP's do, if it is `declared` otherwise.
    fn label(terminal: &Terminal<'_>, declared: &str) -> String {
        let shown = terminal.to_string();
        let has_controls =
            matches!(terminal, Terminal::Quoted(text) if text.contains(char::is_control));
        if shown == declared && !has_controls {
            String::new()
        } else {
            format!("#[label = {shown:?}] ")
        }
    }

    fn foreign_lines(&mut self, out: &mut Text) {
        let (syntax, nodes) = (self.syntax, &self.expansion.nodes);
        let read = self.usage.tokens.iter().filter(|each| each.1.is_read);
        let read: IndexSet<_> = read
            .filter_map(
                |(&id, _)| if let Kind::Token(each) = &nodes[id].kind { Some(each) } else { None },
            )
            .collect();
        let last: IndexMap<_, _> = syntax
            .tokens
            .iter()
            .zip(0..)
            .map(|(line, nth)| ((&line.terminal, &line.conditions.predicates), nth))
            .collect();
        let order = match self.release.sorts_tokens() {
            true => overlaps::as_if_sorted(&syntax.tokens),
            false => (0..syntax.tokens.len()).collect(),
        };
        for nth in order {
            let line = &syntax.tokens[nth];
            let TokenLine {
                terminal: Some(terminal),
                matcher: Matcher::Foreign { around, types },
                ..
            } = line
            else {
                continue;
            };
            let token = &self.names.tokens[terminal];
            let name = token.name.as_ref().or(token.literal.as_ref()).map_or("", String::as_str);
            let values = self.unnamed(&around.join(" "), types.len().max(1));
            let holes = values.iter().take(types.len()).map(String::as_str).chain([""]);
            let pattern: String =
                around.iter().zip(holes).flat_map(|(text, hole)| [text, hole]).collect();
            let rest = match (types.is_empty(), read.contains(terminal)) {
                (true, false) => format!(" = {pattern}"),
                (true, true) => {
                    format!(": {} = {1} @ {pattern} => {1}", self.types.token, values[0])
                }
                (false, _) => format!(": {} = {pattern} => {}", tuple(types), tuple(&values)),
            };
            let text = format!("{}{name}{rest};", Self::label(terminal, name));
            out.notes(&line.notes);
            if last[&(&line.terminal, &line.conditions.predicates)] == nth {
                out.conditions(&line.conditions);
                out.beside(&line.notes, &text);
            } else {
                let cause =
                    "a later line gives this terminal its pattern, so this one becomes a comment";
                self.warnings.push(Message::at(line.span.clone(), cause));
                out.commented(&text);
            }
        }
    }

    fn entry(&self, out: &mut Text, entry: &Entry<'_, '_>) {
        let Entry { pattern, priority, can_win, .. } = entry;
        let notes = &entry.line.map(|line| line.notes.clone()).unwrap_or_default();
        let priority = if *priority > 0 && *can_win {
            format!("#[priority = {priority}] ")
        } else {
            String::new()
        };
        out.notes(notes);
        if !can_win {
            out.commented(&format!("This never matches: {}", entry.text));
        }
        let Some(terminal) = entry.terminal else {
            return if *can_win {
                out.beside(notes, &format!("{priority}skip {};", pattern.literal))
            };
        };
        let token = &self.names.tokens[terminal];
        let label = Self::label(terminal, token.name.as_ref().unwrap_or(&pattern.literal));
        let line = match &token.name {
            Some(name) if !can_win => format!("{label}{name} = \"\\0{name}\" if false;"),
            Some(name) => format!("{priority}{label}{name} = {};", pattern.literal),
            None if entry.line.is_none() && label.is_empty() => return,
            None => format!("{label}{};", pattern.literal),
        };
        // A terminal without a line exists only where some rule has it.
        let uses = entry.node.map(|id| &self.usage.tokens[&id].conditions);
        if let Some(uses) = uses.filter(|uses| uses.iter().all(|each| !each.is_empty())) {
            let each: Vec<_> = uses.iter().map(|each| joined("all", each)).collect();
            out.line(&format!("#[cfg({})]", joined("any", &each)));
        }
        out.beside(notes, &line);
    }
}

fn joined(operator: &str, predicates: &[String]) -> String {
    if let [only] = predicates {
        only.clone()
    } else {
        format!("{operator}({})", predicates.join(", "))
    }
}
