//! Any text, valid or not, has a tree whose leaves spell it and whose spans nest. The first byte
//! picks one of the grammars, which between them have every feature, and the second a limit on depth.
#![no_main]

#[path = "../../tests/support/trees/mod.rs"]
mod trees;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [grammar, depth, rest @ ..] = input else { return };
    let nth = usize::from(*grammar) % trees::PIECES.len();
    let max_depth = if *depth < 16 { usize::from(*depth) } else { usize::MAX };
    // A byte beyond ASCII stands for a piece of the language, which gets past the lexer sooner.
    let (pieces, mut text) = (trees::PIECES[nth], String::new());
    for &byte in rest {
        match byte.checked_sub(128) {
            Some(piece) => text += pieces[usize::from(piece) % pieces.len()],
            None => text.push(byte.into()),
        }
    }
    trees::try_grammar(nth, &text, max_depth);
});
