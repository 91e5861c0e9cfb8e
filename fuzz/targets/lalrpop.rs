//! Any bytes as a LALRPOP file, which is read and converted.
#![no_main]

use lr_core::cli::convert::lalrpop::{Release, convert};
use lr_core::cli::read;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = read::decode_verbatim(bytes) else { return };
    read::is_lalrpop(&text);
    read::is_rust(&text);
    let messages = convert(&text, "fuzz", Release::NEWEST)
        .map_or_else(|error| vec![error], |module| module.warnings);
    for span in messages.into_iter().filter_map(|message| message.span) {
        assert!(text.get(span).is_some(), "a message points into the file");
    }
});
