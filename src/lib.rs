//! Runs the code in the README and the manual as doctests.

#[cfg(doctest)]
#[doc = include_str!("../docs/conflicts.md")]
mod conflicts {}
