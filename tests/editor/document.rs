//! The editor's commands on `grammar.rs.in`. A place is a piece of its text with `^` for the cursor.

use crate::server::{Server, completes_only_in_functions};
use serde_json::{Value, json};
use std::sync::{LazyLock, Mutex, PoisonError};

const TEXT: &str = include_str!("grammar.rs.in");

static SERVER: LazyLock<Mutex<Server>> = LazyLock::new(|| Mutex::new(Server::start(TEXT)));
static NEEDS_FUNCTION: LazyLock<bool> = LazyLock::new(completes_only_in_functions);

#[derive(Clone)]
pub struct Document {
    pub text: String,
}

impl Document {
    pub fn whole() -> Self {
        Self { text: TEXT.into() }
    }

    pub fn with(&self, old: &str, new: &str) -> Self {
        assert_eq!(self.text.matches(old).count(), 1, "{old}");
        Self { text: self.text.replace(old, &new.replace('^', "")) }
    }

    /// The lines to which go-to-definition leads, each with `^` at its place.
    pub fn definitions(&self, place: &str) -> Vec<String> {
        self.places(&self.ask("definition", place, json!({})).unwrap())
    }

    pub fn references(&self, place: &str) -> Vec<String> {
        let context = json!({ "context": { "includeDeclaration": false } });
        self.places(&self.ask("references", place, context).unwrap())
    }

    pub fn hover(&self, place: &str) -> String {
        let answer = self.ask("hover", place, json!({})).unwrap();
        answer["contents"]["value"].as_str().unwrap_or_default().into()
    }

    /// The text after a rename, or the server's refusal.
    pub fn renamed(&self, place: &str, name: &str) -> Result<String, Value> {
        let answer = self.ask("rename", place, json!({ "newName": name }))?;
        let files = list(&answer["documentChanges"]).iter();
        let mut edits: Vec<_> = files.flat_map(|file| list(&file["edits"])).collect();
        edits.sort_by_key(|edit| self.offset(&edit["range"]["start"]));
        let mut text = self.text.clone();
        for edit in edits.iter().rev() {
            let [start, end] = ["start", "end"].map(|side| self.offset(&edit["range"][side]));
            text.replace_range(start..end, edit["newText"].as_str().unwrap());
        }
        Ok(text)
    }

    /// What is offered once `old` has been changed to `new`, which has the cursor.
    pub fn completions(&self, old: &str, new: &str) -> Vec<String> {
        let text = if *NEEDS_FUNCTION { in_function(&self.text, old) } else { self.text.clone() };
        let before = Self { text };
        let (after, cursor) = (before.with(old, new), before.cursor(old, new));
        let answer = after.ask_at("completion", cursor, json!({})).unwrap();
        let name = |item: &Value| item["filterText"].as_str().unwrap().to_owned();
        let mut names: Vec<_> = list(&answer["items"]).iter().map(name).collect();
        names.sort();
        names
    }

    /// The server's own errors and warnings: where each is, and what it says.
    pub fn diagnostics(&self) -> Vec<(String, String)> {
        let answer = self.request("diagnostic", json!({})).unwrap();
        let serious = list(&answer["items"]).iter().filter(|it| it["severity"].as_u64() <= Some(2));
        serious.map(|it| (self.line(it), it["message"].as_str().unwrap().into())).collect()
    }

    fn cursor(&self, old: &str, new: &str) -> usize {
        assert_eq!(self.text.matches(old).count(), 1, "{old}");
        self.text.find(old).unwrap() + new.find('^').unwrap()
    }

    fn ask(&self, method: &str, place: &str, parameters: Value) -> Result<Value, Value> {
        self.ask_at(method, self.cursor(&place.replace('^', ""), place), parameters)
    }

    fn ask_at(&self, method: &str, offset: usize, mut parameters: Value) -> Result<Value, Value> {
        let lines: Vec<_> = self.text[..offset].split('\n').collect();
        let line = lines.len() - 1;
        parameters["position"] = json!({ "line": line, "character": lines[line].len() });
        self.request(method, parameters)
    }

    fn request(&self, method: &str, parameters: Value) -> Result<Value, Value> {
        let mut server = SERVER.lock().unwrap_or_else(PoisonError::into_inner);
        server.change(&self.text);
        server.ask(method, parameters)
    }

    fn offset(&self, position: &Value) -> usize {
        let [line, column] =
            ["line", "character"].map(|it| position[it].as_u64().unwrap() as usize);
        self.text.split_inclusive('\n').take(line).map(str::len).sum::<usize>() + column
    }

    fn places(&self, locations: &Value) -> Vec<String> {
        let mut locations = list(locations).to_vec();
        locations.sort_by_key(|location| self.offset(&location["range"]["start"]));
        locations.iter().map(|location| self.line(location)).collect()
    }

    fn line(&self, location: &Value) -> String {
        let (before, after) = self.text.split_at(self.offset(&location["range"]["start"]));
        let (before, after) = (before.rsplit('\n').next(), after.split('\n').next());
        format!("{}^{}", before.unwrap().trim_start(), after.unwrap())
    }
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// `text`, with the grammar that holds `piece` in a function.
fn in_function(text: &str, piece: &str) -> String {
    let start = text[..text.find(piece).unwrap()].rfind("lr_runtime::grammar!").unwrap();
    let indentation = text[..start].rsplit('\n').next().unwrap();
    let end = start + text[start..].find(&format!("\n{indentation}}}")).unwrap();
    format!("{}fn f() {{ {} }}{}", &text[..start], &text[start..end], &text[end..])
}
