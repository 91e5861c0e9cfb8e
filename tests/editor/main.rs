//! What a real rust-analyzer makes of a grammar. One server answers all tests.

mod completion;
mod document;
mod navigation;
mod server;
