//! The names in the module. Those of the file stay where `grammar!` allows them, and a new one is
//! none that the file has.

use super::lexer::Entry;
use super::plain::Plain;
use super::usage::Usage;
use crate::cli::convert::names::is_reserved;
use crate::cli::read::lalrpop::Expansion;
use crate::cli::read::lalrpop::ast::{Form, Matcher, Rule, Terminal, TypePart};
use crate::cli::read::lalrpop::nodes::{Kind, NodeId};
use crate::cli::read::rust;
use crate::collections::{IndexMap, IndexSet};
use crate::report::identifiers::{Identifiers, spelled};

/// How the module writes a terminal.
#[derive(Default)]
pub(super) struct TokenName {
    pub literal: Option<String>,
    /// Beside a literal, this is for the places where its value is read.
    pub name: Option<String>,
}

pub(super) struct Names<'s> {
    /// The names of rules and tokens, which Rust's names cannot clash with.
    pub symbols: Identifiers,
    pub rules: IndexMap<&'s str, String>,
    pub tokens: IndexMap<Terminal<'s>, TokenName>,
    /// The parameters of each of the file's rules.
    pub parameters: Vec<Vec<String>>,
    /// For each rule that matches nothing, the token that never comes.
    pub never: IndexMap<NodeId, String>,
    words: IndexSet<&'s str>,
}

impl<'s> Names<'s> {
    pub fn new(
        expansion: &Expansion<'s>,
        usage: &Usage,
        entries: &[Entry<'_, 's>],
        plain: &Plain,
    ) -> Self {
        let syntax = expansion.syntax;
        let lexemes = rust::lexemes(syntax.text).filter(|each| each.kind != rust::Kind::Comment);
        let words = lexemes.flat_map(|each| rust::words(&syntax.text[each.span])).collect();
        let (symbols, rules, tokens, parameters, never) = Default::default();
        let mut names = Self { symbols, rules, tokens, parameters, never, words };
        let terminals = syntax.tokens.iter().filter_map(|line| line.terminal.as_ref());
        let bare = terminals
            .clone()
            .filter_map(|each| if let Terminal::Bare(name) = each { Some(*name) } else { None });
        let parameters = syntax.rules.iter().flat_map(|rule| rule.parameters.iter().copied());
        for name in expansion.definitions.keys().copied().chain(bare).chain(parameters) {
            names.symbols.claim(name);
        }
        let mut functions = IndexSet::default();
        for rule in &syntax.rules {
            if names.rules.contains_key(rule.name.as_str()) {
                continue;
            }
            let mut name = names.kept(&rule.name, "rule");
            while rule.visibility.is_some() && !functions.insert(function(&name)) {
                name = names.symbols.fresh(&format!("{}_rule", spelled(&name, "_")), "rule");
            }
            names.rules.insert(&rule.name, name);
        }
        if syntax.token.is_some() {
            terminals.for_each(|terminal| names.add_token(expansion, terminal, true, false));
        }
        let read = usage.tokens.iter().filter(|each| each.1.is_read);
        let read: IndexSet<_> = read
            .filter_map(|(&id, _)| {
                if let Kind::Token(each) = &expansion.nodes[id].kind { Some(each) } else { None }
            })
            .collect();
        for entry in entries {
            if let Some(terminal) = entry.terminal {
                names.add_token(
                    expansion,
                    terminal,
                    entry.can_win && terminal == entry.text,
                    read.contains(terminal),
                );
            }
        }
        names.never =
            plain.barren.iter().map(|&id| (id, names.symbols.fresh("NEVER", ""))).collect();
        let in_types = words_in_types(expansion);
        names.parameters =
            syntax.rules.iter().map(|rule| names.parameters_of(rule, &in_types)).collect();
        names
    }

    /// `name`, or one close to it.
    fn kept(&mut self, name: &str, kind: &str) -> String {
        let is_word = name.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && name.chars().all(|c| c.is_alphanumeric() || c == '_');
        match name.trim_start_matches("r#") {
            bare if is_reserved(bare) => self.symbols.fresh(&format!("{bare}_{kind}"), kind),
            _ if is_word && name != "_" => name.to_owned(),
            bare => self.symbols.fresh(&spelled(&bare.replace('`', ""), "_"), kind),
        }
    }

