//! Crates and programs that a benchmark writes and builds, under `benches/target/scratch`.

use crate::measure::time;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::Duration;

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("benches is a folder of the repository")
}

/// A file of the outside data, or else `None` and a line that says `what` is left out.
pub fn corpus(relative: &str, what: &str) -> Option<PathBuf> {
    let Some(folder) = std::env::var_os("LR_CORPUS") else {
        println!("\n{what}: left out, because LR_CORPUS is not set");
        return None;
    };
    Some(Path::new(&folder).join(relative).canonicalize().expect("LR_CORPUS has the file"))
}

/// Runs `command`, which must succeed, and gives what it prints.
pub fn output(command: &mut Command) -> String {
    let Output { status, stdout, stderr } =
        command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(status.success(), "{command:?}: {}", String::from_utf8_lossy(&stderr));
    String::from_utf8_lossy(&stdout).into()
}

pub fn duration(command: &mut Command) -> Duration {
    time(|| output(command)).1
}

/// The `lr` command, built for release.
pub fn lr() -> PathBuf {
    let target = repository().join("benches/target/scratch/lr");
    let arguments = ["build", "--release", "-p", "lr-core", "--features", "cli", "--target-dir"];
    output(Command::new(env!("CARGO")).args(arguments).arg(&target).current_dir(repository()));
    target.join("release/lr")
}

pub fn our_dependency() -> String {
    format!("lr-runtime = {{ path = {:?} }}", repository().join("lr-runtime"))
}

/// A package with a binary called `scratch`.
pub struct Scratch(pub PathBuf);

impl Scratch {
    pub fn new(name: &str, dependencies: &str) -> Self {
        let scratch = Self(repository().join("benches/target/scratch").join(name));
        fs::create_dir_all(scratch.0.join("src")).unwrap();
        let package = "[workspace]\n[package]\nname = \"scratch\"\nedition = \"2024\"";
        scratch.write("Cargo.toml", &format!("{package}\n[dependencies]\n{dependencies}\n"));
        scratch
    }

    pub fn write(&self, file: &str, text: &str) {
        fs::write(self.0.join(file), text).unwrap();
    }

    pub fn command(&self, program: impl AsRef<std::ffi::OsStr>, arguments: &[&str]) -> Command {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(&self.0).env_remove("CARGO_TARGET_DIR");
        command
    }

    pub fn cargo(&self, arguments: &[&str]) -> Command {
        self.command(env!("CARGO"), arguments)
    }

    /// Builds everything but this package, and forgets all that is known of the package itself.
    pub fn build_dependencies(&self) {
        self.write("src/main.rs", "fn main() {}");
        output(&mut self.cargo(&["build"]));
        output(&mut self.cargo(&["clean", "-p", "scratch"]));
    }
}
