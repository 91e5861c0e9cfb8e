//! The arguments that all subcommands share, and the grammar file that they name.

use crate::outcome::Failure;
use crate::terminal::{self, Source};
use annotate_snippets::Level;
use clap::{Args, ValueEnum};
use lr_core::automaton::Method;
use lr_core::cli::generate::{Cheapest, MAX_TREE_NODES};
use lr_core::cli::read::{self, GrammarFile, MAX_FILE_BYTES, Message, Notation};
use lr_core::collections::Id;
use lr_core::explain::Dialect;
use lr_core::table::Construction;
use std::io::{self, Read};
use std::path::PathBuf;

const RUST_HELP: &str = "\
help: `LR_REPORT=dir cargo build` writes the report of each `grammar!` to `dir`, and its yacc form, \
which every command here reads";

#[derive(Args)]
pub struct GrammarArgs {
    /// A file of yacc, Bison, grmtools or LALRPOP, or textbook notation; `-` is standard input
    pub file: PathBuf,
    /// How the parser is constructed [default: by the file's `%glr-parser` or `%define lr.type`, or else ielr]
    #[arg(short, long, value_enum, ignore_case = true)]
    pub method: Option<MethodArg>,
    /// How the file is written [default: told from its content, or by `.lalrpop`]
    #[arg(long, value_enum)]
    notation: Option<NotationArg>,
    /// Start at this rule, whatever the file says
    #[arg(long, value_name = "RULE")]
    start: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum MethodArg {
    #[value(alias = "lr(0)")]
    Lr0,
    #[value(aliases = ["slr1", "slr(1)"])]
    Slr,
    #[value(aliases = ["lalr1", "lalr(1)"])]
    Lalr,
    #[value(aliases = ["ielr1", "ielr(1)"])]
    Ielr,
    #[value(aliases = ["clr", "canonical", "lr(1)"])]
    Lr1,
    Glr,
    Operator,
}

#[derive(Clone, Copy, ValueEnum)]
enum NotationArg {
    /// A yacc or Bison file
    Yacc,
    /// A .y file of grmtools
    Grmtools,
    /// A .lalrpop file
    Lalrpop,
    /// Textbook notation in which a symbol is a word: E -> E + T
    Spaced,
    /// Textbook notation in which a symbol is a character: S→aABe
    Compact,
}

/// `--format` for a command that prints no table.
#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
}

/// A grammar file that was read.
pub struct Input {
    pub source: Source,
    pub file: GrammarFile,
    method: Option<MethodArg>,
}

impl GrammarArgs {
    pub fn is_standard_input(&self) -> bool {
        self.file.as_os_str() == "-"
    }

    /// The file's name without its folder, for output that may be passed on.
    pub fn title(&self) -> String {
        let name = self.file.file_name().filter(|_| !self.is_standard_input());
        name.map_or("standard input".into(), |name| name.to_string_lossy().into_owned())
    }

    /// Reads the file, and tells of its notes, its warnings and its useless rules.
    pub fn read(&self) -> Result<Input, Failure> {
        self.parse_with_lints(self.source()?)
    }

    /// The same for a command that reports useless rules itself.
    pub fn read_without_lints(&self) -> Result<Input, Failure> {
        self.parse(self.source()?)
    }

    /// The file's text, and its notation unless that is left to its reader.
    pub fn source(&self) -> Result<(Source, Option<Notation>), Failure> {
        let name = match self.is_standard_input() {
            true => "<stdin>".to_owned(),
            false => self.file.display().to_string(),
        };
        let unreadable = |cause: String| Failure::new(format!("cannot read {name}: {cause}"));
        let bytes = self.bytes().map_err(|error| unreadable(error.to_string()))?;
        let text = read::decode(&bytes).map_err(|message| unreadable(message.text))?;
        let notation = match self.notation {
            Some(NotationArg::Yacc) => Some(Notation::Yacc),
            Some(NotationArg::Grmtools) => Some(Notation::Grmtools),
            Some(NotationArg::Lalrpop) => Some(Notation::Lalrpop),
            Some(NotationArg::Spaced) => Some(Notation::Spaced),
            Some(NotationArg::Compact) => Some(Notation::Compact),
            None if self.has_extension("lalrpop") || read::is_lalrpop(&text) => {
                Some(Notation::Lalrpop)
            }
            None if self.has_extension("rs") || (!text.contains("%%") && read::is_rust(&text)) => {
                return Err(Failure::new(format!(
                    "{name} is Rust, which `lr` does not read\n{RUST_HELP}"
                )));
            }
            None if self.has_extension("y") && read::seems_typed(&text) => Some(Notation::Grmtools),
            None => None,
        };
        let text = match notation {
            Some(Notation::Lalrpop) => read::decode_verbatim(&bytes).unwrap_or(text),
            _ => text,
        };
        Ok((Source { name, text }, notation))
    }

