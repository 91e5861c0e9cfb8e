//! Writes the header, and what LALRPOP's callers use: an `XParser` for each `pub` rule.

use super::layout::{Text, WIDTH, filled, new_line};
use super::symbols::applied;
use super::{Writer, names};
use crate::cli::read::lalrpop::ast::Terminal;
use crate::cli::read::lalrpop::nodes::{Body, NodeId};
use crate::cli::read::rust;
use std::borrow::Borrow;

const RUNTIME: &str = "lr_runtime::lalrpop";
const PARSE_ERROR: &str = "lalrpop_util::ParseError";

impl Writer<'_, '_> {
    /// The header's own parameters, which a caller passes.
    fn own_parameters(&self) -> Vec<(String, String)> {
        let own = self.syntax.header.parameters.iter();
        own.map(|(name, ty)| ((*name).to_owned(), ty.clone())).collect()
    }

    /// Those, with the text and the session if actions need them.
    fn parameters(&self) -> Vec<(String, String)> {
        let mut all = self.own_parameters();
        let alternatives = self.syntax.rules.iter().flat_map(|rule| &rule.alternatives);
        let mut words = alternatives
            .filter_map(|each| each.action.as_ref())
            .flat_map(|action| rust::words(action.code));
        if self.syntax.token.is_none() && words.any(|word| word == "input") {
            all.push(("input".into(), "&'input str".into()));
        }
        if self.needs_session {
            all.push((self.session(), self.types.with_arguments(&format!("&{RUNTIME}::Session"))));
        }
        all
    }

    fn bounds(&self) -> String {
        self.syntax
            .header
            .bounds
            .as_ref()
            .map_or(String::new(), |bounds| format!(" where {bounds}"))
    }

    pub(super) fn header(&self) -> Text {
        let (header, mut out) = (&self.syntax.header, Text::at_depth(1));
        let mut notes = header.notes.clone();
        notes.above.retain(|note| !note.is_empty());
        out.notes(&notes);
        out.line("#[allow(unused_rules, unused_tokens, unused_variables, clippy::all)]");
        let head = format!("parser {}", applied(&self.names.fresh("Rules"), &header.generics));
        let parameters = declarations(&self.parameters());
        let head = listed(&head, ["(", ")"], &parameters);
        out.beside(&notes, &format!("{head}{};", self.bounds()));
        out.blank();
        out.line(&format!("type Error = {};", self.types.with_arguments(PARSE_ERROR)));
        out
    }

