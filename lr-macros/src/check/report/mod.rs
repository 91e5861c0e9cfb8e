//! `LR_REPORT=dir`: writes the grammar's page and its yacc form, conflicts or not.

mod destination;
mod tokens;

use super::BuiltIn;
use crate::lower::Program;
use crate::messages::Messages;
use crate::syntax;
use lr_core::explain::{Dialect, Options, Place, Trap};
use lr_core::report::{self, Page};
use lr_core::table::Construction;
use proc_macro2::Ident;
use std::fs::File;
use std::io::Write;
use std::path::Path;

pub fn write(
    file: &syntax::File,
    program: &Program<'_>,
    construction: &Construction,
    lexer: Option<&BuiltIn>,
    diagnostics: Vec<String>,
    messages: &mut Messages,
) {
    let Some(folder) = std::env::var_os("LR_REPORT").filter(|folder| !folder.is_empty()) else {
        return;
    };
    let (folder, name) = (Path::new(&folder), &file.header.name);
    let (title, appendices) = (name.to_string(), tokens::appendices(file, lexer, construction));
    let options = Options {
        line_of: &|place| match place {
            Place::Source(id) => program.sources[id].extent.line(),
            _ => None,
        },
        file_of: &|place| match place {
            Place::Source(id) if file.names_files => program.sources[id].extent.file(),
            _ => None,
        },
        is_written: &|place| matches!(place, Place::Prec(id) if program.sources[id].prec.is_some()),
        ..Options::new(Dialect::Macro)
    };
    let mut traps = Trap::of_precedence(construction, &options);
    traps.extend(lexer.into_iter().flat_map(|lexer| lexer.traps(construction)));
    let page = &Page { traps, appendices, ..Page::new(&title, construction, diagnostics) };
    if let Err(reason) = write_files(folder, name, page, messages) {
        let (stem, folder) = (destination::stem(name), folder.display());
        let message = format!("LR_REPORT: cannot write `{stem}.html` to `{folder}`: {reason}");
        messages.notice(name.span(), message);
    }
}

fn write_files(
    folder: &Path,
    name: &Ident,
    page: &Page<'_>,
    messages: &mut Messages,
) -> Result<(), Box<dyn std::error::Error>> {
    let folder = destination::folder(folder)?;
    std::fs::create_dir_all(&folder)?;
    let (stem, owner) = destination::claim(&folder, name)?;
    let Construction { grammar, automaton, .. } = page.construction;
    let yacc = format!("{owner}\n{}", report::yacc(grammar, automaton.method));
    // The build depends on these files, so that it runs again when they are gone. If they were
    // newer than its start, it would run again every time.
    let source = proc_macro::is_available().then(|| name.span().unwrap().local_file()).flatten();
    let edited = source.and_then(|path| path.metadata().ok()?.modified().ok());
    for (extension, text) in [("y", Ok(yacc)), ("html", page.html())] {
        let (path, text) = (folder.join(format!("{stem}.{extension}")), text?);
        let mut file = File::create(&path)?;
        file.write_all(text.as_bytes())?;
        if edited.is_some_and(|time| file.set_modified(time).is_ok()) {
            messages.tracked.extend(path.to_str().map(str::to_owned));
        }
    }
    Ok(())
}
