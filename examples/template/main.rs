//! Renders a template in a language like Jinja:
//! `cargo run --example template -- examples/template/order.txt name=Ada count=3`.
#![warn(clippy::pedantic, missing_docs)]

mod ast;
mod grammar;
mod render;
mod value;

use grammar::Template;
use render::{Variables, render};
use std::ffi::OsString;
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;
use value::Value;

/// Blocks are rendered and dropped by recursion. A level of them takes at least four symbols.
const MAX_DEPTH: usize = 2_000;

fn main() -> ExitCode {
    let mut arguments = std::env::args_os().skip(1);
    let (Some(path), Some(variables)) = (arguments.next(), arguments.map(variable).collect())
    else {
        eprintln!("usage: template FILE [name=value…]");
        return ExitCode::from(2);
    };
    match render_file(path.as_ref(), variables) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

/// Reads `name=value`. The value is a number if it prints as it was written, so `007` is text.
fn variable(argument: OsString) -> Option<(String, Value)> {
    let argument = argument.into_string().ok()?;
    let (name, text) = argument.split_once('=')?;
    let number = text.parse().ok().filter(|number: &i64| number.to_string() == text);
    Some((name.to_owned(), number.map_or_else(|| Value::Text(text.into()), Value::Number)))
}

fn render_file(path: &Path, mut variables: Variables) -> Result<(), String> {
    let name = path.display();
    let text = std::fs::read_to_string(path)
        .map_err(|error| format!("error: cannot read {name}: {error}"))?;
    let (nodes, errors) = Template::file().max_depth(MAX_DEPTH).parse_recovering(&text);
    let Some(nodes) = nodes.filter(|_| errors.is_empty()) else {
        let shown: Vec<_> = errors.iter().map(|error| error.render(&name, &text)).collect();
        return Err(shown.join("\n\n"));
    };
    let mut page = String::new();
    render(&nodes, &mut variables, &mut page).map_err(|(message, at)| {
        let before = &text[..at.start];
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        format!("error: {message}\n --> {name}:{line}:{column}")
    })?;
    let mut out = std::io::stdout();
    let written = out.write_all(page.as_bytes()).and_then(|()| out.flush());
    written.map_err(|error| format!("error: cannot write the page: {error}"))
}
