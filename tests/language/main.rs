//! Parsers made by `grammar!`, used as a program would use them.

mod cases;
mod errors;
mod header;
mod lexer;
mod push;
mod recovery;
mod render;
mod sugar;
mod tokens_from;
