//! Writes out options, groups and inline rules, as LALRPOP does before it builds its tables.

use super::ast::{Conditions, Terminal};
use super::nodes::{Expansion, Kind, NodeId, Use};
use crate::cli::read::builder::Builder;
use crate::cli::read::{GrammarFile, Message, Notation, SourcePlaces, Span};
use crate::collections::{IdVec, IndexMap};
use crate::grammar::{RuleId, RuleKind, Symbol, Token, TokenId};
use crate::limits::{MAX_ITEMS, TooLarge};

/// A symbol that stays.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Flat {
    Node(NodeId),
    /// One or more of it.
    List(NodeId),
}

type Ways = Vec<Vec<Flat>>;

struct Flattener<'a, 's> {
    expansion: &'a Expansion<'s>,
    /// 1 if all features are on, and 0 if none is.
    features: usize,
    inline: IdVec<NodeId, Ways>,
    size: usize,
    builder: Builder,
    rules: IndexMap<Flat, RuleId>,
    tokens: IndexMap<&'a Terminal<'s>, TokenId>,
}

/// The grammar with no feature on, or with all if it would then have no `pub` rule.
pub(crate) fn flatten(expansion: &Expansion<'_>) -> Result<GrammarFile, Message> {
    let Expansion { syntax, nodes, .. } = expansion;
    let mut public = syntax.rules.iter().filter(|rule| rule.visibility.is_some());
    let features = usize::from(public.all(|rule| rule.conditions.excludes[0]));
    let (inline, builder) = (IdVec::filled(Vec::new(), nodes.len()), Builder::new());
    let (rules, tokens) = Default::default();
    let mut this = Flattener { expansion, features, inline, size: 0, builder, rules, tokens };
    for line in syntax.tokens.iter().filter(|line| !line.conditions.excludes[features]) {
        line.terminal.iter().for_each(|terminal| _ = this.token(terminal, &line.span));
    }
    for &id in &expansion.inline_order {
        this.inline[id] = this.ways(Flat::Node(id))?.into_iter().flat_map(|each| each.1).collect();
    }
    for (id, node) in nodes.entries().filter(|each| each.1.inner.is_empty() && !each.1.is_inline())
    {
        if let Some(body) = node.bodies.iter().find(|body| this.has(&body.rule.conditions)) {
            let rule = this.rule(Flat::Node(id));
            body.rule.visibility.iter().for_each(|_| this.builder.add_start(rule));
        }
    }
    if this.builder.draft.starts.is_empty() {
        let text = "the grammar has a `pub` rule neither with no feature on nor with all";
        return Err(Message::at(syntax.header.span.clone(), text));
    }
    let mut done = 0;
    while let Some((&flat, &rule)) = this.rules.get_index(done) {
        done += 1;
        for (span, ways) in this.ways(flat)? {
            for way in ways {
                let symbols =
                    way.into_iter().map(|each| this.symbol(each)).collect::<Result<_, _>>()?;
                let places = SourcePlaces { span: span.clone(), ..SourcePlaces::default() };
                this.builder.add_alternative(rule, symbols, places);
            }
        }
    }
    let alternatives = syntax.rules.iter().flat_map(|rule| &rule.alternatives);
    let mut conditions = (syntax.rules.iter().map(|rule| &rule.conditions))
        .chain(alternatives.map(|alternative| &alternative.conditions));
    if conditions.any(|each| !each.predicates.is_empty()) {
        let text =
            format!("`#[cfg]` is read with {}", ["no feature on", "all features on"][features]);
        this.builder.notes.push(Message::general(text));
    }
    this.builder.drop_ambiguous_literals();
    this.builder.finish(Notation::Lalrpop)
}

impl<'a, 's> Flattener<'a, 's> {
    fn has(&self, conditions: &Conditions) -> bool {
        !conditions.excludes[self.features]
    }

    /// The ways to write each alternative of `flat`.
    fn ways(&mut self, flat: Flat) -> Result<Vec<(Span, Ways)>, Message> {
        let nodes = &self.expansion.nodes;
        let (Flat::Node(id) | Flat::List(id)) = flat;
        let (node, mut all) = (&nodes[id], Vec::new());
        let ways = match (flat, &node.kind) {
            (Flat::List(_), _) => {
                let items = self.choices(id);
                self.charge(2 * size(&items), &node.span)?;
                let longer = items.iter().map(|item| [&[flat], &item[..]].concat());
                items.iter().cloned().chain(longer).collect()
            }
            (_, Kind::Repeat('*')) => vec![Vec::new(), vec![Flat::List(node.inner[0].node)]],
            (_, Kind::Repeat(_)) => {
                [self.product(&node.inner, &node.span)?, vec![Vec::new()]].concat()
            }
            (_, Kind::Rule(_)) => {
                let body = node.bodies.iter().find(|body| self.has(&body.rule.conditions));
                for (written, symbols) in body.iter().flat_map(|body| &body.alternatives) {
                    if self.has(&written.conditions) {
                        all.push((written.span.clone(), self.product(symbols, &written.span)?));
                    }
                }
                return Ok(all);
            }
            _ => self.product(&node.inner, &node.span)?,
        };
        Ok(vec![(node.span.clone(), ways)])
    }

