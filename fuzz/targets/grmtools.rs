//! Any bytes as a file of grmtools.
#![no_main]

mod reading;

use lr_core::cli::read::Notation;
use lr_core::explain::Dialect;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| reading::read_and_build(
    bytes,
    Some(Notation::Grmtools),
    Dialect::Yacc
));
