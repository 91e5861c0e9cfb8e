//! Parsers made by `grammar!`, used as a program would use them.

mod attributes;
mod broken_tokens;
mod bytes;
mod cases;
#[path = "../support/cuts.rs"]
mod cuts;
mod errors;
mod forks;
mod fragments;
mod frames;
mod guards;
mod header;
mod layout;
mod lexer;
mod modes;
mod parts;
mod push;
mod recovery;
mod render;
#[path = "../support/rng.rs"]
mod rng;
mod stray;
mod streams;
mod sugar;
mod text;
mod tokens_from;
mod trees;

// The library of parts has one too, and both call theirs `crate::Amount`.
#[derive(Debug, PartialEq)]
struct Amount(u8);
