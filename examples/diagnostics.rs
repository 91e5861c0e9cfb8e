//! One error twice: by `Error::render`, and through ariadne.
//! `cargo run --example diagnostics -- "[1, (2 3]"`.
#![warn(clippy::pedantic, missing_docs)]

use ariadne::{Config, IndexType, Label, Report, ReportKind, Source};
use std::io::IsTerminal;
use std::process::ExitCode;

lr_runtime::grammar! {
    parser Nested;
    tokens { #[label = "a number"] NUM = r"[0-9]+"; }

    #[label = "a value"]
    pub Value { NUM, "[" Value ** "," "]", "(" Value ")" }
}

fn main() -> std::io::Result<ExitCode> {
    let text = std::env::args_os().nth(1).unwrap_or_else(|| "[1, (2 3]".into());
    let text = text.to_string_lossy();
    let Err(error) = Nested::value().parse(&text) else { return Ok(ExitCode::SUCCESS) };
    eprintln!("{}\n", error.render("input", &text));

    // Spans count bytes, and ariadne counts characters unless it is told otherwise.
    let config =
        Config::new().with_index_type(IndexType::Byte).with_color(std::io::stderr().is_terminal());
    let label =
        |span: lr_runtime::Span, message| Label::new(("input", span.range())).with_message(message);
    Report::build(ReportKind::Error, ("input", error.span().range()))
        .with_config(config)
        .with_message(&error)
        .with_labels(error.unclosed().map(|span| label(span, "opened here".to_owned())))
        .with_label(label(error.span(), format!("expected {}", error.expected().join(" or "))))
        .finish()
        .eprint(("input", Source::from(&text)))?;
    Ok(ExitCode::FAILURE)
}
