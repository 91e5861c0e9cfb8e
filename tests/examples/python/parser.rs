//! The Python example's parser. The tests and the benchmarks share it.

#[path = "../../../examples/python/grammar/mod.rs"]
pub mod grammar;
#[path = "../../../examples/python/lexical.rs"]
mod lexical;
#[path = "../../../examples/python/tabs.rs"]
mod tabs;

#[allow(unused_imports, reason = "only the benchmarks take it")]
pub use grammar::Python;

/// The offset of the first syntax error in `text`, if it has one.
pub fn first_error(text: &str) -> Option<usize> {
    tabs::check(text).err().map(|error| error.span().start)
}