    fn has_extension(&self, wanted: &str) -> bool {
        self.file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
    }

    /// Whether the call asks for another grammar or table than the file's.
    pub fn changes_the_grammar(&self) -> bool {
        self.start.is_some() || self.method.is_some_and(|method| method != MethodArg::Ielr)
    }

    /// [`Self::read`] for what [`Self::source`] gave.
    pub fn parse_with_lints(&self, source: (Source, Option<Notation>)) -> Result<Input, Failure> {
        let input = self.parse(source)?;
        input.warn(&input.file.useless());
        Ok(input)
    }

    fn parse(&self, (source, notation): (Source, Option<Notation>)) -> Result<Input, Failure> {
        let mut file =
            read::file(&source.text, notation).map_err(|error| Failure::about(&source, &error))?;
        if let Some(start) = &self.start {
            file.start_at(start).map_err(|error| Failure::about(&source, &error))?;
        }
        let input = Input { source, file, method: self.method };
        let ignored = input.file.ignored_directives(input.is_glr());
        let ignored = ignored.map_err(|error| Failure::about(&input.source, &error))?;
        input.source.tell(Level::NOTE, &input.file.notes);
        input.warn(&[&input.file.warnings[..], &ignored].concat());
        Ok(input)
    }

    /// At most one byte more than the limit, so that an endless file is refused too.
    fn bytes(&self) -> io::Result<Vec<u8>> {
        let reader: Box<dyn Read> = match self.is_standard_input() {
            true => Box::new(io::stdin()),
            false => Box::new(std::fs::File::open(&self.file)?),
        };
        let mut bytes = Vec::new();
        reader.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}

impl Input {
    /// The LR method that was asked for, in the call or else in the file; `None` for `operator`.
    pub fn lr_method(&self) -> Option<Method> {
        let Some(asked) = self.method else { return Some(self.file.method().unwrap_or_default()) };
        match asked {
            MethodArg::Lr0 => Some(Method::Lr0),
            MethodArg::Slr => Some(Method::Slr),
            MethodArg::Lalr => Some(Method::Lalr),
            MethodArg::Ielr => Some(Method::Ielr),
            MethodArg::Lr1 => Some(Method::Lr1),
            MethodArg::Glr => Some(Method::Glr),
            MethodArg::Operator => None,
        }
    }

    pub fn is_glr(&self) -> bool {
        self.lr_method() == Some(Method::Glr)
    }

    /// The notation in which cures are written.
    pub fn dialect(&self) -> Dialect {
        match self.file.notation {
            Notation::Yacc | Notation::Grmtools => Dialect::Yacc,
            Notation::Lalrpop => Dialect::Macro,
            Notation::Spaced | Notation::Compact => Dialect::Textbook,
        }
    }

    pub fn required_lr_method(&self) -> Result<Method, Failure> {
        self.lr_method().ok_or_else(|| {
            Failure::new(
                "this command needs an LR method: `lr0`, `slr`, `lalr`, `ielr`, `lr1` or `glr`",
            )
        })
    }

    /// The automaton and the table of the method that was asked for.
    pub fn construct(&self) -> Result<Construction, Failure> {
        let method = self.required_lr_method()?;
        let work = || Construction::new(self.file.grammar.clone(), method);
        Ok(terminal::with_progress(&format!("constructing the {method} automaton"), work)?)
    }

    /// The same for a command that parses with the table.
    pub fn construct_parser(&self) -> Result<Construction, Failure> {
        if let Some(rule) = Cheapest::new(&self.file.grammar).oversized_empty_rule() {
            let name = &self.file.grammar[rule].name;
            let text = format!(
                "the tree of an empty `{name}` grows past the limit of {MAX_TREE_NODES} nodes"
            );
            return Err(Failure::about(
                &self.source,
                &Message { text, span: self.file.places.rules.get(rule.index()).cloned() },
            ));
        }
        self.construct()
    }

    /// Whether the method is `operator`, which `--functions` needs.
    pub fn is_operator(&self, wants_functions: bool) -> Result<bool, Failure> {
        if wants_functions && self.lr_method().is_some() {
            return Err(Failure::new("`--functions` needs `--method operator`"));
        }
        Ok(self.lr_method().is_none())
    }

    pub fn warn(&self, warnings: &[Message]) {
        self.source.tell(Level::WARNING, warnings);
    }
}
