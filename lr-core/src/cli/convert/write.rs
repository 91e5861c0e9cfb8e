//! Prints the module.

use super::names::Names;
use super::plan::Plan;
use crate::automaton::Method;
use crate::cli::read::GrammarFile;
use crate::collections::{Id, IndexMap};
use crate::explain::Lint;
use crate::grammar::{Alternative, Associativity, TokenId};
use crate::table::ConflictCounts;
use std::collections::BTreeMap;

const LINE_WIDTH: usize = 100;

pub(super) struct Module<'a> {
    pub file: &'a GrammarFile,
    pub text: &'a str,
    pub origin: &'a str,
    pub plan: &'a Plan,
    pub names: Names,
    pub method: Method,
    pub conflicts: ConflictCounts,
    pub allowed: Vec<Lint>,
    pub allows_ambiguity: bool,
}

impl Module<'_> {
    pub fn source(&self) -> String {
        let mut lines = comment("", &format!("Converted from {} by `lr convert`.", self.origin));
        lines.push(USAGE.to_owned());
        self.token_enum(&mut lines);
        lines.push("\nlr_runtime::grammar! {".to_owned());
        self.header(&mut lines);
        self.tokens(&mut lines);
        self.precedence(&mut lines);
        self.rules(&mut lines);
        lines.push("}\n".to_owned());
        lines.join("\n")
    }

    /// The tokens that a lexer may give, also those that no rule uses.
    fn lexical_tokens(&self) -> impl Iterator<Item = TokenId> {
        let (written, error) = (self.file.grammar.tokens().ids(), self.file.grammar.draft().error);
        written
            .filter(move |&token| token != TokenId::END && Some(token) != error)
            .chain(self.plan.end)
    }

    fn aliases(&self) -> IndexMap<TokenId, &str> {
        let strings = self.file.aliases.iter().filter(|alias| alias.0.starts_with('"'));
        let moved = |token| self.plan.end.filter(|_| token == TokenId::END).unwrap_or(token);
        strings.map(|(alias, token)| (moved(*token), alias.as_str())).collect()
    }

    fn token_enum(&self, lines: &mut Vec<String>) {
        lines.push(ENUM_HEAD.to_owned());
        for token in self.lexical_tokens() {
            if Some(token) == self.plan.end {
                lines.push("    /// Rules name the end of the input, so the lexer must give this token there.".to_owned());
            }
            lines.push(format!("    {},", self.names.variants[token]));
        }
        lines.push(FROM_NAME_HEAD.to_owned());
        let aliases = self.aliases();
        for token in self.lexical_tokens() {
            let (name, variant) = (&self.plan.grammar[token].name, &self.names.variants[token]);
            let alias = aliases.get(&token).filter(|&alias| alias != name);
            let alias = alias.map_or_else(String::new, |alias| format!(" | {alias:?}"));
            lines.push(format!("            {name:?}{alias} => Some(Self::{variant}),"));
        }
        lines.push("            _ => None,\n        }\n    }\n}".to_owned());
    }

    fn header(&self, lines: &mut Vec<String>) {
        lines.push("    /// The parser.".to_owned());
        if self.method != Method::default() {
            lines.push(format!("    #[method({})]", self.method));
        }
        let ConflictCounts { shift_reduce, reduce_reduce } = self.conflicts;
        let is_declared = self.method != Method::Glr && self.file.expected.shift_reduce.is_some();
        if shift_reduce + reduce_reduce > 0 || is_declared {
            lines.push(format!(
                "    #[conflicts(shift_reduce = {shift_reduce}, reduce_reduce = {reduce_reduce})]"
            ));
        }
        if self.allows_ambiguity {
            lines.push("    #[allow(ambiguity)]".to_owned());
        }
        if !self.allowed.is_empty() {
            let names: Vec<_> = self.allowed.iter().map(|lint| lint.name()).collect();
            lines.push(format!("    #[allow({})]", names.join(", ")));
        }
        lines.push("    pub parser Parser;".to_owned());
    }

    fn tokens(&self, lines: &mut Vec<String>) {
        let aliases = self.aliases();
        lines.push("\n    tokens from Token {".to_owned());
        for token in self.lexical_tokens().filter(|&token| self.plan.used.contains(token)) {
            if let Some(alias) = aliases.get(&token).map(|alias| &alias[1..alias.len() - 1]) {
                let is_phrase = alias.contains(char::is_alphanumeric) || alias.starts_with('\'');
                let label = if is_phrase { alias.to_owned() } else { format!("`{alias}`") };
                lines.push(format!("        #[label = {label:?}]"));
            }
            lines.push(format!(
                "        {} = Token::{};",
                self.names.tokens[token], self.names.variants[token]
            ));
        }
        lines.push("    }".to_owned());
    }

    fn precedence(&self, lines: &mut Vec<String>) {
        let mut levels = BTreeMap::new();
        let mut tokens: Vec<_> = self.plan.grammar.tokens().entries().collect();
        let written_at =
            |id: TokenId| Some(self.file.places.precedences.get(id.index())?.as_ref()?.start);
        tokens.sort_by_key(|each| written_at(each.0));
        for (id, token) in tokens {
            let Some(precedence) = token.precedence else { continue };
            let keyword = match precedence.associativity {
                Associativity::Left => "left",
                Associativity::Right => "right",
                Associativity::NonAssoc => "nonassoc",
                Associativity::Undeclared => "level",
            };
            levels
                .entry(precedence.level)
                .or_insert_with(|| vec![keyword])
                .push(&self.names.tokens[id]);
        }
        if !levels.is_empty() {
            lines.push("\n    precedence {".to_owned());
            lines.extend(levels.into_values().map(|words| wrapped(&words) + ";"));
            lines.push("    }".to_owned());
        }
    }

    fn rules(&self, lines: &mut Vec<String>) {
        let draft = self.plan.grammar.draft();
        for group in draft.alternatives.chunk_by(|a, b| a.rule == b.rule) {
            let visibility = if draft.starts.contains(&group[0].rule) { "pub " } else { "" };
            lines.push(format!("\n    {visibility}{} {{", self.names.rules[group[0].rule]));
            group.iter().for_each(|alternative| self.alternative(alternative, lines));
            lines.push("    }".to_owned());
        }
    }

    fn alternative(&self, alternative: &Alternative, lines: &mut Vec<String>) {
        let prec = alternative.precedence.filter(|&token| Some(token) != alternative.last_token());
        let prec = prec.map(|token| format!("#[prec({})]", self.names.tokens[token]));
        let is_ranked = self.method == Method::Glr && alternative.priority != 0;
        let priority = is_ranked.then(|| format!("#[priority = {}]", alternative.priority));
        let mut words = Vec::from_iter(priority.iter().chain(&prec).map(String::as_str));
        words.extend(alternative.symbols.iter().map(|&symbol| self.names.symbol(symbol)));
        words.extend(alternative.symbols.is_empty().then_some("()"));
        let line = wrapped(&words) + ",";
        let action =
            alternative.source.and_then(|source| self.file.places.sources[source].action.clone());
        match &action.map_or_else(Vec::new, |span| comment("            ", &self.text[span]))[..] {
            [only] if line.len() + only.trim().len() < LINE_WIDTH => {
                lines.push(format!("{line} {}", only.trim()))
            }
            several => lines.extend([&[line], several].concat()),
        }
    }
}

