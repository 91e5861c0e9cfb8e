//! `LR_REPORT=dir`: writes the grammar's page and its yacc form, conflicts or not.

use crate::messages::Messages;
use lr_core::report::{self, Page};
use lr_core::table::Construction;
use proc_macro2::Ident;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

/// The parsers of this crate that have a report so far, and where each is written.
static WRITTEN: Mutex<Vec<(String, String)>> = Mutex::new(Vec::new());

pub fn write(
    name: &Ident,
    construction: &Construction,
    diagnostics: Vec<String>,
    messages: &mut Messages,
) {
    let Some(folder) = std::env::var_os("LR_REPORT").filter(|folder| !folder.is_empty()) else {
        return;
    };
    let (folder, stem) = (PathBuf::from(folder), file_stem(name));
    if let Err(reason) =
        write_files(&folder, &stem, Page::new(&name.to_string(), construction, diagnostics))
    {
        messages.notice(
            name.span(),
            format!("LR_REPORT: cannot write `{stem}.html` to `{}`: {reason}", folder.display()),
        );
    }
}

fn write_files(
    folder: &Path,
    stem: &str,
    page: Page<'_>,
) -> Result<(), Box<dyn std::error::Error>> {
    std::fs::create_dir_all(folder)?;
    let Construction { grammar, automaton, .. } = page.construction;
    std::fs::write(folder.join(format!("{stem}.y")), report::yacc(grammar, automaton.method))?;
    Ok(std::fs::write(folder.join(format!("{stem}.html")), page.html()?)?)
}

/// `crate.Name`, with a number from the second parser of that name on.
fn file_stem(name: &Ident) -> String {
    let stem =
        format!("{}.{name}", std::env::var("CARGO_CRATE_NAME").unwrap_or_else(|_| "crate".into()));
    let key = (stem.clone(), format!("{:?}", name.span()));
    let mut written = WRITTEN.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
    if !written.contains(&key) {
        written.push(key.clone());
    }
    match written.iter().take_while(|known| **known != key).filter(|known| known.0 == stem).count()
    {
        0 => stem,
        earlier => format!("{stem}.{}", earlier + 1),
    }
}
