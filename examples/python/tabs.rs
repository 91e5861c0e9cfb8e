//! Python's rule for tabs, which is looser than that of `layout`.
//!
//! For `layout`, a deeper indentation starts with the one around it. Python takes any mixture of
//! tabs and spaces whose meaning is the same whether tabs stop at every column or at every eighth.

use super::grammar::Python;
use lr_runtime::Error;

/// Parses `text`. If `layout` refuses an indentation, it is enough that both widths of a tab parse.
pub fn check(text: &str) -> Result<(), Error> {
    let parse = |text: &str| Python::module().parse(text);
    parse(text).or_else(|error| {
        if !text[error.span()].starts_with([' ', '\t']) {
            return Err(error);
        }
        // Only the first keeps the offsets, so only its error can be shown.
        parse(&without_tabs(text, 1))?;
        parse(&without_tabs(text, 8)).map_err(|_| error)
    })
}

fn without_tabs(text: &str, width: usize) -> String {
    let (mut result, mut line_start) = (String::new(), 0);
    for character in text.chars() {
        match character {
            '\t' => result += &" ".repeat(width - (result.len() - line_start) % width),
            _ => result.push(character),
        }
        if matches!(character, '\n' | '\x0c') {
            line_start = result.len();
        }
    }
    result
}
