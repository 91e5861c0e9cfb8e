//! Any text as JSON, with and without recovery.
#![no_main]

#[allow(dead_code)]
#[path = "../../examples/json/grammar.rs"]
mod grammar;
mod parsing;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let parser = grammar::Json::value();
    parsing::agree(text, parser.parse(text), parser.parse_recovering(text));
});
