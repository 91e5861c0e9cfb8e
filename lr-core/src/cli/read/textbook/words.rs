//! Where a name or a quoted token ends, and the words for an empty alternative.

use crate::cli::read::in_name;

pub(super) const EMPTY: [&str; 9] =
    ["ε", "ϵ", "ɛ", "𝜀", "eps", "epsilon", "λ", "%empty", "\\epsilon"];

pub(super) fn is_prime(c: char) -> bool {
    matches!(c, '\'' | '’' | '′')
}

pub(super) fn run_length(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

/// How far a closing quote or the end of a dashed name is looked for, which keeps reading linear.
const LONGEST_LOOKAHEAD: usize = 200;

/// The length of the quoted token with which `text` begins.
pub(super) fn quoted_length(text: &str) -> Option<usize> {
    let mut characters = text.char_indices().take(LONGEST_LOOKAHEAD);
    let close = match characters.next()?.1 {
        '‘' => '’',
        '“' => '”',
        quote @ ('\'' | '"') => quote,
        _ => return None,
    };
    let (at, _) = characters.find(|&(_, c)| c == close)?;
    // In `" chars "`, the quotes are tokens themselves.
    let inner = &text[close.len_utf8()..at];
    (inner == " " || inner == inner.trim()).then_some(at + close.len_utf8())
}

/// The length of the name with which `text` begins: `expr`, `id-list`, `E'` or `<if statement>`.
pub(super) fn name_length(text: &str) -> usize {
    let mut end = run_length(text, in_name);
    if let Some(inner) = text.strip_prefix(['<', '⟨']).filter(|inner| inner.starts_with(in_name))
    {
        let length = run_length(inner, |c| in_name(c) || is_prime(c) || c == '-' || c == ' ');
        if let Some(after) = inner[length..].strip_prefix(['>', '⟩'])
            && !inner[..length].ends_with([' ', '-'])
        {
            end = text.len() - after.len();
        }
    }
    while (1..LONGEST_LOOKAHEAD).contains(&end)
        && text[end..].starts_with('-')
        && text[end + 1..].starts_with(in_name)
    {
        end += 1 + run_length(&text[end + 1..], in_name);
    }
    if end == 0 { 0 } else { end + run_length(&text[end..], is_prime) }
}
