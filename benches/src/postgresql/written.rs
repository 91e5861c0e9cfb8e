//! A grammar as the `main.rs` of a crate.

use lr_core::collections::Id;
use lr_core::grammar::{AltId, Associativity, Grammar, Symbol};
use std::collections::BTreeMap;
use std::fmt::Write;

fn name(symbol: Symbol) -> String {
    match symbol {
        Symbol::Token(id) => format!("T{}", id.index()),
        Symbol::Rule(id) => format!("r{}", id.index()),
    }
}

/// A line for each level, with `mark` before its keyword.
fn precedence(grammar: &Grammar, mark: &str) -> String {
    let mut levels = BTreeMap::new();
    for (id, token) in grammar.tokens().entries() {
        let Some(precedence) = token.precedence else { continue };
        let keyword = match precedence.associativity {
            Associativity::Left => "left",
            Associativity::Right => "right",
            Associativity::NonAssoc | Associativity::Undeclared => "nonassoc",
        };
        levels
            .entry(precedence.level)
            .or_insert_with(|| vec![format!("{mark}{keyword}")])
            .push(name(Symbol::Token(id)));
    }
    levels.values().map(|line| line.join(" ") + ";\n").collect()
}

fn alternatives(grammar: &Grammar) -> impl Iterator<Item = AltId> {
    grammar.useful_alternatives().map(|(id, _)| id).filter(|&id| !grammar.is_accepting(id))
}

/// The token that gives an alternative its precedence.
fn ranked_by(grammar: &Grammar, id: AltId) -> Option<String> {
    grammar.precedence(id).and(grammar[id].precedence).map(|token| name(Symbol::Token(token)))
}

pub fn for_pomelo(grammar: &Grammar) -> String {
    let mut text = precedence(grammar, "%");
    writeln!(text, "input ::= {};", name(Symbol::Rule(grammar.starts()[0]))).unwrap();
    for id in alternatives(grammar) {
        let symbols: Vec<String> = grammar[id].symbols.iter().copied().map(name).collect();
        let rank = ranked_by(grammar, id).map(|token| format!("[{token}]")).unwrap_or_default();
        writeln!(
            text,
            "{} ::= {} {rank};",
            name(Symbol::Rule(grammar[id].rule)),
            symbols.join(" ")
        )
        .unwrap();
    }
    format!(
        "pomelo::pomelo! {{\n{text}}}\nfn main() {{ let _ = parser::Parser::new().end_of_input(); }}"
    )
}

/// Each alternative makes a node of its number and the nodes of its rules.
pub fn with_actions(grammar: &Grammar) -> String {
    let mut rules = BTreeMap::<_, String>::new();
    for id in alternatives(grammar) {
        let (mut symbols, mut children) = (String::new(), Vec::new());
        for (nth, &symbol) in grammar[id].symbols.iter().enumerate() {
            if let Symbol::Rule(_) = symbol {
                children.push(format!("c{nth}"));
                write!(symbols, "c{nth}:").unwrap();
            }
            write!(symbols, "{} ", name(symbol)).unwrap();
        }
        let rank =
            ranked_by(grammar, id).map(|token| format!("#[prec({token})]")).unwrap_or_default();
        let empty = if symbols.is_empty() { "() " } else { "" };
        let (rule, children) = (rules.entry(grammar[id].rule).or_default(), children.join(", "));
        writeln!(rule, "{rank} {symbols}{empty}=> Node({}, vec![{children}]),", id.index())
            .unwrap();
    }
    let start = name(Symbol::Rule(grammar.starts()[0]));
    let rules =
        rules.iter().map(|(&id, body)| format!("{}: Node {{\n{body}}}\n", name(Symbol::Rule(id))));
    let tokens = (1..grammar.tokens().len()).map(|nth| format!("T{nth} = {nth};\n"));
    format!(
        "#![allow(warnings)]
        struct Node(u16, Vec<Node>);
        lr_runtime::grammar! {{
            parser Sql;
            tokens from u16 {{ {} }}
            precedence {{ {} }}
            pub Start: Node {{ {start} }}
            {}
        }}
        fn main() {{ let _ = Sql::start().parse_tokens([1]); }}",
        String::from_iter(tokens),
        precedence(grammar, ""),
        String::from_iter(rules),
    )
}
