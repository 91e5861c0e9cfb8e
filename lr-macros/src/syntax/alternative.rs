//! Alternatives: symbols, sugar, bindings and the action.

use super::attributes::Attribute;
use super::cursor::Cursor;
use super::rust::{self, MAX_NESTING};
use super::{Alternative, Element, Form, Name, Reader, Repeat, Rule, Symbol};
use crate::messages::{Parsed, mistake};
use proc_macro2::{Delimiter, TokenStream};

const BAR: &str = "alternatives are separated by `,`, not `|`\nhelp: write `Rule { A, B }`; within an alternative, `(A | B)` is a choice";

impl Reader<'_> {
    pub fn alternatives(&mut self, cursor: &mut Cursor, rule: &mut Rule) {
        while !cursor.is_done() {
            let mut attributes = self.attributes(cursor);
            let prec = self.once(&mut attributes, "prec", prec);
            let prefer = self.preferences(&mut attributes);
            let (is_fork, priority) =
                (self.flag(&mut attributes, "fork"), self.priority(&mut attributes));
            let node = self.node(&mut attributes);
            let is_enabled = attributes.is_enabled;
            if !is_enabled {
                attributes.take("expect");
            }
            let lints = self.lints(&mut attributes);
            self.finish_attributes(attributes);
            match self.messages.take(alternative(cursor)) {
                Some(found) => rule.alternatives.extend(is_enabled.then_some(Alternative {
                    lints,
                    prec,
                    prefer,
                    is_fork,
                    priority,
                    node,
                    ..found
                })),
                None => {
                    rule.is_broken = true;
                    skip_alternative(cursor);
                }
            }
        }
    }
}

fn skip_alternative(cursor: &mut Cursor) {
    while !cursor.is_done() && !cursor.eat(",") {
        if cursor.eat("=>") {
            cursor.eat("?");
            let _ = rust::action(cursor, ",");
        } else {
            cursor.at += cursor.count_until(|ahead| ahead > 0).max(1);
        }
    }
}

fn prec(attribute: &mut Attribute) -> Parsed<Name> {
    let mut list = attribute.list()?;
    match list.name()? {
        Some(name) if list.is_done() => Ok(name),
        _ => attribute.misshapen(),
    }
}

fn alternative(cursor: &mut Cursor) -> Parsed<Alternative> {
    let start = cursor.at;
    let whole = span_binding(cursor)?;
    let mut elements = Vec::new();
    while elements.is_empty() || !(cursor.is_done() || cursor.sees(",") || cursor.sees("=>")) {
        let binding = binding(cursor)?;
        let symbol = symbol(cursor, 0)?;
        elements.push(Element { binding, symbol, span_binding: span_binding(cursor)? });
    }
    let extent = cursor.extent_since(start);
    let mut action = None;
    if cursor.eat("=>") {
        let start = cursor.at;
        action = Some(rust::action(cursor, ",")?);
        let is_block = rust::is_block_like(cursor.since(start));
        if !(cursor.is_done()
            || cursor.sees(",")
            || (is_block && !cursor.sees("|") && !cursor.sees(";")))
        {
            let mut seen = cursor.since(start).iter().chain(cursor.rest().first());
            return match seen.rfind(|token| super::is_one_of(token, "|")) {
                Some(bar) if cursor.sees("=>") || cursor.sees("|") || cursor.sees(":") => {
                    mistake(bar.span(), BAR)
                }
                _ => mistake(cursor.extent_since(start).last, "expected `,` after this action"),
            };
        }
    }
    cursor.eat(",");
    Ok(Alternative {
        lints: Default::default(),
        prec: None,
        prefer: Vec::new(),
        is_fork: false,
        priority: 0,
        node: None,
        span_binding: whole,
        elements,
        action,
        extent,
    })
}

