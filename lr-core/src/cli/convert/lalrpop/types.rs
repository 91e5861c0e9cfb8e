//! The type of each symbol, as LALRPOP infers it.

use crate::cli::read::Message;
use crate::cli::read::lalrpop::Expansion;
use crate::cli::read::lalrpop::ast::{Matcher, TypePart};
use crate::cli::read::lalrpop::nodes::{Body, Kind, NodeId, Typed, Use, selected};
use crate::cli::read::rust;
use crate::collections::{IdVec, IndexMap, IndexSet};

/// The characters in one type.
const MAX_LENGTH: usize = 2_000;

pub(super) struct Types {
    pub location: String,
    pub token: String,
    pub error: String,
    option: &'static str,
    list: &'static str,
    of: IdVec<NodeId, Option<String>>,
    /// The terminals of another lexer whose value is the token itself.
    whole: IndexSet<NodeId>,
}

/// A type, or the nodes whose types it waits for.
type Inferred = Result<String, Vec<NodeId>>;

impl Types {
    pub fn new(expansion: &Expansion<'_>) -> Result<Self, Message> {
        let Expansion { syntax, nodes, .. } = expansion;
        let imports =
            |name| syntax.preamble.iter().any(|line| rust::words(line.1).any(|word| word == name));
        let has_glob = syntax.preamble.iter().any(|line| line.1.contains('*'));
        // A name that the file does not write as a type may mean something else, or nothing.
        let writes = |name: &str| {
            let mut types = syntax.rules.iter().filter_map(|rule| rule.ty.as_ref());
            types.any(|ty| matches!(ty[..], [TypePart::Text(first), ..] if first == name))
        };
        let has_option = !imports("Option") && (!has_glob || writes("Option"));
        let has_list = !imports("Vec") && writes("Vec");
        let default_location = if syntax.token.is_some() { "()" } else { "usize" };
        let location = syntax.location.as_deref().filter(|_| syntax.token.is_some());
        let mut types = Self {
            location: location.unwrap_or(default_location).to_owned(),
            token: syntax.token.clone().unwrap_or("Token<'input>".into()),
            error: syntax.error.clone().unwrap_or("&'static str".into()),
            option: if has_option { "Option" } else { "::core::option::Option" },
            list: if has_list { "Vec" } else { "alloc::vec::Vec" },
            of: IdVec::filled(None, nodes.len()),
            whole: IndexSet::default(),
        };
        let payloads: IndexMap<_, _> = (syntax.tokens.iter())
            .filter_map(|line| Some((line.terminal.as_ref()?, &line.matcher)))
            .collect();
        let mut waiting: IdVec<NodeId, Vec<NodeId>> = IdVec::filled(Vec::new(), nodes.len());
        let mut pending: Vec<_> = nodes.ids().rev().collect();
        let mut has_waited = IdVec::filled(false, nodes.len());
        while let Some(id) = pending.pop() {
            let node = &nodes[id];
            let inferred = match &node.kind {
                _ if types.of[id].is_some() => continue,
                Kind::Token(_) if syntax.token.is_none() => Ok("&'input str".to_owned()),
                Kind::Token(terminal) => Ok(match payloads.get(terminal) {
                    Some(Matcher::Foreign { types, .. }) if !types.is_empty() => tuple(types),
                    _ => {
                        types.whole.insert(id);
                        types.token.clone()
                    }
                }),
                Kind::Location(_) => Ok(types.location.clone()),
                Kind::Error => Ok(types.with_arguments("lalrpop_util::ErrorRecovery")),
                Kind::Group | Kind::Repeat(_) => {
                    types.compound(expansion, &node.kind, &node.inner, &[])
                }
                Kind::Rule(_) => types.body(expansion, &node.bodies[0], &[]),
            };
            match inferred {
                Ok(ty) if ty.len() > MAX_LENGTH => {
                    let text = format!("the type of this has more than {MAX_LENGTH} characters");
                    return Err(Message::at(node.span.clone(), text));
                }
                Ok(ty) => {
                    types.of[id] = Some(ty);
                    pending.append(&mut waiting[id]);
                }
                Err(_) if std::mem::replace(&mut has_waited[id], true) => {}
                Err(others) => others.into_iter().for_each(|other| waiting[other].push(id)),
            }
        }
        let bodies = nodes.iter().flat_map(|node| &node.bodies);
        let untyped = bodies.filter(|body| types.body(expansion, body, &[]).is_err());
        let has_only_actions =
            |body: &Body<'_>| body.alternatives.iter().all(|each| each.0.action.is_some());
        match untyped.min_by_key(|body| (body.ty.is_some(), !has_only_actions(body))) {
            Some(Body { rule, .. }) => {
                let name = &syntax.text[rule.span.clone()];
                let text = format!(
                    "the type of `{name}` cannot be inferred; write it, as in `{name}: Type = …`"
                );
                Err(Message::at(rule.span.clone(), text))
            }
            None => Ok(types),
        }
    }

