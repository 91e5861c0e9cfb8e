//! Resolves names, and makes one node of each symbol and each instance of a macro.

use super::ast::{Alternative, Edge, Form, Mark, Rule, Symbol, Syntax, Terminal, Test, TypePart};
use super::nodes::{Body, Expansion, Kind, Node, NodeId, Typed, Use};
use super::{MAX_NESTING, inlining};
use crate::cli::read::{MAX_FILE_BYTES, Message, Span};
use crate::collections::{Id, IdVec, IndexMap, IndexSet};
use crate::limits::{MAX_ITEMS, TooLarge};
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};

/// The characters in the spelling of one symbol, with all arguments written out.
const MAX_NAME_LENGTH: usize = 2_000;
/// Tests with `~~` and `!~` that differ in their pattern or their argument, and the size of a pattern.
const MAX_MATCHES: usize = 1_000;
const MAX_PATTERN_BYTES: usize = 1 << 20;

/// A macro's parameters, with their arguments.
type Scope<'s> = [(&'s str, Use<'s>)];

struct Expander<'s> {
    expansion: Expansion<'s>,
    /// By spelling, and whether that is the name of a rule, which backticks let look like anything.
    ids: IndexMap<(String, bool), NodeId>,
    /// For each node, how deep its symbols nest, and how many macros have led to it.
    depths: IdVec<NodeId, [usize; 2]>,
    /// The second of those for the nodes that are made now.
    generation: usize,
    bare: IndexSet<&'s str>,
    matches: IndexMap<(String, String), bool>,
    symbols: usize,
    bytes: usize,
}

impl<'s> Expansion<'s> {
    pub(crate) fn new(syntax: &'s Syntax<'s>) -> Result<Self, Message> {
        let lines = syntax.tokens.iter().filter_map(|line| match line.terminal {
            Some(Terminal::Bare(name)) => Some(name),
            _ => None,
        });
        let (nodes, definitions, inline_order, ids, depths, matches) = Default::default();
        let expansion = Self { syntax, nodes, definitions, inline_order };
        let bare = lines.collect();
        let mut expander =
            Expander { expansion, ids, depths, generation: 0, bare, matches, symbols: 0, bytes: 0 };
        syntax.rules.iter().enumerate().try_for_each(|(nth, rule)| expander.define(nth, rule))?;
        let mut done = 0;
        while done < expander.expansion.nodes.len() {
            expander.instantiate(NodeId::new(done))?;
            done += 1;
        }
        let inline_order = inlining::order(&expander.expansion.nodes)?;
        Ok(Self { inline_order, ..expander.expansion })
    }
}

