//! `-o FILE`, for the commands whose result is a file.

use crate::outcome::Failure;
use crate::terminal::Output;
use std::io::Write;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Destination {
    /// Write to this file [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Destination {
    pub fn path(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| path.as_os_str() != "-")
    }

    /// Refuses to overwrite the `grammar`.
    pub fn check(&self, grammar: &Path) -> Result<(), Failure> {
        match self.path().and_then(|path| path.canonicalize().ok()) {
            Some(path) if grammar.canonicalize().is_ok_and(|grammar| grammar == path) => {
                Err(Failure::new(format!(
                    "{} is the grammar itself; name another file after `-o`",
                    grammar.display()
                )))
            }
            _ => Ok(()),
        }
    }

    /// `text` has escaped whatever came from the grammar.
    pub fn write(&self, out: &mut Output, text: &str) -> Result<(), Failure> {
        let Some(path) = self.path() else { return Ok(out.write_all(text.as_bytes())?) };
        std::fs::write(path, text)
            .map_err(|error| Failure::new(format!("cannot write {}: {error}", path.display())))
    }
}
