//! Any bytes as a yacc file.
#![no_main]

mod reading;

use lr_core::cli::read::Notation;
use lr_core::explain::Dialect;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| reading::read_and_build(
    bytes,
    Some(Notation::Yacc),
    Dialect::Yacc
));