/// A pattern and its `:`.
pub fn binding(cursor: &mut Cursor) -> Parsed<Option<TokenStream>> {
    let mut count = usize::from(cursor.sees("&"));
    count += usize::from(cursor.sees_word_at(count, "ref"));
    count += usize::from(cursor.sees_word_at(count, "mut"));
    while cursor.ident_at(count).is_some() && cursor.sees_at(count + 1, "::") {
        count += 3;
    }
    let is_path =
        cursor.ident_at(count).is_some() || cursor.group_at(count, Delimiter::None).is_some();
    count += usize::from(is_path);
    let group = [Delimiter::Parenthesis, Delimiter::Bracket, Delimiter::Brace]
        .iter()
        .find_map(|&kind| cursor.group_at(count, kind));
    // `Name(a, b):X` is a pattern, but `Name (a, b):X` is a symbol and then a pattern.
    count += usize::from(group.is_some_and(|group| {
        !is_path
            || group.delimiter() == Delimiter::Brace
            || cursor
                .ident_at(count - 1)
                .is_some_and(|name| touches(name.span(), group.span_open()))
    }));
    if count == 0 || !cursor.sees_at(count, ":") || cursor.sees_at(count, "::") {
        return Ok(None);
    }
    let pattern = rust::pattern(cursor, count)?;
    cursor.at += 1;
    Ok(Some(pattern))
}

fn touches(left: proc_macro2::Span, right: proc_macro2::Span) -> bool {
    proc_macro::is_available() && {
        let (end, start) = (left.unwrap().end(), right.unwrap());
        // rust-analyzer may put all tokens at one line and column, but it prints their offsets.
        let has_columns = left.unwrap().column() != end.column();
        (end.line(), end.column()) == (start.line(), start.column())
            && (has_columns || format!("{end:?}") == format!("{:?}", start.start()))
    }
}

/// `@ name`.
pub fn span_binding(cursor: &mut Cursor) -> Parsed<Option<TokenStream>> {
    if !cursor.eat("@") {
        return Ok(None);
    }
    let count = 1 + usize::from(cursor.sees_word_at(0, "mut"));
    match cursor.ident_at(count - 1) {
        Some(name) if name == "L" || name == "R" => mistake(
            name.span(),
            "`@L` and `@R` are LALRPOP's notation\nhelp: `X @ at` binds the span of `X`, and `@ all` at the beginning that of the alternative",
        ),
        Some(_) => rust::pattern(cursor, count).map(Some),
        None => cursor.expected("a name for the span after `@`"),
    }
}

/// A symbol with the operators after it, at `depth` within other symbols.
pub fn symbol(cursor: &mut Cursor, mut depth: usize) -> Parsed<Symbol> {
    let start = cursor.at;
    let mut symbol = atom(cursor, depth)?;
    loop {
        depth += 1;
        let form = match cursor.repetition() {
            Some("?") => Form::Option(Box::new(symbol)),
            Some(operator) => Form::Repeat(Box::new(Repeat {
                item: symbol,
                separator: (operator.len() > 1).then(|| atom(cursor, depth)).transpose()?,
                may_be_empty: operator.starts_with('*'),
                may_trail: operator.ends_with('?'),
            })),
            None => match as_text(cursor)? {
                Some(is_bytes) => Form::Text(Box::new(symbol), is_bytes),
                None => return Ok(symbol),
            },
        };
        within_limit(cursor, depth)?;
        symbol = Symbol { form, extent: cursor.extent_since(start) };
    }
}

/// `as &str` or `as &[u8]`, and whether it is the second.
fn as_text(cursor: &mut Cursor) -> Parsed<Option<bool>> {
    let start = cursor.at;
    // A rule may be called `as`, and a pattern may follow it.
    if !(cursor.eat_word("as") && cursor.sees("&")) || binding(cursor)?.is_some() {
        cursor.at = start;
        return Ok(None);
    }
    cursor.at += if cursor.sees_at(1, "'") && cursor.sees_word_at(2, "input") { 3 } else { 1 };
    let slice = cursor.group(Delimiter::Bracket);
    match slice.map(|slice| slice.stream().to_string() == "u8") {
        Some(true) => Ok(Some(true)),
        None if cursor.eat_word("str") => Ok(Some(false)),
        _ => mistake(cursor.extent_since(start), super::AS_TEXT),
    }
}