    pub(super) fn callers(&self, out: &mut Text) {
        let nodes = &self.expansion.nodes;
        for (id, node) in nodes.entries() {
            node.bodies.iter().for_each(|body| self.parser(out, id, body));
        }
        out.blank();
        if self.release.sorts_tokens() {
            let mut terminals: Vec<_> = self.names.tokens.keys().collect();
            terminals.sort();
            out.line("/// The order in which errors list tokens.");
            constant(out, &self.names.fresh("EXPECTED"), terminals.into_iter().map(Some));
        }
        if self.syntax.token.is_some() {
            self.item_trait(out)
        } else {
            self.token_order(out)
        }
        let function = self.names.fresh("parse_error");
        out.blank();
        out.line(&format!(
            "fn {function}<L, T, E>(fault: {RUNTIME}::Fault<L, T, E>) -> {PARSE_ERROR}<L, T, E> {{
    use lalrpop_util::ParseError as To;
    use {RUNTIME}::Fault;
    match fault {{
        Fault::InvalidToken {{ location }} => To::InvalidToken {{ location }},
        Fault::UnrecognizedEof {{ location, expected }} => To::{} {{ location, expected }},
        Fault::UnrecognizedToken {{ token, expected }} => To::UnrecognizedToken {{ token, expected }},
        Fault::User {{ error }} => To::User {{ error }},
    }}
}}",
            self.release.early_end()
        ));
    }

    fn parser(&self, out: &mut Text, id: NodeId, body: &Body<'_>) {
        let Some(visibility) = &body.rule.visibility else { return };
        let (rule, header) = (&body.rule.name, &self.syntax.header);
        let name = format!("{}Parser", rule.trim_start_matches("r#"));
        let [session, rules, fail, parser] =
            ["session", "Rules", "parse_error", "parser"].map(|wish| self.names.fresh(wish));
        let (mut generics, mut parameters) =
            (header.generics.clone(), declarations(&self.own_parameters()));
        let types: Vec<_> =
            generics.iter().copied().filter(|each| !each.starts_with('\'')).collect();
        let [item, items, tokens] = ["Item", "Items", "tokens"].map(|wish| self.names.fresh(wish));
        let bounds = [
            format!("{item}: {}", self.types.with_arguments(&format!("{RUNTIME}::Item"))),
            format!("{items}: IntoIterator<Item = {item}>"),
        ];
        let order = match (self.release.sorts_tokens(), &self.syntax.token) {
            (true, _) => self.names.fresh("EXPECTED"),
            (false, None) => self.names.fresh("TOKENS"),
            (false, Some(_)) => "&[]".into(),
        };
        let run = if self.syntax.token.is_some() {
            generics.extend(bounds.iter().map(String::as_str));
            parameters.push(format!("{tokens}: {items}"));
            format!("parse_tokens({parser}, {tokens}, {order}, {fail})")
        } else {
            generics.insert(0, "'input");
            parameters.push("input: &'input str".into());
            format!("parse({parser}, input, {}, {order}, {fail})", self.names.fresh("token"))
        };
        parameters.insert(0, "&self".into());
        let arguments = self
            .parameters()
            .into_iter()
            .map(|each| if each.0 == session { format!("&{session}") } else { each.0 });
        let value = self.types.of_body(self.expansion, body, &[]).unwrap_or("()".into());
        let lines = [
            format!("{visibility} const fn new() -> Self {{"),
            "    Self".into(),
            "}\n".into(),
            "/// Parses all of the input.".into(),
            format!(
                "{} -> ::core::result::Result<{value}, {}>{} {{",
                listed(
                    &listed(&format!("{visibility} fn parse"), ["<", ">"], &generics),
                    ["(", ")"],
                    &parameters
                ),
                self.types.with_arguments(PARSE_ERROR),
                self.bounds()
            ),
            format!("    let {session} = {RUNTIME}::Session::new();"),
            format!(
                "    let {parser} = {}::{}({});",
                if types.is_empty() { rules } else { applied(&format!("{rules}::"), &types) },
                names::function(&self.callees[id]),
                arguments.collect::<Vec<_>>().join(", ")
            ),
            format!("    {session}.{run}"),
            "}".into(),
        ];
        out.blank();
        out.line(&format!("/// The parser of `{rule}`."));
        out.conditions(&body.rule.conditions);
        out.line(
            "#[allow(dead_code, non_camel_case_types)]\n#[derive(Clone, Copy, Debug, Default)]",
        );
        out.line(&format!("{visibility} struct {name};"));
        out.blank();
        out.conditions(&body.rule.conditions);
        out.line("#[allow(dead_code, clippy::all)]");
        out.line(&format!("impl {name} {{"));
        out.depth += 1;
        out.line("/// A parser, which costs nothing to make.");
        lines.iter().for_each(|line| out.line(line));
        out.depth -= 1;
        out.line("}");
    }

    /// LALRPOP's bound on the lexer's items, which callers that are generic over those must name.
    fn item_trait(&self, out: &mut Text) {
        let (mut generics, bounds) = (self.syntax.header.generics.clone(), self.bounds());
        // LALRPOP's names begin with more underscores than the file has in a row.
        let longest = self.syntax.text.split(|c| c != '_').map(str::len).max().unwrap_or(0);
        let name = applied(&format!("{}ToTriple", "_".repeat(longest.max(1) + 1)), &generics);
        let item = self.names.fresh("Item");
        let bound = self.types.with_arguments(&format!("{RUNTIME}::Item"));
        let own = format!("{item}: {bound}");
        generics.push(&own);
        out.line("/// What the parsers take as a token, under LALRPOP's name.");
        out.line("#[allow(dead_code, private_bounds, unreachable_pub)]");
        out.line(&format!("pub trait {name}: {bound}{bounds} {{}}"));
        out.line(&format!("{} {name} for {item}{bounds} {{}}", applied("impl", &generics)));
    }

    /// The tokens as LALRPOP numbers them.
    fn token_order(&self, out: &mut Text) {
        let mut entries: Vec<_> = self
            .entries
            .iter()
            .filter(|entry| entry.line.is_some() || entry.terminal.is_some())
            .collect();
        entries.sort_by_key(|entry| (entry.rank, entry.text));
        let [all, token] = ["TOKENS", "token"].map(|wish| self.names.fresh(wish));
        out.line("pub(crate) use lalrpop_util::lexer::Token;");
        out.blank();
        out.line("/// The tokens by their numbers, with the skips among them.");
        constant(out, &all, entries.iter().map(|entry| entry.terminal));
        out.line(&format!(
            "fn {token}<'input>(name: &str, text: &'input str) -> Token<'input> {{
    Token({all}.iter().position(|each| *each == name).unwrap_or({all}.len()), text)
}}"
        ));
    }
}

/// The list of `terminals` as errors name them.
fn constant<'t>(
    out: &mut Text,
    name: &str,
    terminals: impl Iterator<Item = Option<&'t Terminal<'t>>>,
) {
    let names = terminals.map(|terminal| terminal.map(Terminal::to_string).unwrap_or_default());
    let names: Vec<_> = names.map(|name| format!("{name:?},")).collect();
    out.line(&format!("const {name}: &[&str] = &[\n    {}\n];", filled(&names, 1)));
    out.blank();
}

fn declarations(parameters: &[(String, String)]) -> Vec<String> {
    parameters.iter().map(|(name, ty)| format!("{name}: {ty}")).collect()
}

/// `head` and any `items` in `brackets`, one step in, and on one line if that is short.
fn listed(head: &str, [open, close]: [&str; 2], items: &[impl Borrow<str>]) -> String {
    let line = items.join(", ");
    if items.is_empty() {
        head.to_owned()
    } else if head.lines().last().map_or(0, str::len) + line.len() + 30 <= WIDTH {
        format!("{head}{open}{line}{close}")
    } else {
        let lines: String =
            items.iter().map(|each| format!("{}{},", new_line(2), each.borrow())).collect();
        format!("{head}{open}{lines}{}{close}", new_line(1))
    }
}
