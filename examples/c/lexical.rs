//! The parts of C's tokens that are clearer as code than as patterns: the end of a directive, and
//! identifiers beyond ASCII.

use std::borrow::Cow;

/// Finds the end of a `#` line. A backslash or a block comment carries it on to the next line.
pub fn directive(_hash: &str, rest: &str) -> Option<usize> {
    // The byte that closes the string, character constant or line comment that `at` is in.
    let (mut at, mut closer) = (0, None);
    loop {
        at += match (&rest.as_bytes()[at..], closer) {
            ([] | [b'\n', ..], _) => return Some(at),
            ([b'\\', b'\r', b'\n', ..], _) => 3,
            ([b'\\', b'\n', ..], _) | ([b'\\', b'\\' | b'"' | b'\'', ..], Some(b'"' | b'\'')) => 2,
            ([b'/', b'*', ..], None) => rest[at + 2..].find("*/")? + 4,
            ([b'/', b'/', ..], None) => {
                closer = Some(b'\n');
                2
            }
            (&[quote @ (b'"' | b'\''), ..], _) if closer.is_none_or(|closer| closer == quote) => {
                closer = closer.xor(Some(quote));
                1
            }
            _ => 1,
        };
    }
}

/// `name` with its universal character names decoded, so that all its spellings are equal.
/// A malformed one keeps its backslash.
pub fn spelled_out(name: &str) -> Cow<'_, str> {
    if !name.bytes().any(|byte| byte == b'\\') {
        return Cow::Borrowed(name);
    }
    let mut parts = name.split('\\');
    let mut decoded = String::from(parts.next().unwrap_or_default());
    for part in parts {
        let (character, rest) = universal_character(part).unwrap_or(('\\', part));
        decoded.push(character);
        decoded.push_str(rest);
    }
    Cow::Owned(decoded)
}

/// Decodes the `u1234` or `U12345678` that `text` begins with (6.4.3), and returns the rest.
fn universal_character(text: &str) -> Option<(char, &str)> {
    let (code, rest) = text.split_at_checked(if text.starts_with('u') { 5 } else { 9 })?;
    let character = char::from_u32(u32::from_str_radix(&code[1..], 16).ok()?)?;
    (!character.is_ascii() || character == '$').then_some((character, rest))
}

/// Checks the characters of `name` that the token's pattern lets through unseen.
pub fn identifier(name: &str) -> Result<&str, String> {
    let is_plain = name.bytes().all(|byte| byte.is_ascii() && byte != b'\\');
    let is_valid = is_plain || {
        let decoded = spelled_out(name);
        decoded.chars().all(is_allowed) && !decoded.starts_with(is_combining)
    };
    if is_valid { Ok(name) } else { Err(format!("`{name}` has a character that no name may have")) }
}

/// Annex D.1, and `$` as in most compilers. U+FFFD is left out: it stands for bytes that are not UTF-8.
fn is_allowed(character: char) -> bool {
    let code = u32::from(character);
    matches!(character, 'a'..='z' | 'A'..='Z' | '0'..='9' | '_' | '$')
        || matches!(code,
            0xA8 | 0xAA | 0xAD | 0xAF | 0xB2..=0xB5 | 0xB7..=0xBA | 0xBC..=0xBE | 0xC0..=0xD6
            | 0xD8..=0xF6 | 0xF8..=0x167F | 0x1681..=0x180D | 0x180F..=0x1FFF | 0x200B..=0x200D
            | 0x202A..=0x202E | 0x203F..=0x2040 | 0x2054 | 0x2060..=0x218F | 0x2460..=0x24FF
            | 0x2776..=0x2793 | 0x2C00..=0x2DFF | 0x2E80..=0x2FFF | 0x3004..=0x3007
            | 0x3021..=0x302F | 0x3031..=0xD7FF | 0xF900..=0xFD3D | 0xFD40..=0xFDCF
            | 0xFDF0..=0xFE44 | 0xFE47..=0xFFFC)
        || (0x1_0000..0xF_0000).contains(&code) && code & 0xFFFF <= 0xFFFD
}

/// Annex D.2: these cannot begin a name.
fn is_combining(character: char) -> bool {
    matches!(u32::from(character), 0x300..=0x36F | 0x1DC0..=0x1DFF | 0x20D0..=0x20FF | 0xFE20..=0xFE2F)
}
