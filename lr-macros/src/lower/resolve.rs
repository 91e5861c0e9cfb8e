//! Resolves the names in every rule, which gives the [definitions](super::defs).

use super::defs::{Def, DefId, Key, Scope, Target};
use super::nodes::Names;
use super::tokens::TokenTable;
use super::{Action, ActionId, Cast, CastId, Op, Source, Ty};
use crate::messages::{Extent, Messages};
use crate::syntax::{self, File, Form, Name};
use lr_core::collections::{IdVec, IndexMap, IndexSet};
use lr_core::grammar::SourceId;
use proc_macro2::Span;
use std::collections::VecDeque;

pub struct Resolver<'f, 'm> {
    pub file: &'f File,
    pub messages: &'m mut Messages,
    pub tokens: TokenTable<'f>,
    pub defs: IdVec<DefId, Def<'f>>,
    pub sources: IdVec<SourceId, Source<'f>>,
    pub actions: IdVec<ActionId, Action>,
    pub casts: IdVec<CastId, Cast>,
    pub names: Names,
    pub sugar: IndexMap<Key, DefId>,
    /// The source of each written alternative, by its rule's name and its position there.
    pub written_sources: IndexMap<(&'f str, usize), SourceId>,
    rules: IndexMap<&'f str, &'f syntax::Rule>,
    pub instances: IndexMap<(&'f str, Vec<Target>), DefId>,
    pub used_templates: IndexSet<&'f str>,
    /// An error has taken away something that settles conflicts.
    pub is_distorted: bool,
    pub instance_count: usize,
    pub has_run_away: bool,
    pub pending: VecDeque<(DefId, &'f syntax::Rule, Scope<'f>)>,
}

impl<'f, 'm> Resolver<'f, 'm> {
    /// Resolves every rule of `file`.
    pub fn run(file: &'f File, messages: &'m mut Messages) -> Self {
        let mut actions = IdVec::default();
        let tokens = TokenTable::new(file, &mut actions, messages);
        let mut resolver = Self {
            file,
            messages,
            tokens,
            actions,
            defs: IdVec::default(),
            sources: IdVec::default(),
            casts: IdVec::default(),
            names: Names::default(),
            sugar: IndexMap::default(),
            written_sources: IndexMap::default(),
            rules: IndexMap::default(),
            instances: IndexMap::default(),
            used_templates: IndexSet::default(),
            pending: VecDeque::new(),
            instance_count: 0,
            has_run_away: false,
            is_distorted: file.has_broken_declarations,
        };
        resolver.declare_kinds();
        let rules = file.rules.iter().filter(|rule| resolver.declare(rule)).collect::<Vec<_>>();
        for rule in rules.iter().filter(|rule| rule.parameters.is_empty()) {
            resolver.instance(rule, Vec::new(), &Scope::default());
        }
        resolver.work();
        // A template that nothing uses still has its names checked.
        for rule in rules.iter().filter(|rule| !rule.parameters.is_empty()) {
            if !resolver.used_templates.contains(rule.name.text.as_str()) {
                resolver.instance(
                    rule,
                    vec![Target::Unknown; rule.parameters.len()],
                    &Scope::default(),
                );
                resolver.work();
            }
        }
        resolver
    }

    /// The definition of `rule`, unless it is a template or a duplicate.
    pub fn def_of(&self, rule: &'f syntax::Rule) -> Option<DefId> {
        let id = *self.instances.get(&(rule.name.text.as_str(), Vec::new()))?;
        self.defs[id].syntax.is_some_and(|known| std::ptr::eq(known, rule)).then_some(id)
    }

    fn declare(&mut self, rule: &'f syntax::Rule) -> bool {
        let name = &rule.name;
        let message = if name.text == "error" {
            "`error` is the symbol where recovery resumes; give this rule another name".into()
        } else if let Some(first) = self.rules.get(name.text.as_str()) {
            let place = Extent::from(first.name.span)
                .line()
                .map_or_else(String::new, |line| format!(", first on line {line}"));
            format!(
                "the rule `{name}` is defined twice{place}\nhelp: put all its alternatives in one pair of braces"
            )
        } else if self.tokens.find(name).is_some() {
            format!("`{name}` is already a token; give the rule another name")
        } else {
            self.rules.insert(&name.text, rule);
            return true;
        };
        self.messages.error(name.span, message);
        false
    }

    fn work(&mut self) {
        while let Some((id, rule, scope)) = self.pending.pop_front() {
            self.defs[id].alts = self.alternatives(id, rule, &scope);
        }
    }

    pub fn symbol(&mut self, symbol: &'f syntax::Symbol, scope: &Scope<'f>) -> Target {
        let mut all = |symbols: &'f [syntax::Symbol]| {
            symbols.iter().map(|symbol| self.symbol(symbol, scope)).collect()
        };
        match &symbol.form {
            Form::Name(name, arguments) => {
                let arguments = all(arguments);
                self.named(name, arguments, symbol.extent, scope)
            }
            Form::Group(choices) => {
                let choices = choices.iter().map(|sequence| all(sequence)).collect::<Vec<_>>();
                self.group(choices, symbol.extent)
            }
            Form::Option(item) => {
                let item = self.symbol(item, scope);
                self.option(item, symbol.extent)
            }
            Form::Repeat(repeat) => {
                let item = self.symbol(&repeat.item, scope);
                let separator =
                    repeat.separator.as_ref().map(|separator| self.symbol(separator, scope));
                self.repeat(item, separator, repeat, symbol.extent)
            }
            Form::Text(item, is_bytes) => {
                let item = self.symbol(item, scope);
                self.text(item, *is_bytes, symbol.extent)
            }
        }
    }

    fn named(
        &mut self,
        name: &'f Name,
        arguments: Vec<Target>,
        extent: Extent,
        scope: &Scope<'f>,
    ) -> Target {
        let argument =
            scope.arguments.iter().find(|argument| !name.is_literal && argument.0 == name.text);
        let rule = self
            .rules
            .get(name.text.as_str())
            .copied()
            .filter(|_| !name.is_literal && argument.is_none());
        let token = self
            .tokens
            .find(name)
            .filter(|&id| self.tokens.infos[id].is_lexed || Some(id) == self.tokens.error);
        let wanted = rule.map_or(0, |rule| rule.parameters.len());
        match (argument, rule, token) {
            (None, None, None) if self.file.has_gaps => {}
            (None, None, None) => self.messages.error(name.span, self.unknown(name, scope)),
            _ if arguments.len() != wanted => {
                let plural = if wanted == 1 { "" } else { "s" };
                self.messages.error(
                    extent,
                    format!(
                        "`{name}` takes {wanted} argument{plural} in `<…>`, but is given {}",
                        arguments.len()
                    ),
                );
            }
            (Some(argument), ..) => return argument.1,
            (_, Some(rule), _) => return self.instance(rule, arguments, scope),
            (.., Some(id))
                if name.is_literal && self.tokens.tokens[id].name != name.to_string() =>
            {
                return Target::Literal(id);
            }
            (.., Some(id)) => return Target::Token(id),
        }
        Target::Unknown
    }

    fn unknown(&self, name: &Name, scope: &Scope<'f>) -> String {
        let names =
            self.rules.keys().copied().chain(scope.arguments.iter().map(|argument| argument.0));
        let hint = self.messages.hint(
            &name.text,
            names.chain(self.tokens.names().filter(|known| !known.starts_with('"'))),
        );
        match hint.is_empty() {
            _ if name.text == "as" => syntax::AS_TEXT.into(),
            _ if ["EOF", "EOI"].contains(&name.text.as_str()) => format!(
                "unknown symbol `{name}`\nhelp: remove it: a `pub` rule always reaches to the end of the input"
            ),
            true => format!(
                "unknown symbol `{name}`\nhelp: define it as a rule or in `tokens`, or write \"{name}\" for the word itself"
            ),
            false => format!("unknown symbol `{name}`{hint}"),
        }
    }

    pub fn type_of(&self, target: Target) -> Ty {
        match target {
            Target::Token(id) => self.tokens.infos[id].ty.clone(),
            Target::Literal(_) => Ty::Unit,
            Target::Def(id) => self.defs[id].ty.clone(),
            Target::Unknown => Ty::Unknown,
        }
    }

    /// `target` as the user would write it.
    pub fn spelling(&self, target: Target) -> String {
        match target {
            Target::Token(id) => self.tokens.tokens[id].name.clone(),
            Target::Literal(id) => format!("{:?}", self.tokens.tokens[id].word()),
            Target::Def(id) => self.defs[id].name.clone(),
            Target::Unknown => "…".into(),
        }
    }

    /// Passes on a value of type `from` as one of type `to`.
    pub fn pass(&mut self, from: Ty, to: &Ty, span: Span) -> Op {
        if from.key() == to.key() || !from.is_usable() || !to.is_usable() {
            return Op::Tuple;
        }
        Op::Cast(self.casts.push(Cast { from, to: to.clone(), span }))
    }
}
