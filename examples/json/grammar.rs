//! JSON (RFC 8259) to a tree.

use std::borrow::Cow;

/// A JSON value. A string without escapes borrows from the text.
#[derive(Debug, PartialEq)]
pub enum Value<'a> {
    Null,
    Bool(bool),
    Number(f64),
    String(Cow<'a, str>),
    Array(Vec<Value<'a>>),
    Object(Vec<(Cow<'a, str>, Value<'a>)>),
}

lr_runtime::grammar! {
    pub parser Json;

    tokens {
        skip r"[ \t\r\n]+";
        #[label = "a number"]
        NUMBER: f64 = s:r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" => s.parse()?;
        #[label = "a string"]
        STRING: Cow<'input, str> = s:r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""# => unquote(s);
    }

    #[label = "a value"]
    pub Value: Value<'input> {
        "null" => Value::Null,
        "true" => Value::Bool(true),
        "false" => Value::Bool(false),
        number:NUMBER => Value::Number(number),
        string:STRING => Value::String(string),
        "[" items:Value ** "," "]" => Value::Array(items),
        "{" members:(STRING ":" Value) ** "," "}" => Value::Object(members),
    }
}

/// The contents of a string token, whose escapes the lexer has checked. Half a surrogate pair
/// becomes U+FFFD.
pub fn unquote(token: &str) -> Cow<'_, str> {
    let mut rest = &token[1..token.len() - 1];
    if !rest.contains('\\') {
        return Cow::Borrowed(rest);
    }
    let mut decoded = String::with_capacity(rest.len());
    while let Some(at) = rest.find('\\') {
        decoded.push_str(&rest[..at]);
        rest = &rest[at..];
        let units = std::iter::from_fn(|| {
            let unit = u16::from_str_radix(rest.strip_prefix("\\u")?.get(..4)?, 16).ok()?;
            rest = &rest[6..];
            Some(unit)
        });
        decoded.extend(char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)));
        if let [b'\\', letter, ..] = *rest.as_bytes() {
            decoded.push(match letter {
                b'b' => '\u{8}',
                b'f' => '\u{c}',
                b'n' => '\n',
                b'r' => '\r',
                b't' => '\t',
                other => other.into(),
            });
            rest = &rest[2..];
        }
    }
    Cow::Owned(decoded + rest)
}
