//! A lexer for bytes is one for characters in which each byte outside ASCII is a character of a
//! private range. Those are no letters and no blanks, and have no case.

/// The character for the byte 0x80.
const FIRST: u32 = 0x10_FF00;

/// The character that stands for `byte`.
pub fn char_of_byte(byte: u8) -> char {
    let code = if byte.is_ascii() { byte.into() } else { FIRST + u32::from(byte - 0x80) };
    char::from_u32(code).expect("the range has no gap")
}

/// The byte that `c` stands for.
pub fn byte_of_char(c: char) -> Option<u8> {
    match u32::from(c) {
        ascii @ ..0x80 => Some(ascii as u8),
        code => u8::try_from(code.checked_sub(FIRST - 0x80)?).ok().filter(|byte| !byte.is_ascii()),
    }
}

/// `text` with `\xNN` for each such character outside ASCII, also where `{:?}` has escaped it.
pub fn with_byte_escapes(text: &str) -> String {
    let (mut shown, mut rest) = (String::new(), text);
    while let Some(first) = rest.chars().next() {
        let digits = rest.strip_prefix("\\u{").and_then(|rest| rest.get(..7)?.strip_suffix('}'));
        let escaped =
            digits.and_then(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?));
        let (c, length) = escaped.map_or((first, first.len_utf8()), |c| (c, "\\u{10ff00}".len()));
        match byte_of_char(c).filter(|byte| !byte.is_ascii()) {
            Some(byte) => shown += &byte.escape_ascii().to_string(),
            None => shown += &rest[..length],
        }
        rest = &rest[length..];
    }
    shown
}
