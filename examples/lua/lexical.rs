//! The parts of Lua's tokens that a regular expression cannot do: long brackets, and the values of
//! numerals and strings.

use super::ast::Number;
use std::borrow::Cow;

/// Finds the `]==]` that closes the `[==[` in `opener`.
pub fn long_bracket(opener: &str, rest: &str) -> Option<usize> {
    let closer = opener.replace('[', "]");
    Some(rest.find(&closer)? + closer.len())
}

/// Finds the end of a comment: a long bracket's, or else the line's.
pub fn comment(_dashes: &str, rest: &str) -> Option<usize> {
    let level =
        rest.strip_prefix('[').map(|after| after.bytes().take_while(|&byte| byte == b'=').count());
    match level.filter(|level| rest[level + 1..].starts_with('[')) {
        Some(level) => Some(level + 2 + long_bracket(&rest[..level + 2], &rest[level + 2..])?),
        None => Some(rest.find(['\n', '\r']).unwrap_or(rest.len())),
    }
}

/// Overwrites a first line that starts with `#`, which Lua ignores, and keeps all positions.
pub fn blank_shebang(text: &mut String) {
    let start = text.len() - text.strip_prefix('\u{feff}').unwrap_or(text).len();
    if text[start..].starts_with('#') {
        let end = text.find('\n').unwrap_or(text.len());
        text.replace_range(start..end, &" ".repeat(end - start));
    }
}

/// The value of a numeral. The lexer takes all that looks like one, as Lua's does, so that `3x`
/// is one bad numeral and not two good tokens.
pub fn number(text: &str) -> Result<Number, String> {
    let value = match text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) {
        Some(digits) => hexadecimal(digits),
        None => text.parse().map(Number::Integer).or_else(|_| text.parse().map(Number::Float)).ok(),
    };
    value.ok_or_else(|| format!("malformed number `{text}`"))
}

fn hexadecimal(text: &str) -> Option<Number> {
    let (mantissa, exponent) = text.split_once(['p', 'P']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits: Vec<u32> =
        whole.chars().chain(fraction.chars()).map(|c| c.to_digit(16)).collect::<Option<_>>()?;
    let is_decimal =
        exponent.trim_start_matches(['+', '-']).bytes().all(|byte| byte.is_ascii_digit());
    if digits.is_empty() || !is_decimal {
        return None;
    } else if whole.len() == text.len() {
        return Some(Number::Integer(
            digits.iter().fold(0, |value, &digit| value << 4 | i64::from(digit)),
        ));
    }
    let value = digits.iter().fold(0.0, |value, &digit| value * 16.0 + f64::from(digit));
    let exponent =
        fraction.bytes().fold(exponent.parse::<f64>().ok()?, |exponent, _| exponent - 4.0);
    Some(Number::Float(value * exponent.exp2()))
}

/// The contents of `[==[…]==]`, without a first line break and with `\n` for the others.
pub fn long_string(token: &str) -> Cow<'_, [u8]> {
    let bracket = token[1..].find('[').map_or(0, |level| level + 2);
    let contents = &token[bracket..token.len() - bracket];
    let contents = after_line_break(contents).unwrap_or(contents);
    if !contents.contains('\r') {
        return Cow::Borrowed(contents.as_bytes());
    }
    Cow::Owned(
        contents.replace("\r\n", "\n").replace("\n\r", "\n").replace('\r', "\n").into_bytes(),
    )
}

fn after_line_break(text: &str) -> Option<&str> {
    ["\r\n", "\n\r", "\n", "\r"].iter().find_map(|ending| text.strip_prefix(ending))
}

/// The contents of a quoted string, with its escapes decoded.
pub fn short_string(token: &str) -> Result<Cow<'_, [u8]>, String> {
    let mut rest = &token[1..token.len() - 1];
    if !rest.contains('\\') {
        return Ok(Cow::Borrowed(rest.as_bytes()));
    }
    let mut bytes = Vec::new();
    while let Some((plain, escaped)) = rest.split_once('\\') {
        bytes.extend(plain.bytes());
        rest = escape(escaped, &mut bytes).ok_or_else(|| {
            format!(
                "invalid escape sequence at `\\{}`",
                escaped.chars().take(4).collect::<String>()
            )
        })?;
    }
    bytes.extend(rest.bytes());
    Ok(Cow::Owned(bytes))
}

/// Decodes the escape that `text` begins with, after its backslash, and returns the rest.
fn escape<'a>(text: &'a str, bytes: &mut Vec<u8>) -> Option<&'a str> {
    let hex =
        |digits: &str| u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'));
    let (byte, rest) = match text.bytes().next()? {
        b'\n' | b'\r' => (b'\n', after_line_break(text)?),
        b'z' => return Some(text[1..].trim_start_matches([' ', '\t', '\n', '\r', '\x0b', '\x0c'])),
        b'x' => (u8::try_from(hex(text.get(1..3)?)?).ok()?, &text[3..]),
        b'0'..=b'9' => {
            let (digits, rest) =
                text.split_at(text.bytes().take(3).take_while(u8::is_ascii_digit).count());
            (digits.parse().ok()?, rest)
        }
        b'u' => {
            let (digits, rest) = text.strip_prefix("u{")?.split_once('}')?;
            push_utf8(hex(digits).filter(|&code| code < 1 << 31)?, bytes);
            return Some(rest);
        }
        letter => {
            let nth = b"abfnrtv\\\"'".iter().position(|&known| known == letter)?;
            (b"\x07\x08\x0c\n\r\t\x0b\\\"'"[nth], &text[1..])
        }
    };
    bytes.push(byte);
    Some(rest)
}

/// Lua encodes any 31 bits in the pattern of UTF-8, with up to six bytes.
fn push_utf8(code: u32, bytes: &mut Vec<u8>) {
    let limits = [0x80, 0x800, 0x1_0000, 0x20_0000, 0x400_0000];
    let more = limits.iter().filter(|&&limit| code >= limit).count();
    let bits = |nth: usize| (code >> (6 * nth)).to_le_bytes()[0];
    bytes.push(if more == 0 { bits(0) } else { !(0x7F >> more) | bits(more) });
    bytes.extend((0..more).rev().map(|nth| 0x80 | bits(nth) & 0x3F));
}
