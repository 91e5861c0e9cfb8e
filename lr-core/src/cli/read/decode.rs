//! Turns the bytes of a file into text whose lines end in `\n`.

use super::Message;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The size of a grammar file.
pub const MAX_FILE_BYTES: usize = 16 << 20;

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<String, Message> {
    // Copying from the web leaves invisible characters.
    Ok(decode_verbatim(bytes)?.replace(['\u{feff}', '\u{200b}', '\u{2060}'], ""))
}

/// The same for a file whose strings must keep their invisible characters.
pub fn decode_verbatim(bytes: &[u8]) -> Result<String, Message> {
    if bytes.len() > MAX_FILE_BYTES {
        let text = format!("the file is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20);
        return Err(Message::general(text));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0));
    let bytes = &bytes[mark..];
    let text = if encoding == UTF_8 {
        // Old files mix the two: a name in Latin-1 in one comment, UTF-8 elsewhere.
        let lines = bytes.split_inclusive(|&byte| byte == b'\n' || byte == b'\r');
        lines
            .map(|line| match str::from_utf8(line) {
                Ok(line) => line.into(),
                Err(_) => WINDOWS_1252.decode_without_bom_handling(line).0,
            })
            .collect()
    } else {
        let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
        let damaged = || Message::general("the file begins as UTF-16, but is damaged or cut short");
        text.ok_or_else(damaged)?.into_owned()
    };
    if text.contains('\0') {
        return Err(Message::general("the file is not text in UTF-8, UTF-16 or Windows-1252"));
    }
    // DOS editors leave a final Ctrl-Z.
    let text = text.trim_end_matches('\x1a').trim_start_matches('\u{feff}');
    if !text.contains(['\r', '\n']) {
        // Beside ordinary line ends, these are stray characters in a comment.
        return Ok(text.replace(['\u{85}', '\u{2028}', '\u{2029}'], "\n"));
    }
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// In UTF-16, every ASCII character has a zero byte, always on the same side.
fn unmarked(bytes: &[u8]) -> &'static Encoding {
    let zeros = |side| bytes.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > 4 * even && odd > bytes.len() / 8 => UTF_16LE,
        (even, odd) if even > 4 * odd && even > bytes.len() / 8 => UTF_16BE,
        _ => UTF_8,
    }
}
