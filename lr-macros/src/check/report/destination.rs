//! Where a report goes. Cargo tells a macro neither the workspace nor the target that is being
//! built, so both are read off the compiler's arguments.

use proc_macro2::Ident;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

/// Begins the first line of a yacc form, which says whose it is.
const OWNER: &str = "// From the crate at ";

/// The parsers of this crate that have a report so far, and where each is written.
static WRITTEN: Mutex<Vec<(String, String)>> = Mutex::new(Vec::new());

fn arguments() -> impl Iterator<Item = PathBuf> {
    std::env::args_os().map(PathBuf::from)
}

fn crate_root() -> Option<PathBuf> {
    arguments().find(|path| path.extension().is_some_and(|extension| extension == "rs"))
}

/// `folder`, taken from the root of the workspace if it is relative.
pub fn folder(folder: &Path) -> io::Result<PathBuf> {
    // Only a package outside the workspace's folder is compiled from elsewhere, by its full path.
    if folder.is_absolute() || crate_root().is_none_or(|root| root.is_relative()) {
        return std::path::absolute(folder);
    }
    let package = format!("name = {:?}", std::env::var("CARGO_PKG_NAME").unwrap_or_default());
    let uses_package = |root: &&Path| {
        let lock = fs::read_to_string(root.join("Cargo.lock"));
        lock.is_ok_and(|lock| lock.lines().any(|line| line == package))
    };
    let output = arguments().skip_while(|each| each.as_os_str() != "--out-dir").nth(1);
    let leads = [folder_of_cargo(), output, std::env::var_os("PWD").map(PathBuf::from)];
    let root = leads.iter().flatten().flat_map(|lead| lead.ancestors()).find(uses_package);
    root.map(|root| root.join(folder)).ok_or_else(|| {
        io::Error::other("the workspace of this dependency is unknown; give an absolute path")
    })
}

fn folder_of_cargo() -> Option<PathBuf> {
    #[cfg(target_os = "linux")]
    return fs::read_link(format!("/proc/{}/cwd", std::os::unix::process::parent_id())).ok();
    #[cfg(not(target_os = "linux"))]
    None
}

/// `crate.Name`.
pub fn stem(name: &Ident) -> String {
    format!("{}.{name}", std::env::var("CARGO_CRATE_NAME").unwrap_or_else(|_| "crate".into()))
}

/// The first of `crate.Name`, `crate.Name.2`, … that belongs neither to an earlier parser of this
/// crate nor to another crate of the same name, and the line that marks it as this crate's.
pub fn claim(folder: &Path, name: &Ident) -> io::Result<(String, String)> {
    let (stem, owner) = (stem(name), format!("{OWNER}{:?}", crate_root().unwrap_or_default()));
    let mut earlier = earlier_namesakes(&stem, name);
    for nth in 1.. {
        let stem = if nth == 1 { stem.clone() } else { format!("{stem}.{nth}") };
        let path = folder.join(format!("{stem}.y"));
        match File::create_new(&path) {
            Ok(mut file) => writeln!(file, "{owner}")?,
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
            Err(error) => return Err(error),
        }
        let text = String::from_utf8_lossy(&fs::read(&path)?).into_owned();
        if text.lines().next().is_none_or(|line| line == owner || !line.starts_with(OWNER)) {
            match earlier {
                0 => return Ok((stem, owner)),
                _ => earlier -= 1,
            }
        }
    }
    unreachable!("a folder has only so many files")
}

fn earlier_namesakes(stem: &str, name: &Ident) -> usize {
    let key = (stem.to_owned(), format!("{:?}", name.span()));
    let mut written = WRITTEN.lock().unwrap_or_else(PoisonError::into_inner);
    if !written.contains(&key) {
        written.push(key.clone());
    }
    written.iter().take_while(|known| **known != key).filter(|known| known.0 == stem).count()
}
