//! Writes a JSON object piece by piece, since the lists of a large grammar do not fit in memory
//! as one value. Each entry of a list or a map gets a line.

use super::{Output, steers_terminal};
use serde_json::Value;
use std::io::{self, Write};

pub struct Object<'a> {
    out: &'a mut Output,
    separator: &'static str,
}

impl Output {
    /// Writes `value` and a line end.
    pub fn json(&mut self, value: &Value) -> io::Result<()> {
        self.json_text(&format!("{value:#}\n"))
    }

    /// Begins an object, which [`Object::end`] closes.
    pub fn object(&mut self) -> io::Result<Object<'_>> {
        self.json_text("{")?;
        Ok(Object { out: self, separator: "" })
    }

    /// JSON allows some control characters in strings as they are.
    fn json_text(&mut self, mut text: &str) -> io::Result<()> {
        while let Some((at, c)) = text.char_indices().find(|found| steers_terminal(found.1)) {
            write!(self, "{}\\u{:04x}", &text[..at], u32::from(c))?;
            text = &text[at + c.len_utf8()..];
        }
        self.write_all(text.as_bytes())
    }
}

impl Object<'_> {
    pub fn field(&mut self, key: &str, value: impl Into<Value>) -> io::Result<()> {
        self.begin(key, &value.into().to_string())
    }

    pub fn list(
        &mut self,
        key: &str,
        values: impl Iterator<Item = impl Into<Value>>,
    ) -> io::Result<()> {
        self.entries(key, ["[", "]"], values.map(|value| value.into().to_string()))
    }

    pub fn map<'k>(
        &mut self,
        key: &str,
        entries: impl Iterator<Item = (&'k str, Value)>,
    ) -> io::Result<()> {
        self.entries(
            key,
            ["{", "}"],
            entries.map(|(key, value)| format!("{}: {value}", Value::from(key))),
        )
    }

    pub fn end(self) -> io::Result<()> {
        self.out.json_text("\n}\n")
    }

    fn begin(&mut self, key: &str, text: &str) -> io::Result<()> {
        let separator = std::mem::replace(&mut self.separator, ",");
        self.out.json_text(&format!("{separator}\n  \"{key}\": {text}"))
    }

    fn entries(
        &mut self,
        key: &str,
        [open, close]: [&str; 2],
        entries: impl Iterator<Item = String>,
    ) -> io::Result<()> {
        self.begin(key, open)?;
        let (mut separator, mut before_close) = ("", "");
        for entry in entries {
            self.out.json_text(&format!("{separator}\n    {entry}"))?;
            (separator, before_close) = (",", "\n  ");
        }
        self.out.json_text(&format!("{before_close}{close}"))
    }
}
