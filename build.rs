//! Sets `cfg(corpus)` where `LR_CORPUS` is set, so that tests that need outside data or
//! programs show as ignored elsewhere.

fn main() {
    println!("cargo::rerun-if-env-changed=LR_CORPUS");
    println!("cargo::rustc-check-cfg=cfg(corpus)");
    if std::env::var_os("LR_CORPUS").is_some() {
        println!("cargo::rustc-cfg=corpus");
    }
}
