//! What the converter learns from the grammar written out, and from its table.

use crate::automaton::Method;
use crate::cli::read::lalrpop::Expansion;
use crate::cli::read::lalrpop::nodes::{Node, NodeId};
use crate::cli::read::{GrammarFile, Message};
use crate::collections::{IndexMap, IndexSet};
use crate::explain::{self, Dialect, Lint, Options, Place};
use crate::grammar::Symbol;
use crate::table::Construction;

pub(super) struct Plain {
    /// The rules that `!` can follow. The tables skip a step that only passes a value on, and
    /// recovery would then resume after a symbol that has not become such a rule.
    pub before_error: IndexSet<NodeId>,
    /// The rules that match nothing, at least with some features. LALRPOP takes those, and
    /// `grammar!` only with an alternative for a token that never comes.
    pub barren: IndexSet<NodeId>,
}

impl Plain {
    /// Warns of what the macro will refuse, which LALRPOP would not have taken either.
    pub fn new(
        expansion: &Expansion<'_>,
        file: GrammarFile,
        warnings: &mut Vec<Message>,
    ) -> Result<Self, Message> {
        let built = Construction::new(file.grammar, Method::default());
        let built = built.map_err(|limit| Message { text: limit.to_string(), span: None })?;
        let Construction { grammar, analysis, .. } = &built;
        let options = Options { allowed: &Lint::ALL, ..Options::new(Dialect::Macro) };
        for error in explain::check(&built, &options).into_iter().filter(|each| each.is_error()) {
            let span = match error.place {
                Place::Rule(rule) if !grammar.is_productive(rule) => continue,
                Place::Source(source) => Some(file.places.sources[source].span.clone()),
                _ => None,
            };
            let text = format!(
                "`grammar!` will refuse this, and `lr check` says more: {}",
                error.headline
            );
            warnings.push(Message { text, span });
        }

        let rules = || expansion.nodes.entries().filter(|each| !each.1.bodies.is_empty());
        let ids: IndexMap<_, _> = rules().map(|(id, node)| (node.plain_name(), id)).collect();
        let node = |rule| ids.get(grammar.name(Symbol::Rule(rule))).copied();
        let begins_with_error = |symbol| match (symbol, grammar.draft().error) {
            (Symbol::Token(token), error) => Some(token) == error,
            (Symbol::Rule(rule), error) => {
                error.is_some_and(|it| analysis.first(rule).contains(it))
            }
        };
        let pairs = grammar.alternatives().iter().flat_map(|each| each.symbols.windows(2));
        let before_error =
            pairs.filter(|pair| begins_with_error(pair[1])).filter_map(|pair| pair[0].rule());
        let barren = grammar
            .draft()
            .rules
            .ids()
            .filter(|&rule| !grammar.is_productive(rule))
            .filter_map(node);
        let may_be_bare = |node: &Node<'_>| {
            node.bodies.iter().any(|body| {
                body.alternatives.iter().all(|each| !each.0.conditions.predicates.is_empty())
            })
        };
        let is_there = |id: &NodeId| {
            expansion.nodes[*id].bodies.iter().any(|body| !body.rule.conditions.excludes[0])
        };
        Ok(Self {
            before_error: before_error.filter_map(node).collect(),
            barren: barren
                .filter(is_there)
                .chain(rules().filter(|each| may_be_bare(each.1)).map(|each| each.0))
                .collect(),
        })
    }
}
