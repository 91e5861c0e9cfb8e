//! The requests of Redis's protocol: arrays of counted strings, and plain lines for people who type.

use crate::store::Session;

lr_runtime::grammar! {
    #[input(bytes)]
    pub parser Resp(session: &mut Session<'_>);

    tokens {
        skip none;

        // A grammar cannot count, so the session does, and a guard tells the last string from the others.
        #[label = "an array"]
        ARRAY: () = s:br"\*[1-9][0-9]{0,5}\r\n" => session.missing = number(s).ok_or("bad count")?;

        #[label = "a string"]
        STRING: Vec<u8> = s:br"\$[0-9]{1,9}\r\n" with counted => {
            session.missing -= 1;
            payload(s)?
        };

        #[label = "a string"]
        LAST: Vec<u8> = s:br"\$[0-9]{1,9}\r\n" with counted if session.missing == 1 => payload(s)?;

        #[label = "a line"]
        LINE: Vec<Vec<u8>> = s:br"([^*$\n][^\n]*)?\n" => {
            s.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty()).map(Vec::from).collect()
        };
    }

    // Nothing reads this list, so it is never built.
    pub Requests { Request* }

    Request {
        ARRAY mut words:STRING* last:LAST => {
            words.push(last);
            session.answer(&words)?;
        }
        words:LINE => session.answer(&words)?,
    }
}

/// The number in a line such as `$12\r\n`.
fn number(line: &[u8]) -> Option<usize> {
    str::from_utf8(line[1..].trim_ascii_end()).ok()?.parse().ok()
}

/// A length past the end of `_rest` makes the parser wait for that much.
fn counted(head: &[u8], _rest: &[u8]) -> Option<usize> {
    Some(number(head)? + b"\r\n".len())
}

fn payload(string: &[u8]) -> Result<Vec<u8>, &'static str> {
    let after_head = string.splitn(2, |&byte| byte == b'\n').nth(1);
    let payload = after_head.and_then(|rest| rest.strip_suffix(b"\r\n"));
    payload.map(Vec::from).ok_or("this string is longer than its count")
}
