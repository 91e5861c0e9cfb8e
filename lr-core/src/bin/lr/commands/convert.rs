//! `lr convert`.

use crate::destination::Destination;
use crate::input::GrammarArgs;
use crate::outcome::{Failure, Outcome, Status};
use crate::terminal::{self, Output, Source, with_progress};
use annotate_snippets::Level;
use lr_core::cli::convert::convert;
use lr_core::cli::convert::lalrpop::{self, Release};
use lr_core::cli::read::Notation;

const EXAMPLES: &str = "\
Examples:
  lr convert parser.y -o src/parser.rs
  lr convert src/grammar.lalrpop -o src/grammar.rs";

/// Write a Rust module with a `grammar!`: of a LALRPOP file with its actions, or else with a token enum
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Convert {
    #[command(flatten)]
    grammar: GrammarArgs,
    #[command(flatten)]
    destination: Destination,
    /// The release of LALRPOP, such as 0.20 [default: that of lalrpop-util in the file's Cargo.toml, or else 0.23]
    #[arg(long, value_name = "VERSION", value_parser = release)]
    lalrpop: Option<Release>,
}

fn release(version: &str) -> Result<Release, &'static str> {
    Release::parse(version).ok_or("write a release such as 0.20")
}

impl Convert {
    pub fn run(&self, out: &mut Output) -> Outcome {
        self.destination.check(&self.grammar.file)?;
        let (source, notation) = self.grammar.source()?;
        if notation == Some(Notation::Lalrpop) {
            return self.run_lalrpop(out, &source);
        } else if self.lalrpop.is_some() {
            return Err(Failure::new("`--lalrpop` needs a LALRPOP file"));
        }
        let input = self.grammar.parse_with_lints((source, notation))?;
        let method = input.required_lr_method()?;
        let work = || convert(&input.file, &input.source.text, &self.grammar.title(), method);
        let conversion = with_progress("checking the converted grammar", work)?;
        input.warn(&conversion.warnings);
        self.destination.write(out, &conversion.source)?;
        Ok(Status::Clean)
    }

    fn run_lalrpop(&self, out: &mut Output, source: &Source) -> Outcome {
        if self.grammar.changes_the_grammar() {
            return Err(Failure::new(
                "a LALRPOP file is converted as it is, without `--method` and `--start`",
            ));
        }
        let release = self.lalrpop.or_else(|| self.release_in_use()).unwrap_or(Release::NEWEST);
        let work = || lalrpop::convert(&source.text, &self.grammar.title(), release);
        let conversion = with_progress("checking the converted grammar", work);
        let conversion = conversion.map_err(|error| Failure::about(source, &error))?;
        source.tell(Level::WARNING, &conversion.warnings);
        self.destination.write(out, &conversion.source)?;
        let stem = self.destination.path().and_then(|path| path.file_stem());
        let module = stem.map_or("grammar".into(), |stem| stem.to_string_lossy());
        terminal::note(&format!(
            "to use the module:
1. in Cargo.toml, add `lr-runtime` with `features = [\"lalrpop\"]`, and keep `lalrpop-util` {release}, with its feature `lexer` unless the tokens are `extern`; for another release, pass `--lalrpop`
2. remove `lalrpop` from `[build-dependencies]`, and its call from build.rs
3. write `mod {module};` in place of `lalrpop_mod!` or of the `mod` with `include!`, with the same attributes and `pub`; if that is in a file beside the module other than lib.rs, main.rs or mod.rs, add `#[path = \"{module}.rs\"]`
Calls of `…Parser::new().parse(…)` and their errors stay as they are."
        ));
        Ok(Status::Clean)
    }

    /// The release that the nearest manifest above the file asks for, which may be a workspace's.
    fn release_in_use(&self) -> Option<Release> {
        let file = self.grammar.file.canonicalize().ok()?;
        let manifests = file.ancestors().skip(1).map(|folder| folder.join("Cargo.toml"));
        let mut texts = manifests.filter(|path| path.is_file()).flat_map(std::fs::read_to_string);
        texts.find_map(|text| Release::of_manifest(&text))
    }
}
