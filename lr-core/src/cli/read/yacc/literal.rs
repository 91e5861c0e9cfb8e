//! C's escapes in character and string literals.

use std::num::NonZeroU8;
use std::ops::RangeInclusive;

const UNKNOWN: &str = "this literal has an escape that C does not have";
const OUT_OF_RANGE: &str = "the number in an escape must be from 1 to 255; \
    for the end of the input, declare `%token END 0`";

/// The text that `quoted` stands for, or what is wrong with an escape in it.
pub(super) fn unescape(quoted: &str) -> Result<String, &'static str> {
    let mut text = String::new();
    let mut rest = &quoted[1..quoted.len() - 1];
    while let Some((plain, escape)) = rest.split_once('\\') {
        let mut after = escape.chars();
        let character;
        (character, rest) = match after.next().ok_or(UNKNOWN)? {
            '0'..='7' => number(escape, 8, 1..=3)?,
            'x' => number(after.as_str(), 16, 1..=usize::MAX)?,
            'u' => number(after.as_str(), 16, 4..=4)?,
            'U' => number(after.as_str(), 16, 8..=8)?,
            sign @ ('\\' | '\'' | '"' | '?') => (sign, after.as_str()),
            letter => {
                let control = CONTROLS.iter().find(|control| control.0 == letter);
                (control.ok_or(UNKNOWN)?.1, after.as_str())
            }
        };
        text.push_str(plain);
        text.push(character);
    }
    Ok(text + rest)
}

/// The one spelling that all ways to write `character` get.
pub(super) fn character_name(character: char) -> String {
    match CONTROLS.iter().find(|control| control.1 == character) {
        Some((letter, _)) => format!("'\\{letter}'"),
        None if matches!(character, '\\' | '\'') => format!("'\\{character}'"),
        None if character.is_control() => format!("'\\{:03o}'", u32::from(character)),
        None => format!("'{character}'"),
    }
}

const CONTROLS: [(char, char); 7] = [
    ('a', '\x07'),
    ('b', '\x08'),
    ('f', '\x0c'),
    ('n', '\n'),
    ('r', '\r'),
    ('t', '\t'),
    ('v', '\x0b'),
];

/// The character whose number begins `text`, and the rest.
fn number(
    text: &str,
    radix: u32,
    digits: RangeInclusive<usize>,
) -> Result<(char, &str), &'static str> {
    let length = text.chars().take(*digits.end()).take_while(|c| c.is_digit(radix)).count();
    if !digits.contains(&length) {
        return Err(UNKNOWN);
    }
    let byte = u8::from_str_radix(&text[..length], radix).ok().and_then(NonZeroU8::new);
    Ok((char::from(byte.ok_or(OUT_OF_RANGE)?.get()), &text[length..]))
}
