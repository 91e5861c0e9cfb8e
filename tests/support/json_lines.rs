//! JSON whose tokens own their values, so that it can be a stream. The tests and the benchmarks share it.

use crate::json_grammar::unquote;
use serde_json::{Number, Value};

lr_runtime::grammar! {
    pub parser JsonLines(each: &mut dyn FnMut(Value));

    tokens {
        skip r"[ \t\r\n]+";
        NUMBER: Number = s:r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" => s.parse()?;
        STRING: String = s:r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""# => unquote(s).into();
    }

    pub All { Line* }
    Line { value:Value => each(value) }

    pub Value: Value {
        "null" => Value::Null,
        "true" => Value::Bool(true),
        "false" => Value::Bool(false),
        number:NUMBER => Value::Number(number),
        string:STRING => Value::String(string),
        "[" items:Value ** "," "]" => Value::Array(items),
        "{" members:(STRING ":" Value) ** "," "}" => Value::Object(members.into_iter().collect()),
    }
}