fn wrapped(words: &[&str]) -> String {
    let (mut text, mut line_start) = ("       ".to_owned(), 0);
    for (nth, word) in words.iter().enumerate() {
        if nth > 0 && text.len() - line_start + word.len() + 2 > LINE_WIDTH {
            line_start = text.len() + 1;
            text += "\n           ";
        }
        text.extend([" ", word]);
    }
    text
}

/// Line comments, which nothing in `text` can end. rustc refuses characters in them that reorder
/// text, so all that are invisible become escapes.
fn comment(indent: &str, text: &str) -> Vec<String> {
    let text = text.replace('\t', "    ");
    let margin = |line: &str| line.len() - line.trim_start_matches(' ').len();
    let common = text.lines().skip(1).filter(|line| !line.trim().is_empty()).map(margin).min();
    let visible = |c: char| match c {
        '"' | '\'' | '\\' => c.to_string(),
        _ => c.escape_debug().to_string(),
    };
    let line = |line: &str| {
        let shown: String =
            line[margin(line).min(common.unwrap_or(0))..].chars().map(visible).collect();
        format!("{indent}// {shown}").trim_end().to_owned()
    };
    text.lines().map(line).collect()
}

const USAGE: &str = "\
// Each `pub` rule is a function of `Parser`, in snake case: `Parser::rule().parse_tokens(tokens)`.
// To make it compute a value, give types to tokens and rules, and actions to alternatives.";

const ENUM_HEAD: &str = "
/// The tokens of the grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(dead_code, missing_docs, non_camel_case_types)]
#[allow(clippy::enum_variant_names, clippy::upper_case_acronyms)]
pub enum Token {";

const FROM_NAME_HEAD: &str = "}

impl Token {
    /// The token that the grammar's file calls `name`, with any quotes: `NUM`, `'+'`.
    #[allow(dead_code)]
    pub fn from_name(name: &str) -> Option<Self> {
        match name {";
