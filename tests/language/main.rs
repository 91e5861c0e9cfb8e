//! Parsers made by `grammar!`, used as a program would use them.

mod attributes;
mod broken_tokens;
mod cases;
mod errors;
mod fragments;
mod frames;
mod header;
mod lexer;
mod push;
mod recovery;
mod render;
mod sugar;
mod tokens_from;
