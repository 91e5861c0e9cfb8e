//! Finds where C code ends. Braces inside strings, characters and comments do not count.

use crate::cli::read::Message;

/// The end of the `{ … }` that begins at `start`.
pub(super) fn braced_end(text: &str, start: usize) -> Result<usize, Message> {
    let (mut at, mut depth) = (start, 0usize);
    loop {
        at = skip_opaque(text, at)?;
        let (length, change) = match &text.as_bytes()[at..] {
            [] => return Err(Message::at(start..start + 1, "this `{` is never closed")),
            [b'<', b'<', ..] => (2, 0),
            [b'{', ..] => (1, 1),
            [b'}', ..] if depth <= 1 => return Ok(at + 1),
            [b'}', ..] => (1, -1),
            [b'<', b'%', ..] => (2, 1),
            [b'%', b'>', ..] => (2, -1),
            _ => (1, 0),
        };
        depth = depth.saturating_add_signed(change);
        at += length;
    }
}

/// The end of the `%{ … %}` that begins at `start`.
pub(super) fn prologue_end(text: &str, start: usize) -> Result<usize, Message> {
    let mut at = start + 2;
    loop {
        at = skip_opaque(text, at)?;
        match &text.as_bytes()[at..] {
            [] => return Err(Message::at(start..start + 2, "this `%{` has no `%}`")),
            [b'%', b'}', ..] => return Ok(at + 2),
            _ => at += 1,
        }
    }
}

/// The end of the `/* … */` that begins at `start`.
pub(super) fn comment_end(text: &str, start: usize) -> Result<usize, Message> {
    let length = text[start + 2..].find("*/");
    let unclosed = || Message::at(start..start + 2, "this comment is never closed");
    Ok(start + length.ok_or_else(unclosed)? + 4)
}

/// The end of the string or character that begins at `start`.
pub(super) fn quoted_end(text: &str, start: usize) -> Result<usize, Message> {
    let (bytes, mut at) = (text.as_bytes(), start + 1);
    loop {
        match bytes.get(at) {
            Some(&byte) if byte == bytes[start] => return Ok(at + 1),
            Some(b'\\') => at += splice(&bytes[at..]).unwrap_or(2),
            Some(b'\n') | None => {
                let text = format!("this `{}` is not closed on its line", bytes[start] as char);
                return Err(Message::at(start..start + 1, text));
            }
            Some(_) => at += 1,
        }
    }
}

/// Passes the strings, characters and comments that begin at `at`.
fn skip_opaque(text: &str, mut at: usize) -> Result<usize, Message> {
    let bytes = text.as_bytes();
    loop {
        match &bytes[at..] {
            [b'"' | b'\'', ..] => at = quoted_end(text, at)?,
            [b'/', b'*', ..] => at = comment_end(text, at)?,
            [b'/', b'/', ..] => {
                while bytes.get(at).is_some_and(|&byte| byte != b'\n') {
                    at += splice(&bytes[at..]).unwrap_or(1);
                }
            }
            _ => return Ok(at),
        }
    }
}

/// The length of the backslash and line end with which `bytes` begin, if they do.
fn splice(bytes: &[u8]) -> Option<usize> {
    let rest = bytes.strip_prefix(b"\\")?;
    let blanks = rest.iter().take_while(|byte| b" \t\x0b\x0c".contains(byte)).count();
    (rest.get(blanks) == Some(&b'\n')).then_some(blanks + 2)
}