impl<'s> Expander<'s> {
    fn define(&mut self, nth: usize, rule: &'s Rule<'s>) -> Result<(), Message> {
        let (name, syntax) = (rule.name.as_str(), self.expansion.syntax);
        let all = self.expansion.definitions.entry(name).or_default();
        let is_compatible = |other: &Rule<'_>| {
            [rule, other].iter().all(|each| !each.conditions.predicates.is_empty())
                && (other.parameters.len(), other.is_inline)
                    == (rule.parameters.len(), rule.is_inline)
        };
        if self.bare.contains(name)
            || all.last().is_some_and(|&at| !is_compatible(&syntax.rules[at]))
        {
            let text = format!("`{}` is defined twice", &syntax.text[rule.span.clone()]);
            return Err(Message::at(rule.span.clone(), text));
        }
        all.push(nth);
        if rule.parameters.is_empty() {
            self.node(Kind::Rule(name), &[], &rule.span)?;
        }
        Ok(())
    }

    fn instantiate(&mut self, id: NodeId) -> Result<(), Message> {
        let Node { kind: Kind::Rule(name), inner, .. } = &self.expansion.nodes[id] else {
            return Ok(());
        };
        let arguments = inner.clone();
        self.generation = self.depths[id][1] + 1;
        for nth in self.expansion.definitions[name].clone() {
            let rule = &self.expansion.syntax.rules[nth];
            self.bytes += if rule.is_level { 0 } else { rule.extent.len() };
            if self.bytes > 2 * MAX_FILE_BYTES {
                let text = format!(
                    "the instances of macros grow past the limit of {} MiB",
                    MAX_FILE_BYTES >> 19
                );
                return Err(Message::at(rule.span.clone(), text));
            }
            let scope: Vec<_> = rule.parameters.iter().copied().zip(arguments.clone()).collect();
            let part = |part: &'s TypePart<'s>| match part {
                TypePart::Text(text) => Ok(Typed::Text(text)),
                TypePart::Name(name) => {
                    Ok(argument(&scope, name).map_or(Typed::Text(name), Typed::Of))
                }
                TypePart::Of(symbol) => self.symbol(symbol, &scope).map(Typed::Of),
            };
            let ty = rule.ty.as_ref().map(|parts| parts.iter().map(part).collect()).transpose()?;
            let mut alternatives = Vec::new();
            for alternative @ Alternative { test, symbols, .. } in &rule.alternatives {
                if test.as_ref().map_or(Ok(true), |test| self.holds(test, &scope))? {
                    alternatives.push((alternative, self.symbols(symbols, &scope)?));
                }
            }
            self.expansion.nodes[id].bodies.push(Body { nth, rule, ty, alternatives });
        }
        Ok(())
    }

    fn holds(&mut self, test: &Test<'_>, scope: &Scope<'s>) -> Result<bool, Message> {
        let refuse = |text: String| Message::at(test.span.clone(), text);
        let Test { parameter, is_negated, is_regex, text: wanted, .. } = test;
        let unknown = || refuse(format!("`{parameter}` is no parameter of this rule"));
        let given = &self.expansion.nodes[argument(scope, parameter).ok_or_else(unknown)?.node];
        let Kind::Token(Terminal::Quoted(text)) = &given.kind else {
            return Err(refuse(format!(
                "a test needs a string, and `{parameter}` is `{}`",
                given.name
            )));
        };
        if !is_regex {
            return Ok((text == wanted) != *is_negated);
        }
        let key = (wanted.clone(), text.clone());
        if !self.matches.contains_key(&key) {
            if self.matches.len() == MAX_MATCHES {
                return Err(refuse(format!("more than {MAX_MATCHES} tests match a pattern")));
            }
            let limit = thompson::Config::new().nfa_size_limit(Some(MAX_PATTERN_BYTES));
            let regex = PikeVM::builder().thompson(limit).build(wanted);
            let regex = regex
                .map_err(|_| refuse("this regular expression is invalid, or too large".into()))?;
            self.matches.insert(key.clone(), regex.is_match(&mut regex.create_cache(), text));
        }
        Ok(self.matches[&key] != *is_negated)
    }

    fn symbols(
        &mut self,
        all: &'s [Symbol<'s>],
        scope: &Scope<'s>,
    ) -> Result<Vec<Use<'s>>, Message> {
        all.iter().map(|symbol| self.symbol(symbol, scope)).collect()
    }

    fn symbol(&mut self, symbol: &'s Symbol<'s>, scope: &Scope<'s>) -> Result<Use<'s>, Message> {
        let Symbol { span, mark, form } = symbol;
        let refuse = |text: String| Err(Message::at(span.clone(), text));
        self.symbols += 1;
        if self.symbols > MAX_ITEMS {
            return refuse(TooLarge::Items.to_string());
        }
        let (kind, inner) = match form {
            Form::Name(name, arguments) => {
                if let Some(given) = argument(scope, name).filter(|_| arguments.is_empty()) {
                    let mark = if *mark == Mark::Plain { given.mark } else { mark };
                    return Ok(Use { mark, span: span.clone(), ..given });
                }
                let rule = self.expansion.definitions.get(name.as_str());
                let count = rule.map(|all| self.expansion.syntax.rules[all[0]].parameters.len());
                match count {
                    Some(count) if count == arguments.len() => (Kind::Rule(name), &arguments[..]),
                    Some(count) => {
                        let (given, s) = (arguments.len(), if count == 1 { "" } else { "s" });
                        return refuse(format!("`{name}` takes {count} argument{s}, not {given}"));
                    }
                    None if arguments.is_empty() && self.bare.contains(name.as_str()) => {
                        (Kind::Token(Terminal::Bare(name)), &[][..])
                    }
                    None => {
                        return refuse(format!("no rule, macro or terminal is called `{name}`"));
                    }
                }
            }
            Form::Literal(terminal) => (Kind::Token(terminal.clone()), &[][..]),
            Form::Group(symbols) => (Kind::Group, &symbols[..]),
            Form::Repeat(item, sign) => (Kind::Repeat(*sign), std::slice::from_ref(&**item)),
            Form::Location(edge) => {
                let Syntax { token, location, .. } = self.expansion.syntax;
                if token.is_some() && location.is_none() {
                    return refuse("a location needs a `type Location` in `extern`".into());
                }
                (Kind::Location(*edge), &[][..])
            }
            Form::Error => (Kind::Error, &[][..]),
        };
        let inner = self.symbols(inner, scope)?;
        let named = inner.iter().find(|each| matches!(each.mark, Mark::Named(_)));
        if let Some(named) = named.filter(|_| kind == Kind::Group) {
            let text = "a symbol within a group can have no name; name the group";
            return Err(Message::at(named.span.clone(), text));
        }
        let node = self.node(kind, &inner, span)?;
        Ok(Use { node, mark, span: span.clone(), parameter: None, inner })
    }

    fn node(&mut self, kind: Kind<'s>, inner: &[Use<'s>], span: &Span) -> Result<NodeId, Message> {
        let too_large = || {
            let text = format!(
                "macros and groups nest more than {MAX_NESTING} deep here, or spell a symbol of more than {MAX_NAME_LENGTH} characters; does a macro use itself with a longer argument?"
            );
            Err(Message::at(span.clone(), text))
        };
        let nodes = &self.expansion.nodes;
        if inner.iter().map(|each| nodes[each.node].name.len()).sum::<usize>() > MAX_NAME_LENGTH {
            return too_large();
        }
        let spelled = inner.iter().map(|each| match (each.mark, &nodes[each.node].name) {
            (Mark::Plain, name) => name.clone(),
            (Mark::Chosen, name) => format!("<{name}>"),
            (Mark::Named(pattern), name) => format!("{pattern}:{name}"),
        });
        let spelled: Vec<_> = spelled.collect();
        let name = match &kind {
            Kind::Token(terminal) => terminal.to_string(),
            Kind::Rule(name) if inner.is_empty() => (*name).to_owned(),
            Kind::Rule(name) => format!("{name}<{}>", spelled.join(", ")),
            Kind::Group => format!("({})", spelled.join(" ")),
            Kind::Repeat(sign) => format!("{}{sign}", spelled[0]),
            Kind::Location(Edge::Start) => "@L".to_owned(),
            Kind::Location(Edge::End) => "@R".to_owned(),
            Kind::Error => "!".to_owned(),
        };
        let key = (name.clone(), matches!(kind, Kind::Rule(_)));
        if let Some(&id) = self.ids.get(&key) {
            return Ok(id);
        }
        let nesting = inner.iter().map(|each| self.depths[each.node][0] + 1).max().unwrap_or(0);
        if nesting > MAX_NESTING || self.generation > MAX_NESTING {
            return too_large();
        }
        let concrete = |each: &Use<'s>| Use {
            node: each.node,
            mark: each.mark,
            span: each.span.clone(),
            parameter: None,
            inner: Vec::new(),
        };
        let inner = inner.iter().map(concrete).collect();
        self.depths.push([nesting, self.generation]);
        let node = Node { name, span: span.clone(), kind, inner, bodies: Vec::new() };
        Ok(*self.ids.entry(key).or_insert(self.expansion.nodes.push(node)))
    }
}

/// What the parameter called `name` stands for, if there is one.
fn argument<'s>(scope: &Scope<'s>, name: &str) -> Option<Use<'s>> {
    let nth = scope.iter().position(|each| each.0 == name)?;
    Some(Use { parameter: Some(nth), ..scope[nth].1.clone() })
}