    fn add_token(
        &mut self,
        expansion: &Expansion<'s>,
        terminal: &Terminal<'s>,
        is_literal: bool,
        needs_name: bool,
    ) {
        if self.tokens.contains_key(terminal) {
            return;
        }
        let token = match terminal {
            Terminal::Bare(name) => {
                TokenName { literal: None, name: Some(self.kept(name, "token")) }
            }
            Terminal::Quoted(text) => {
                let literal = (is_literal && !text.is_empty()).then(|| terminal.to_string());
                let wish =
                    spelled(text, if text.contains(char::is_alphanumeric) { "_" } else { "" });
                let name = (literal.is_none() || needs_name)
                    .then(|| self.symbols.fresh(&wish.to_uppercase(), "TOKEN"));
                TokenName { literal, name }
            }
            Terminal::Regex(_) => {
                // It is called after the first rule that is nothing else.
                let is_alone = |rule: &&Rule<'_>| {
                    rule.alternatives.iter().any(|each| matches!(&each.symbols[..], [only] if matches!(&only.form, Form::Literal(it) if it == terminal)))
                };
                let rule = expansion.syntax.rules.iter().find(is_alone);
                let wish =
                    rule.map_or("pattern".into(), |rule| snake_case(&spelled(&rule.name, "_`")));
                TokenName {
                    literal: None,
                    name: Some(self.symbols.fresh(&wish.to_uppercase(), "TOKEN")),
                }
            }
        };
        self.tokens.insert(terminal.clone(), token);
    }

    /// In a template, a parameter's name is a type wherever it stands, so it must mean nothing else.
    fn parameters_of(&mut self, rule: &Rule<'_>, in_types: &IndexSet<&str>) -> Vec<String> {
        let actions = rule.alternatives.iter().filter_map(|each| each.action.as_ref());
        let in_actions: IndexSet<_> = actions.flat_map(|action| rust::words(action.code)).collect();
        let name = |name: &&str| {
            let mut own = self.kept(name, "symbol");
            let is_taken = in_actions.contains(name)
                || in_types.contains(name)
                || self.rules.contains_key(name)
                || self.tokens.contains_key(&Terminal::Bare(name));
            while is_taken && self.words.contains(own.as_str()) {
                own = self.symbols.fresh(&spelled(name, "_"), "T");
            }
            own
        };
        rule.parameters.iter().map(name).collect()
    }

    /// A name for Rust that the file does not have.
    pub fn fresh(&self, wish: &str) -> String {
        let mut name = wish.to_owned();
        while self.words.contains(name.as_str()) {
            name.push('_');
        }
        name
    }
}

/// The words of all types, except for those that are parameters there.
fn words_in_types<'s>(expansion: &Expansion<'s>) -> IndexSet<&'s str> {
    let syntax = expansion.syntax;
    let payloads = syntax.tokens.iter().flat_map(|line| match &line.matcher {
        Matcher::Foreign { types, .. } => &types[..],
        Matcher::Text(..) => &[],
    });
    let general = [&syntax.token, &syntax.location, &syntax.error].into_iter().flatten();
    let mut words: IndexSet<_> = payloads.chain(general).flat_map(|ty| rust::words(ty)).collect();
    words.extend(["Option", "Token", "Vec"]);
    for rule in &syntax.rules {
        words.extend(rule.ty.iter().flatten().filter_map(|part| match *part {
            TypePart::Name(name) if rule.parameters.contains(&name) => None,
            TypePart::Name(word) | TypePart::Text(word) => Some(word),
            TypePart::Of(_) => None,
        }));
    }
    words
}

fn snake_case(name: &str) -> String {
    let chars: Vec<_> = name.chars().collect();
    let mut snake = String::new();
    for (at, &c) in chars.iter().enumerate() {
        let begins_word = at > 0
            && c.is_uppercase()
            && chars[at - 1] != '_'
            && (!chars[at - 1].is_uppercase()
                || chars.get(at + 1).is_some_and(|next| next.is_lowercase()));
        snake.extend(begins_word.then_some('_').into_iter().chain(c.to_lowercase()));
    }
    snake
}

/// The function that `grammar!` gives the `pub` rule called `name`.
pub(super) fn function(name: &str) -> String {
    match snake_case(name).as_str() {
        word @ ("self" | "super" | "crate") => format!("{word}_"),
        word if is_reserved(word) => format!("r#{word}"),
        word => word.to_owned(),
    }
}
