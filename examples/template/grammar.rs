//! The syntax of templates. Text and strings are modes; what stands in a tag is ordinary code.

use crate::ast::{Expr, Node, Operation, Step, apply, shortcut};
use std::cmp::Ordering::{Equal, Greater, Less};

lr_runtime::grammar! {
    pub parser Template;

    tokens {
        // Where a tag cannot end, as in `{{ {1: {2: 3}} }}`, these are two closing braces.
        soft "}}";
        #[label = "a name"]
        #[placeholder = "_"]
        NAME: String = s:r"[\p{XID_Start}_]\p{XID_Continue}*" => s.to_owned();
        #[label = "a number"]
        NUMBER: i64 = s:r"[0-9]+" => s.parse()?;
    }

    mode Page {
        #[label = "text"]
        TEXT: String = s:r"[^{]+|\{(?![{%#])" => s.to_owned();
        #[label = "a raw block"]
        RAW: String = s:r"\{%\s*raw\s*%\}(?s:.)*?\{%\s*endraw\s*%\}" => inside_raw(s).to_owned();
        skip r"\{#(?s:.)*?#\}";
    }

    // A string ends on its line, so that a lost quote does not swallow the tags below it.
    mode Quoted {
        #[label = "characters"]
        CHARS: String = s:r#"[^"\\$\n]+|\$(?!\{)"# => s.to_owned();
        #[label = "an escape"]
        ESCAPE: String = s:r"\\." => unescape(s)?.to_owned();
    }

    precedence {
        left "or";
        left "and";
        level "not";
        nonassoc "==" "!=" "<" "<=" ">" ">=";
        left "~";
        left "+" "-";
        left "*" "/" "%";
        level NEGATE;
        level "." "[";
    }

    #[accepts("{ a } {", "{{ {1: {2: 3}}}}", r#"{{ "}} ${ "${1}" }" }}"#, "{# {{ #}")]
    #[rejects("{{ 1 } }", "{% if a %}", "{% for a in b %}{% endif %}", "{# a")]
    pub File: Vec<Node> { Node* }

    Node: Node {
        text:(TEXT | RAW) => Node::Text(text),
        "{{" value:Expr "}}" => Node::Print(value),
        "{%" "set" name:NAME "=" value:Expr "%}" => Node::Set(name, value),
        "{%" "for" name:NAME "in" items:Expr body:Body "endfor" "%}" => Node::For(name, items, body),
        "{%" "if" arms:(Expr Body) ++ "elif" other:("else" Body)? "endif" "%}" => {
            Node::If(arms, other.unwrap_or_default())
        }
    }

    // Only the word after `{%` tells whether a body ends there, so the body takes the `{%` too.
    Body: Vec<Node> { "%}" Node* "{%" }

    #[label = "an expression"]
    Expr: Expr {
        l:Expr "or" @ at r:Expr => shortcut(true, l, r, at),
        l:Expr "and" @ at r:Expr => shortcut(false, l, r, at),
        l:Expr "!=" @ at r:Expr => apply(Step::Not, [apply(Step::Equal, [l, r], at)], at),
        l:Expr step:Operator @ at r:Expr => apply(step, [l, r], at),
        "not" @ at value:Expr => apply(Step::Not, [value], at),
        #[prec(NEGATE)]
        "-" @ at value:Expr => apply(Step::Negate, [value], at),
        map:Expr "." key:NAME @ at => apply(Step::Index, [map, vec![(Step::Text(key), at)]], at),
        from:Expr "[" key:Expr @ at "]" => apply(Step::Index, [from, key], at),
        @ at "\"" parts:Part* "\"" => apply(Step::Join(parts.len()), parts, at),
        @ at "[" items:Expr **? "," "]" => apply(Step::List(items.len()), items, at),
        @ at "{" pairs:(Expr ":" Expr) **? "," "}" => {
            apply(Step::Map(pairs.len()), pairs.into_iter().flat_map(<[_; 2]>::from), at)
        }
        step:Atom @ at => vec![(step, at)],
        "(" Expr ")",
    }

    #[inline]
    #[label = "an operator"]
    Operator: Step {
        "==" => Step::Equal,
        "<" => Step::Compare(Less..=Less),
        "<=" => Step::Compare(Less..=Equal),
        ">" => Step::Compare(Greater..=Greater),
        ">=" => Step::Compare(Equal..=Greater),
        "~" => Step::Join(2),
        "+" => Step::Arithmetic(Operation::Add),
        "-" => Step::Arithmetic(Operation::Subtract),
        "*" => Step::Arithmetic(Operation::Multiply),
        "/" => Step::Arithmetic(Operation::Divide),
        "%" => Step::Arithmetic(Operation::Remainder),
    }

    Atom: Step {
        "true" => Step::Bool(true),
        "false" => Step::Bool(false),
        number:NUMBER => Step::Number(number),
        name:NAME => Step::Name(name),
    }

    Part: Expr { text:(CHARS | ESCAPE) @ at => vec![(Step::Text(text), at)], "${" Expr "}" }
}

/// What stands between the two tags of a raw block.
fn inside_raw(block: &str) -> &str {
    let rest = block.split_once("%}").map_or(block, |(_, rest)| rest);
    rest.rsplit_once("{%").map_or(rest, |(inside, _)| inside)
}

fn unescape(escape: &str) -> Result<&str, String> {
    match &escape[1..] {
        "n" => Ok("\n"),
        "t" => Ok("\t"),
        itself @ ("\"" | "\\" | "$") => Ok(itself),
        _ => Err(format!("unknown escape `{escape}`")),
    }
}