    /// `name<Location, Token, Error>`.
    pub fn with_arguments(&self, name: &str) -> String {
        format!("{name}<{}, {}, {}>", self.location, self.token, self.error)
    }

    pub fn of(&self, node: NodeId) -> &str {
        self.of[node].as_deref().unwrap_or("()")
    }

    pub fn is_whole_token(&self, node: NodeId) -> bool {
        self.whole.contains(&node)
    }

    pub fn is_unit(&self, node: NodeId) -> bool {
        is_unit(self.of(node))
    }

    /// The type of `body`, with these names for those of its `parameters`; `None` for `()`.
    pub fn of_body(
        &self,
        expansion: &Expansion<'_>,
        body: &Body<'_>,
        parameters: &[String],
    ) -> Option<String> {
        self.body(expansion, body, &[]).ok().filter(|ty| !is_unit(ty))?;
        self.body(expansion, body, parameters).ok()
    }

    fn body(&self, expansion: &Expansion<'_>, body: &Body<'_>, parameters: &[String]) -> Inferred {
        if let Some(parts) = &body.ty {
            let part = |part: &Typed<'_>| match part {
                Typed::Text(text) => Ok((*text).to_owned()),
                Typed::Of(symbol) => self.symbol(
                    expansion,
                    symbol,
                    if symbol.parameter.is_some() { parameters } else { &[] },
                ),
            };
            return all(parts.iter().map(part)).map(|parts| parts.concat());
        }
        let mut awaited = Vec::new();
        for (_, symbols) in body.alternatives.iter().filter(|each| each.0.action.is_none()) {
            match self.compound(expansion, &Kind::Group, symbols, parameters) {
                Ok(ty) => return Ok(ty),
                Err(nodes) => awaited.extend(nodes),
            }
        }
        Err(awaited)
    }

    fn symbol(
        &self,
        expansion: &Expansion<'_>,
        symbol: &Use<'_>,
        parameters: &[String],
    ) -> Inferred {
        match (
            symbol.parameter.and_then(|nth| parameters.get(nth)),
            &expansion.nodes[symbol.node].kind,
        ) {
            (Some(name), _) => Ok(name.clone()),
            (None, kind @ (Kind::Group | Kind::Repeat(_))) if !parameters.is_empty() => {
                self.compound(expansion, kind, expansion.inner(symbol), parameters)
            }
            _ => self.of[symbol.node].clone().ok_or_else(|| vec![symbol.node]),
        }
    }

    fn compound(
        &self,
        expansion: &Expansion<'_>,
        kind: &Kind<'_>,
        inner: &[Use<'_>],
        parameters: &[String],
    ) -> Inferred {
        let chosen = inner.iter().zip(selected(inner)).filter(|each| each.1);
        let ty = tuple(&all(chosen.map(|each| self.symbol(expansion, each.0, parameters)))?);
        Ok(match kind {
            Kind::Repeat('?') => format!("{}<{ty}>", self.option),
            Kind::Repeat(_) => format!("{}<{ty}>", self.list),
            _ => ty,
        })
    }
}

fn is_unit(ty: &str) -> bool {
    ty.chars().filter(|&c| c != ' ').eq("()".chars())
}

fn all(types: impl Iterator<Item = Inferred>) -> Result<Vec<String>, Vec<NodeId>> {
    let (mut known, mut awaited) = (Vec::new(), Vec::new());
    types.for_each(|ty| ty.map_or_else(|nodes| awaited.extend(nodes), |ty| known.push(ty)));
    if awaited.is_empty() { Ok(known) } else { Err(awaited) }
}

/// The one part, or else a tuple.
pub(super) fn tuple(parts: &[String]) -> String {
    if let [only] = parts { only.clone() } else { format!("({})", parts.join(", ")) }
}
