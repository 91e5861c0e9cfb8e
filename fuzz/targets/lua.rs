//! Any text as Lua, with and without recovery.
#![no_main]

#[path = "../../examples/lua/ast.rs"]
mod ast;
#[path = "../../examples/lua/grammar.rs"]
mod grammar;
#[allow(dead_code)]
#[path = "../../examples/lua/lexical.rs"]
mod lexical;
mod parsing;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let plain = grammar::Lua::block(&mut ast::Exprs::default()).parse(text);
    parsing::agree(
        text,
        plain,
        grammar::Lua::block(&mut ast::Exprs::default()).parse_recovering(text),
    );
});
