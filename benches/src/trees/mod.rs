//! `parse_tree` beside tree-sitter, on JSON, Lua and Python with and without mistakes. Trees are
//! dropped outside the clock.

mod grammars;
mod memory;

use crate::measure::{race, time};
use crate::python_example::Python;
use crate::{documents, lua, python_oracle};
use grammars::{Json, Lua};
use lr_runtime::{Error, NodeKind, Span, Tree};
use tree_sitter::{InputEdit, Point};

const MISTAKES: usize = 100;

/// A tree of any of the languages.
trait AnyTree {
    fn nodes(&self) -> usize;
    fn tokens(&self) -> Vec<Span>;
}

impl<K: NodeKind> AnyTree for Tree<'_, K> {
    fn nodes(&self) -> usize {
        self.root().descendants().len()
    }

    fn tokens(&self) -> Vec<Span> {
        self.leaves().filter(|leaf| !leaf.is_skipped()).map(|leaf| leaf.span()).collect()
    }
}

/// A tree, and the number of errors.
type Parsed<'a> = (Box<dyn AnyTree + 'a>, usize);

fn erased<K: NodeKind>((tree, errors): (Tree<'_, K>, Vec<Error>)) -> Parsed<'_> {
    (Box::new(tree), errors.len())
}

struct Language {
    name: &'static str,
    parse: fn(&str) -> Parsed<'_>,
    grammar: fn() -> tree_sitter::Language,
    /// Real files that can follow each other. Without any, the text is random JSON.
    files: fn() -> Vec<String>,
}

const LANGUAGES: [Language; 3] = [
    Language {
        name: "JSON",
        parse: |text| erased(Json::document().parse_tree(text)),
        grammar: || tree_sitter_json::LANGUAGE.into(),
        files: Vec::new,
    },
    Language {
        name: "Lua",
        parse: |text| erased(Lua::block().parse_tree(text)),
        grammar: || tree_sitter_lua::LANGUAGE.into(),
        files: || lua::corpus().iter().map(|(_, text)| format!("do\n{text}\nend\n")).collect(),
    },
    Language {
        name: "Python",
        parse: |text| erased(Python::module().parse_tree(text)),
        grammar: || tree_sitter_python::LANGUAGE.into(),
        files: || {
            let files = python_oracle::programs("files", 400, "");
            files.map(|file| file.text.replace('\u{feff}', "") + "\n").collect()
        },
    },
];

impl Language {
    fn peer(&self) -> tree_sitter::Parser {
        let mut parser = tree_sitter::Parser::new();
        parser.set_language(&(self.grammar)()).unwrap();
        parser
    }

    fn both_accept(&self, text: &str) -> bool {
        (self.parse)(text).1 == 0 && !self.peer().parse(text, None).unwrap().root_node().has_error()
    }

    /// `text` with mistakes at even distances: in turn a lost opening bracket, a lost closing one, a
    /// comma too many, and a character that is no token.
    fn broken(&self, text: &str) -> String {
        let tokens = (self.parse)(text).0.tokens();
        let (mut broken, mut done) = (String::new(), 0);
        for nth in 0..MISTAKES {
            let (old, new) = [("([{", ""), (")]}", ""), (",", ",,"), (",", ", ?")][nth % 4];
            let fits =
                |span: Span| span.start >= done && span.len() == 1 && old.contains(&text[span]);
            let mut rest = tokens[tokens.len() * nth / MISTAKES..].iter().copied();
            let span = rest.find(|&span| fits(span)).expect("the text has such a token");
            broken.extend([&text[done..span.start], new]);
            done = span.end;
        }
        broken + &text[done..]
    }

    fn compare(&self, title: &str, text: &str, rounds: usize) {
        let mut peer = self.peer();
        race(
            &format!("{}, {} kB{title}", self.name, text.len() / 1000),
            (text.len(), "MB/s"),
            rounds,
            vec![
                ("lr-runtime", Box::new(|| time(|| (self.parse)(text)).1)),
                ("tree-sitter", Box::new(|| time(|| peer.parse(text, None)).1)),
            ],
        );
    }

    /// The edit puts a digit into the number or name that is nearest after the middle.
    fn compare_edit(&self, text: &str) {
        let is_word = |span: &&Span| {
            let edited = || format!("{}1{}", &text[..span.end], &text[span.end..]);
            text[**span].ends_with(char::is_alphanumeric) && (self.parse)(&edited()).1 == 0
        };
        let tokens = (self.parse)(text).0.tokens();
        let at = tokens[tokens.len() / 2..].iter().find(is_word).expect("the text has a word").end;
        let edited = format!("{}1{}", &text[..at], &text[at..]);
        let row = text[..at].matches('\n').count();
        let column = at - text[..at].rfind('\n').map_or(0, |end| end + 1);
        let edit = InputEdit {
            start_byte: at,
            old_end_byte: at,
            new_end_byte: at + 1,
            start_position: Point { row, column },
            old_end_position: Point { row, column },
            new_end_position: Point { row, column: column + 1 },
        };
        let mut peer = self.peer();
        let before = peer.parse(text, None).unwrap();
        let reparse = || {
            let mut old = before.clone();
            let work = || {
                old.edit(&edit);
                peer.parse(&edited, Some(&old))
            };
            time(work).1
        };
        race(
            &format!("{}, {} kB, after one edit", self.name, text.len() / 1000),
            (1, "parse"),
            200,
            vec![
                ("lr-runtime, all of it", Box::new(|| time(|| (self.parse)(&edited)).1)),
                ("tree-sitter, incrementally", Box::new(reparse)),
            ],
        );
    }
}

/// About so many `bytes`, of `files` in a cycle.
fn text_of(files: &[String], bytes: usize) -> String {
    if files.is_empty() {
        return documents::records(bytes);
    }
    let mut text = String::new();
    for file in files.iter().filter(|file| file.len() < bytes / 4).cycle() {
        if text.len() >= bytes {
            break;
        }
        text += file;
    }
    text
}

pub fn run() {
    if memory::serve().is_some() {
        return;
    }
    for language in &LANGUAGES {
        let mut files = (language.files)();
        files.retain(|file| language.both_accept(file));
        for (bytes, rounds) in [(1_000_000, 7), (10_000_000, 3)] {
            let text = text_of(&files, bytes);
            assert!(language.both_accept(&text));
            language.compare("", &text, rounds);
            memory::report(language.name, &text);
            let broken = language.broken(&text);
            let errors = (language.parse)(&broken).1;
            language.compare(&format!(", {MISTAKES} mistakes ({errors} errors)"), &broken, rounds);
        }
        language.compare_edit(&text_of(&files, 50_000));
    }
}
