//! A grammar with its names resolved and its macros instantiated.

use super::ast::{Alternative, Edge, Mark, Rule, Syntax, Terminal};
use crate::cli::read::Span;
use crate::collections::{IdVec, IndexMap};
use crate::id_type;

id_type! {
    /// A symbol without parameters. Those that are spelled alike are one.
    pub(crate) NodeId
}

pub(crate) struct Expansion<'s> {
    pub syntax: &'s Syntax<'s>,
    /// Each comes after its `inner` ones.
    pub nodes: IdVec<NodeId, Node<'s>>,
    /// Where each name is among the file's rules. Under `#[cfg]`, a name may have several.
    pub definitions: IndexMap<&'s str, Vec<usize>>,
    /// The inline nodes, in the order in which LALRPOP substitutes them: each after those in it.
    pub inline_order: Vec<NodeId>,
}

pub(crate) struct Node<'s> {
    /// As LALRPOP spells it, which decides the order of substitution.
    pub name: String,
    /// Its definition, or else its first use.
    pub span: Span,
    pub kind: Kind<'s>,
    /// The symbols of a group, the item of a repetition, or the arguments of a macro.
    pub inner: Vec<Use<'s>>,
    /// Of a rule or an instance of a macro, one for each definition.
    pub bodies: Vec<Body<'s>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Kind<'s> {
    Token(Terminal<'s>),
    Rule(&'s str),
    Group,
    Repeat(char),
    Location(Edge),
    Error,
}

/// A symbol at one place.
#[derive(Clone)]
pub(crate) struct Use<'s> {
    pub node: NodeId,
    pub mark: &'s Mark,
    pub span: Span,
    /// The parameter that stands here for the node.
    pub parameter: Option<usize>,
    /// The node's inner symbols as they stand here, with parameters; empty for those of the node.
    pub inner: Vec<Use<'s>>,
}

pub(crate) struct Body<'s> {
    /// Its place among the file's rules.
    pub nth: usize,
    pub rule: &'s Rule<'s>,
    pub ty: Option<Vec<Typed<'s>>>,
    /// The alternatives whose tests hold.
    pub alternatives: Vec<(&'s Alternative<'s>, Vec<Use<'s>>)>,
}

/// A part of a declared type.
pub(crate) enum Typed<'s> {
    Text(&'s str),
    Of(Use<'s>),
}

impl<'s> Node<'s> {
    /// Its name in the grammar written out, where the third level of `Expr` is `Expr#3`.
    pub fn plain_name(&self) -> String {
        self.name.replace('`', "#")
    }

    pub fn is_inline(&self) -> bool {
        match self.kind {
            Kind::Rule(_) => self.bodies.first().is_some_and(|body| body.rule.is_inline),
            Kind::Group | Kind::Repeat('?' | '*') | Kind::Location(_) => true,
            Kind::Token(_) | Kind::Repeat(_) | Kind::Error => false,
        }
    }

    /// The sequences of symbols that it is written with.
    pub fn sequences(&self) -> impl Iterator<Item = &[Use<'s>]> {
        let own = matches!(self.kind, Kind::Group | Kind::Repeat(_)).then_some(&self.inner[..]);
        let alternatives = self.bodies.iter().flat_map(|body| &body.alternatives);
        own.into_iter().chain(alternatives.map(|alternative| &alternative.1[..]))
    }
}

impl<'s> Expansion<'s> {
    pub fn inner<'a>(&'a self, symbol: &'a Use<'s>) -> &'a [Use<'s>] {
        if symbol.inner.is_empty() { &self.nodes[symbol.node].inner } else { &symbol.inner }
    }
}

/// Which of `symbols` make the value of their sequence: those that are marked, or else all.
pub(crate) fn selected(symbols: &[Use<'_>]) -> Vec<bool> {
    let is_marked = |symbol: &Use<'_>| *symbol.mark != Mark::Plain;
    let takes_all = !symbols.iter().any(is_marked);
    symbols.iter().map(|symbol| takes_all || is_marked(symbol)).collect()
}
