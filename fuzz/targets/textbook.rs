//! Any bytes as a grammar whose notation is told from its content.
#![no_main]

mod reading;

use lr_core::explain::Dialect;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| reading::read_and_build(bytes, None, Dialect::Textbook));
