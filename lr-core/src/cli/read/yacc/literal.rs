//! C's escapes in character and string literals.

/// The text that `quoted` stands for, or `None` if it has a bad escape.
pub(super) fn unescape(quoted: &str) -> Option<String> {
    let mut text = String::new();
    let mut rest = &quoted[1..quoted.len() - 1];
    while let Some((plain, escape)) = rest.split_once('\\') {
        let (character, length) = match escape.chars().next()? {
            '0'..='7' => number(escape, 8, 3)?,
            letter @ ('x' | 'u' | 'U') => {
                let most = if letter == 'u' { 4 } else { 8 };
                let (character, digits) = number(&escape[1..], 16, most)?;
                (character, digits + 1)
            }
            sign @ ('\\' | '\'' | '"' | '?') => (sign, 1),
            letter => (CONTROLS.iter().find(|control| control.0 == letter)?.1, 1),
        };
        text.push_str(plain);
        text.push(character);
        rest = &escape[length..];
    }
    Some(text + rest)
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

fn number(text: &str, radix: u32, most_digits: usize) -> Option<(char, usize)> {
    let digits = text.chars().take(most_digits).take_while(|c| c.is_digit(radix)).count();
    Some((char::from_u32(u32::from_str_radix(&text[..digits], radix).ok()?)?, digits))
}
