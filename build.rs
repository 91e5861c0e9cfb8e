//! Sets `cfg(corpus)` where `LR_CORPUS` is set, and `cfg(editor)` where there is a rust-analyzer, so
//! that tests that need outside data or programs show as ignored elsewhere.

use std::env::var_os;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-env-changed=LR_CORPUS");
    println!("cargo::rerun-if-env-changed=LR_RUST_ANALYZER");
    println!("cargo::rustc-check-cfg=cfg(corpus, editor)");
    if var_os("LR_CORPUS").is_some() {
        println!("cargo::rustc-cfg=corpus");
    }
    // The one on the path may be rustup's proxy, which fails if the component is not installed.
    let version = || Command::new("rust-analyzer").arg("--version").output();
    if var_os("LR_RUST_ANALYZER").is_some() || version().is_ok_and(|run| run.status.success()) {
        println!("cargo::rustc-cfg=editor");
    }
}
