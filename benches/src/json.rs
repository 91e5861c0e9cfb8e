//! JSON text to a tree. All sides have the example's patterns, tree and `unquote`.
#![allow(clippy::diverging_sub_expression, reason = "pomelo writes them")]

use crate::documents;
use crate::json_example::{Json, Value, unquote};
use crate::json_lines::JsonLines;
use crate::measure::compare;
use lalrpop_util::lalrpop_mod;
use logos::{Lexer, Logos};
use std::hint::black_box;

lalrpop_mod!(
    #[allow(clippy::all)]
    json_table_driven
);
lalrpop_mod!(
    #[allow(unused, clippy::all)]
    json_recursive_ascent
);

#[derive(Logos, Clone, Debug)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Tok<'a> {
    #[token("null")]
    Null,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("[")]
    OpenArray,
    #[token("]")]
    CloseArray,
    #[token("{")]
    OpenObject,
    #[token("}")]
    CloseObject,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lexer| lexer.slice().parse().ok())]
    Number(f64),
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String(&'a str),
}

pomelo::pomelo! {
    %module lemon;
    %include { use crate::json_example::{Value, unquote}; use std::borrow::Cow; }
    %stack_size 0;
    %token pub enum Token<'a> {};
    %parser pub struct Parser<'a> {};
    %type input Value<'a>;
    %type value Value<'a>;
    %type items Vec<Value<'a>>;
    %type members Vec<(Cow<'a, str>, Value<'a>)>;
    %type Number f64;
    %type String &'a str;
    input ::= value;
    value ::= Null { Value::Null }
    value ::= True { Value::Bool(true) }
    value ::= False { Value::Bool(false) }
    value ::= Number(n) { Value::Number(n) }
    value ::= String(s) { Value::String(unquote(s)) }
    value ::= OpenArray CloseArray { Value::Array(Vec::new()) }
    value ::= OpenArray items(all) CloseArray { Value::Array(all) }
    value ::= OpenObject CloseObject { Value::Object(Vec::new()) }
    value ::= OpenObject members(all) CloseObject { Value::Object(all) }
    items ::= value(v) { let mut all = Vec::with_capacity(4); all.push(v); all }
    items ::= items(mut all) Comma value(v) { all.push(v); all }
    members ::= String(k) Colon value(v) { let mut all = Vec::with_capacity(4); all.push((unquote(k), v)); all }
    members ::= members(mut all) Comma String(k) Colon value(v) { all.push((unquote(k), v)); all }
}

fn by_pomelo(text: &str) -> Result<Value<'_>, ()> {
    let mut parser = lemon::Parser::new();
    for token in Tok::lexer(text) {
        parser.parse(match token? {
            Tok::Null => lemon::Token::Null,
            Tok::True => lemon::Token::True,
            Tok::False => lemon::Token::False,
            Tok::OpenArray => lemon::Token::OpenArray,
            Tok::CloseArray => lemon::Token::CloseArray,
            Tok::OpenObject => lemon::Token::OpenObject,
            Tok::CloseObject => lemon::Token::CloseObject,
            Tok::Comma => lemon::Token::Comma,
            Tok::Colon => lemon::Token::Colon,
            Tok::Number(n) => lemon::Token::Number(n),
            Tok::String(s) => lemon::Token::String(s),
        })?;
    }
    parser.end_of_input()
}

fn by_descent(text: &str) -> Option<Value<'_>> {
    let lexer = &mut Tok::lexer(text);
    let value = descend(lexer.next()?.ok()?, lexer)?;
    lexer.next().is_none().then_some(value)
}

fn descend<'a>(first: Tok<'a>, lexer: &mut Lexer<'a, Tok<'a>>) -> Option<Value<'a>> {
    Some(match first {
        Tok::Null => Value::Null,
        Tok::True => Value::Bool(true),
        Tok::False => Value::Bool(false),
        Tok::Number(n) => Value::Number(n),
        Tok::String(s) => Value::String(unquote(s)),
        Tok::OpenArray => {
            Value::Array(list(lexer, |token| matches!(token, Tok::CloseArray), descend)?)
        }
        Tok::OpenObject => Value::Object(list(
            lexer,
            |token| matches!(token, Tok::CloseObject),
            |key, lexer| {
                let (Tok::String(key), Tok::Colon) = (key, lexer.next()?.ok()?) else {
                    return None;
                };
                Some((unquote(key), descend(lexer.next()?.ok()?, lexer)?))
            },
        )?),
        _ => return None,
    })
}

fn list<'a, T>(
    lexer: &mut Lexer<'a, Tok<'a>>,
    closes: impl Fn(&Tok<'a>) -> bool,
    item: impl Fn(Tok<'a>, &mut Lexer<'a, Tok<'a>>) -> Option<T>,
) -> Option<Vec<T>> {
    let (mut items, mut token) = (Vec::new(), lexer.next()?.ok()?);
    if closes(&token) {
        return Some(items);
    }
    loop {
        items.push(item(token, lexer)?);
        match lexer.next()?.ok()? {
            Tok::Comma => token = lexer.next()?.ok()?,
            other => return closes(&other).then_some(items),
        }
    }
}

fn spanned(text: &str) -> impl Iterator<Item = Result<(usize, Tok<'_>, usize), ()>> {
    Tok::lexer(text).spanned().map(|(token, span)| Ok((span.start, token?, span.end)))
}

pub fn run() {
    let floats = documents::floats();
    for (title, text, batch) in [
        ("JSON with many floats", floats.clone(), 1),
        ("Deep and repetitive JSON, with much white space", documents::catalogue(), 1),
        ("JSON with many strings outside ASCII", documents::messages(), 1),
        ("Random JSON", documents::records(2_000_000), 1),
        ("JSON of 24 bytes, a new parser each time", r#"{"id":17,"tags":["a",1]}"#.into(), 10_000),
    ] {
        let units = if batch == 1 { (text.len(), "byte") } else { (1, "parse") };
        let text = || black_box(text.as_str());
        compare(
            title,
            units,
            batch,
            &[
                ("lr-runtime", &|| Json::value().parse(text()).unwrap()),
                ("LALRPOP, table, logos", &|| {
                    json_table_driven::ValueParser::new().parse(spanned(text())).unwrap()
                }),
                ("LALRPOP, recursive ascent, logos", &|| {
                    json_recursive_ascent::ValueParser::new().parse(spanned(text())).unwrap()
                }),
                ("pomelo, logos", &|| by_pomelo(text()).unwrap()),
                ("recursive descent, logos", &|| by_descent(text()).unwrap()),
            ],
        );
    }
    compare(
        "JSON with many floats, to a `serde_json::Value`",
        (floats.len(), "byte"),
        1,
        &[
            ("lr-runtime", &|| JsonLines::value(&mut drop).parse(&floats).unwrap()),
            ("serde_json", &|| serde_json::from_str(&floats).unwrap()),
        ],
    );
}