fn within_limit(cursor: &Cursor, depth: usize) -> Parsed<()> {
    if depth > MAX_NESTING {
        return mistake(
            cursor.span(),
            format!(
                "symbols are nested more than {MAX_NESTING} deep\nhelp: make a rule of an inner part"
            ),
        );
    }
    Ok(())
}

fn atom(cursor: &mut Cursor, depth: usize) -> Parsed<Symbol> {
    within_limit(cursor, depth)?;
    let start = cursor.at;
    let form = if let Some(group) = cursor.group(Delimiter::Parenthesis) {
        Form::Group(choices(&mut Cursor::inside(&group), depth + 1)?)
    } else if let Some(name) = cursor.name()? {
        let mut arguments = Vec::new();
        let is_lalrpop_binding = cursor.sees_at(2, ":") || cursor.sees_word_at(1, "mut");
        if !name.is_literal && !is_lalrpop_binding && cursor.eat("<") {
            while !cursor.eat(">") {
                arguments.push(symbol(cursor, depth + 1)?);
                if !cursor.eat(",") && !cursor.sees(">") {
                    return cursor.expected("`,` or `>` after the argument");
                }
            }
        }
        Form::Name(name, arguments)
    } else {
        return no_symbol(cursor);
    };
    Ok(Symbol { form, extent: cursor.extent_since(start) })
}

fn choices(cursor: &mut Cursor, depth: usize) -> Parsed<Vec<Vec<Symbol>>> {
    let (mut choices, mut sequence) = (Vec::new(), Vec::new());
    while !cursor.is_done() {
        let span = cursor.span();
        if cursor.eat("|") {
            choices.push(std::mem::take(&mut sequence));
        } else if binding(cursor)?.is_some() || cursor.sees("@") || cursor.sees("=>") {
            return mistake(
                span,
                "a group has no bindings and no action\nhelp: bind the group itself, as in `(a, b):(A \",\" B)`, or make a rule of it",
            );
        } else if cursor.sees(",") {
            return mistake(
                span,
                "within a group, choices are separated by `|`, and a comma token is written \",\"",
            );
        } else {
            sequence.push(symbol(cursor, depth)?);
        }
    }
    choices.push(sequence);
    Ok(choices)
}

/// Says what to write instead of what stands where a symbol should.
fn no_symbol<T>(cursor: &Cursor) -> Parsed<T> {
    let message = if cursor.sees("|") {
        BAR
    } else if cursor.sees(";") {
        "alternatives are separated by `,`, not `;`"
    } else if cursor.sees("<") {
        "`<name:Symbol>` is LALRPOP's notation\nhelp: write `name:Symbol`; without an action, the one symbol that has a value is passed on"
    } else if cursor.sees("%") && cursor.sees_word_at(1, "prec") {
        "`%prec` is yacc's notation\nhelp: write `#[prec(NAME)]` before the alternative"
    } else if cursor.sees("%") || cursor.sees("=>") || cursor.sees(",") {
        "expected a symbol\nhelp: the empty alternative is written `()`"
    } else if cursor.sees("->") || cursor.sees("=") {
        "an action follows `=>`, and a symbol is named with `:`, as in `n:NUM => n`"
    } else if cursor.sees("!") {
        "`!` is LALRPOP's notation\nhelp: recovery resumes at the symbol `error`"
    } else if cursor.sees("#") {
        "an attribute goes before its alternative\nhelp: is a `,` missing before it?"
    } else if cursor.group_at(0, Delimiter::Brace).is_some() {
        "an action follows `=>`, as in `a:Expr \"+\" b:Expr => a + b`"
    } else if cursor.group_at(0, Delimiter::Bracket).is_some() {
        "expected a symbol, found `[`\nhelp: an optional part is written `(A B)?`, and a bracket token \"[\""
    } else {
        return cursor.expected("a symbol (a name, or a literal in double quotes)");
    };
    mistake(cursor.span(), message)
}
