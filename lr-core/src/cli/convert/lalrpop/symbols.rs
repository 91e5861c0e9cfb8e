//! Writes symbols, so that each has LALRPOP's value wherever that is read.

use super::Writer;
use super::usage::Need;
use crate::cli::read::lalrpop::ast::Edge;
use crate::cli::read::lalrpop::nodes::{Kind, NodeId, Use, selected};

/// An inline rule that the module adds.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Helper {
    Location(Edge),
    /// `!` with its value.
    Recovery,
    /// A symbol without its value.
    Unread,
    /// A group that needs an action.
    Group(NodeId),
}

/// The instance of a macro that is being written, and the names of its parameters.
pub(super) type Scope<'a> = Option<(NodeId, &'a [String])>;

pub(super) struct Written {
    pub text: String,
    pub has_value: bool,
}

impl Writer<'_, '_> {
    pub(super) fn helper(&mut self, helper: Helper) -> String {
        let wish = match helper {
            Helper::Location(Edge::Start) => "L",
            Helper::Location(Edge::End) => "R",
            Helper::Recovery => "Recovery",
            Helper::Unread => "Unread",
            Helper::Group(_) => "Group",
        };
        self.needs_session |= matches!(helper, Helper::Location(_) | Helper::Recovery);
        self.helpers.entry(helper).or_insert_with(|| self.names.symbols.fresh(wish, "")).clone()
    }

    pub(super) fn symbol(&mut self, symbol: &Use<'_>, is_read: bool, scope: Scope<'_>) -> Written {
        let expansion = self.expansion;
        let valued = |text| Written { text, has_value: true };
        if let (Some(nth), Some((owner, names))) = (symbol.parameter, scope) {
            let is_read = self.usage.parameters[owner][nth] == Need::Value;
            return Written { text: names[nth].clone(), ..self.symbol(symbol, is_read, None) };
        }
        let inner = expansion.inner(symbol);
        match &expansion.nodes[symbol.node].kind {
            Kind::Token(terminal) => {
                let token = &self.names.tokens[terminal];
                let name = token.name.as_ref().filter(|_| is_read || token.literal.is_none());
                let has_value = match self.syntax.token {
                    None => name.is_some(),
                    Some(_) => self.has_payload(symbol.node),
                };
                Written {
                    text: name.or(token.literal.as_ref()).cloned().unwrap_or_default(),
                    has_value,
                }
            }
            Kind::Location(edge) if is_read => valued(self.helper(Helper::Location(*edge))),
            Kind::Location(_) => Written { text: "()".into(), has_value: false },
            Kind::Error if is_read => valued(self.helper(Helper::Recovery)),
            Kind::Error => valued("error".into()),
            Kind::Group => self.group(symbol, is_read, scope),
            &Kind::Repeat(sign) => {
                let is_read = self.usage.reads_item(inner[0].node, sign, is_read);
                let item = self.symbol(&inner[0], is_read, scope).text;
                // `X*?` and `X++` mean something else in `grammar!`.
                valued(if item.ends_with(['?', '*', '+']) {
                    format!("({item}){sign}")
                } else {
                    format!("{item}{sign}")
                })
            }
            Kind::Rule(_) => {
                let needs = inner.iter().zip(self.usage.parameters[symbol.node].clone());
                let needed = needs.filter(|each| each.1 != Need::Nothing);
                let arguments: Vec<_> = needed
                    .map(|(each, need)| self.symbol(each, need == Need::Value, scope).text)
                    .collect();
                Written {
                    text: applied(&self.callees[symbol.node], &arguments),
                    has_value: !self.types.is_unit(symbol.node),
                }
            }
        }
    }

    /// Here a group's value is that of the symbols that have one, and in LALRPOP of those selected.
    fn group(&mut self, group: &Use<'_>, is_read: bool, scope: Scope<'_>) -> Written {
        let inner = self.expansion.inner(group);
        let chosen = selected(inner);
        let is_tuple = chosen.iter().filter(|&&each| each).count() > 1;
        let (mut words, mut has_value, mut needs_action) = (Vec::new(), false, false);
        for (at, (symbol, is_chosen)) in inner.iter().zip(chosen).enumerate() {
            let is_wanted = is_read && is_chosen;
            let written = match self.expansion.nodes[symbol.node].kind {
                Kind::Location(_) if !is_wanted => continue,
                Kind::Location(edge) => {
                    let (tests, edge) = self.locations.choose(inner, at, edge, true);
                    needs_action |= !tests.is_empty();
                    Written { text: self.helper(Helper::Location(edge)), has_value: true }
                }
                _ => self.symbol(symbol, is_wanted, scope),
            };
            needs_action |= is_wanted && is_tuple && !written.has_value;
            let is_in_the_way = is_read && !is_chosen && written.has_value;
            has_value |= written.has_value && !is_in_the_way;
            words.push((written.text, is_in_the_way));
        }
        if needs_action {
            return Written { text: self.helper(Helper::Group(group.node)), has_value: true };
        }
        let words = words.into_iter().map(|(text, is_in_the_way)| match is_in_the_way {
            true => applied(&self.helper(Helper::Unread), &[text]),
            false => text,
        });
        Written { text: format!("({})", words.collect::<Vec<_>>().join(" ")), has_value }
    }
}

/// `name<arguments>`, or the name alone.
pub(super) fn applied(name: &str, arguments: &[impl std::borrow::Borrow<str>]) -> String {
    if arguments.is_empty() { name.to_owned() } else { format!("{name}<{}>", arguments.join(", ")) }
}
