//! The part of Python's tokens that needs code: lines that a backslash joins.

/// Finds the end of what a backslash before `rest` joins: its line end, and any lines after it that
/// have only a backslash. There must be a line to join.
pub fn joined_lines(_backslash: &str, rest: &str) -> Option<usize> {
    let mut next = after_line_end(rest)?;
    while let Some(after) = next.strip_prefix('\\').and_then(after_line_end) {
        next = after;
    }
    // In a stream, the next chunk may complete another such line.
    (!matches!(next, "" | "\\" | "\\\r")).then_some(rest.len() - next.len())
}

fn after_line_end(text: &str) -> Option<&str> {
    text.strip_prefix('\n').or_else(|| text.strip_prefix("\r\n"))
}
