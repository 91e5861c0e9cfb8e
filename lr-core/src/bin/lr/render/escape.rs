//! Keeps a piece of text nothing but text in Markdown and CSV.

/// Backslashes for whatever CommonMark or GitHub would take as markup.
pub fn markdown(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '&' => escaped += "&amp;",
            '\\' | '`' | '*' | '_' | '|' | '[' | ']' | '~' | '$' => escaped.extend(['\\', c]),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// Quotes as RFC 4180 has them, and an apostrophe before what a spreadsheet would run as a
/// formula. A sign on its own is no formula.
pub fn csv(text: &str) -> String {
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']) && text.len() > 1;
    let text = if is_formula { format!("'{text}") } else { text.to_owned() };
    match text.contains(['"', ',', ';', '\n']) {
        true => format!("\"{}\"", text.replace('"', "\"\"")),
        false => text,
    }
}