    fn choices(&self, id: NodeId) -> Ways {
        match &self.expansion.nodes[id] {
            node if node.is_inline() => self.inline[id].clone(),
            node if node.kind == Kind::Repeat('+') => vec![vec![Flat::List(node.inner[0].node)]],
            _ => vec![vec![Flat::Node(id)]],
        }
    }

    fn product(&mut self, symbols: &[Use<'_>], span: &Span) -> Result<Ways, Message> {
        let mut ways = vec![Vec::new()];
        for symbol in symbols {
            match &self.choices(symbol.node)[..] {
                [only] => {
                    self.charge((only.len() + 1).saturating_mul(ways.len()), span)?;
                    ways.iter_mut().for_each(|way| way.extend(only));
                }
                choices => {
                    let both = [
                        size(&ways).saturating_mul(choices.len()),
                        size(choices).saturating_mul(ways.len().max(1)),
                    ];
                    both.into_iter().try_for_each(|size| self.charge(size, span))?;
                    let longer = |way: &Vec<Flat>| {
                        choices.iter().map(|each| [&way[..], each].concat()).collect::<Ways>()
                    };
                    ways = ways.iter().flat_map(longer).collect();
                }
            }
        }
        Ok(ways)
    }

    fn charge(&mut self, size: usize, span: &Span) -> Result<(), Message> {
        self.size = self.size.saturating_add(size);
        if self.size > 8 * MAX_ITEMS {
            let text = format!("with inline rules and options written out, {}", TooLarge::Items);
            return Err(Message::at(span.clone(), text));
        }
        Ok(())
    }

    fn rule(&mut self, flat: Flat) -> RuleId {
        let (Flat::Node(id) | Flat::List(id)) = flat;
        let node = &self.expansion.nodes[id];
        let (name, kind) = match flat {
            Flat::Node(_) => (node.plain_name(), RuleKind::Written),
            Flat::List(_) => (format!("{}+", node.plain_name()), RuleKind::List),
        };
        *self
            .rules
            .entry(flat)
            .or_insert_with(|| self.builder.add_rule(&name, kind, node.span.clone()))
    }

    fn token(&mut self, terminal: &'a Terminal<'s>, span: &Span) -> TokenId {
        let token = match terminal {
            Terminal::Quoted(text) => {
                Token { literal: Some(text.clone()), ..Token::named(terminal.to_string()) }
            }
            Terminal::Regex(pattern) => Token::named(format!("r\"{pattern}\"")),
            Terminal::Bare(name) => Token::named(*name),
        };
        *self.tokens.entry(terminal).or_insert_with(|| self.builder.add_token(token, span.clone()))
    }

    fn symbol(&mut self, flat: Flat) -> Result<Symbol, Message> {
        let Flat::Node(id) = flat else { return Ok(Symbol::Rule(self.rule(flat))) };
        let node = &self.expansion.nodes[id];
        Ok(match &node.kind {
            Kind::Token(terminal) => {
                if !self.tokens.contains_key(terminal) && self.expansion.syntax.catch_all.is_none()
                {
                    return Err(self.expansion.undeclared(id));
                }
                Symbol::Token(self.token(terminal, &node.span))
            }
            Kind::Error => {
                let known = self.builder.draft.error;
                let error = known.unwrap_or_else(|| {
                    self.builder.add_token(Token::named("error"), node.span.clone())
                });
                Symbol::Token(*self.builder.draft.error.insert(error))
            }
            _ => Symbol::Rule(self.rule(flat)),
        })
    }
}

impl Expansion<'_> {
    /// The refusal of a terminal that has no line.
    pub(crate) fn undeclared(&self, id: NodeId) -> Message {
        let text = match self.syntax.token {
            Some(_) => "this terminal has no pattern in the `enum` of `extern`",
            None => "this terminal is not in `match`, which has no `_`",
        };
        Message::at(self.nodes[id].span.clone(), text)
    }
}

fn size(ways: &[Vec<Flat>]) -> usize {
    ways.iter().map(|way| way.len() + 1).sum()
}
