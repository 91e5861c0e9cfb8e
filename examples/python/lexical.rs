//! The part of Python's tokens that is clearer as code than as a pattern: the end of a string.

/// Finds the quotes that close the string or bytes literal that `opener` begins. A backslash hides
/// the next character, in a raw string too, and only triple quotes span lines without one.
pub fn rest_of_string(opener: &str, rest: &str) -> Option<usize> {
    let quotes = opener.trim_start_matches(char::is_alphabetic).as_bytes();
    let (rest, mut at) = (rest.as_bytes(), 0);
    loop {
        let is_special = |&byte: &u8| byte == quotes[0] || matches!(byte, b'\\' | b'\n' | 0);
        at += rest.get(at..)?.iter().position(is_special)?;
        at += match rest[at..] {
            [b'\\', b'\r', b'\n', ..] => 3,
            [b'\\', 1..=255, ..] => 2,
            [b'\n', ..] if quotes.len() == 1 => return None,
            [0, ..] => return None,
            _ if rest[at..].starts_with(quotes) => return Some(at + quotes.len()),
            _ => 1,
        };
    }
}
