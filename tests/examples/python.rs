//! `python`, on small programs for the corners of the language, and against `ast.parse`.
//!
//! The tests against `ast.parse` take samples. With `LR_PYTHON_ALL` set they take the whole library
//! of `python3`, which wants `--release`.

#[path = "python/oracle.rs"]
mod oracle;
#[path = "python/parser.rs"]
pub mod parser;

use crate::{run, scratch_file};
use oracle::Program;
use parser::first_error;

/// Programs whose point a text file would hide or lose.
const INVISIBLE: [&str; 24] = [
    "",
    "# comment",
    "if a:\n  b",
    "if a:\n  b\n  ",
    "if a:\n\n  b\n \n\n  c\n",
    "\u{feff}a = 1\n",
    "a = §\u{feff}1\n",
    "\x0ca\x0c=\x0c1\n\x0c\n",
    "if a:\n  b\n    \x0c  c\n",
    "if a:\n    \tif b:\n            c\n",
    "if a:\n    \tif b:\n            c §d\n",
    "if a:\n        b\n§\tc\n",
    "if a:\n\tb\n§ c\n",
    "a §\x0b= 1\n",
    "a §\u{a0}= 1\n",
    "a # §\0\n",
    "§'\0'\n",
    "a = 1 \\\n\n",
    "a = \\\n\\\n  1\n",
    "if a:\n\\\n  b\n  \\\n c\n",
    "\\\n  §a\n",
    "a§\u{200d}b = 1\n",
    "a§\u{1c89} = 1\n",
    "a = 1 §\\ \n+ 2\n",
];

fn paragraphs(file: &str) -> impl Iterator<Item = String> {
    file.split("\n\n").map(|paragraph| format!("{}\n", paragraph.trim_end()))
}

fn valid() -> impl Iterator<Item = String> {
    paragraphs(include_str!("python/valid.txt"))
}

/// The small programs, with both kinds of line end. In an invalid one, `§` marks where the error is.
pub fn programs() -> impl Iterator<Item = (String, Option<usize>)> {
    let invalid = paragraphs(include_str!("python/invalid.txt"));
    valid()
        .chain(invalid.inspect(|text| assert!(text.contains('§'), "{text}")))
        .chain(INVISIBLE.map(String::from))
        .flat_map(|text| [text.replace('\n', "\r\n"), text])
        .map(|text| (text.replace('§', ""), text.find('§')))
}

pub fn size(sample: usize, all: usize) -> usize {
    if std::env::var_os("LR_PYTHON_ALL").is_some() { all } else { sample }
}

/// Counts the valid programs, the invalid ones and those on which we disagree, and prints the last.
fn compare(programs: impl Iterator<Item = Program>) -> [usize; 3] {
    let mut counts = [0; 3];
    for Program { origin, text, is_valid } in programs {
        counts[usize::from(!is_valid)] += 1;
        if first_error(&text).is_none() != is_valid {
            println!(
                "only {} accepts {origin}",
                if is_valid { "ast.parse" } else { "the example" }
            );
            counts[2] += 1;
        }
    }
    println!("valid, invalid, disagreements: {counts:?}");
    counts
}

fn assert_agreement([valid, invalid, disagreements]: [usize; 3]) {
    assert!(valid > 30 && invalid > 300, "both verdicts are tried");
    assert!(200 * disagreements <= valid + invalid, "at least 99.5% agree");
}

#[test]
fn accepts_the_valid_programs_and_finds_the_error_in_the_others() {
    let wrong: Vec<_> = programs()
        .map(|(text, error)| (first_error(&text), error, text))
        .filter(|(found, error, _)| found != error)
        .collect();
    assert!(wrong.is_empty(), "{wrong:?}");
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS, and Python 3.11")]
fn ast_parse_gives_the_same_verdicts() {
    let texts: Vec<String> = programs().map(|(text, _)| text).collect();
    let [valid, invalid, disagreements] = compare(oracle::programs("given", 0, &texts.join("§")));
    assert_eq!((valid + invalid, disagreements), (texts.len(), 0));
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS, and Python 3.11")]
fn accepts_the_files_of_the_library() {
    let [valid, _, disagreements] = compare(oracle::programs("files", size(300, 1_000_000), ""));
    assert!(valid >= 300 && disagreements == 0);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS, and Python 3.11")]
fn agrees_on_files_of_the_library_with_one_token_changed() {
    assert_agreement(compare(oracle::programs("copies", size(600, 1_000_000), "")));
}

/// The library has few patterns, and few of the rarer targets and parameters.
#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS, and Python 3.11")]
fn agrees_on_the_valid_programs_with_one_token_changed() {
    let texts = valid().collect::<Vec<_>>().join("§");
    assert_agreement(compare(oracle::programs("neighbours", size(200, 10_000), &texts)));
}

/// With CRLF, `ast.parse` takes this, because it adds a line end of its own.
#[test]
fn the_last_line_cannot_be_continued() {
    assert_eq!(first_error("a = 1 \\\n"), Some(6));
}

/// Each of these keeps a fork open from its first token to its last.
#[test]
fn takes_long_and_deep_targets() {
    let long = format!("[{}]", "a, (b, c.d), ".repeat(5_000));
    let deep = format!("{}a{}", "(a, ".repeat(5_000), ")".repeat(5_000));
    for list in [long, deep] {
        assert_eq!(first_error(&format!("{list} = {list}\n")), None);
        assert_eq!(first_error(&format!("{list}, 1 = a\n")), Some(list.len() + 4));
    }
}

#[test]
fn exits_with_the_verdict() {
    let good = scratch_file("good.py", "a, b = b, a\n");
    assert_eq!(run("python", [&good]), (0, String::new(), String::new()));
    let (code, _, message) = run("python", [scratch_file("bad.py", "if a:\n    b, f() = c\n")]);
    assert!(code == 1 && message.contains("bad.py:2:12"), "{message}");
    assert_eq!(run("python", [scratch_file("latin1.py", b"a = '\xe9'\n")]).0, 1);
    assert_eq!(run("python", ["no such file.py"]).0, 2);
    assert_eq!(run("python", [&good, &good]).0, 2);
    assert_eq!(run("python", [""; 0]).0, 2);
}

#[test]
fn prints_a_tree() {
    let file = scratch_file("tree.py", "a = b  # c\n");
    let expected = r##"(Module
  (SimpleStatements
    (Assignment
      (TargetList
        (Target
          (SingleTarget NAME "a")))
      "="
      (Atom NAME "b"))
    Comment "# c" NEWLINE "\n"))
"##;
    assert_eq!(
        run("python", ["--tree".as_ref(), file.as_os_str()]),
        (0, expected.into(), "".into())
    );
}

#[test]
fn a_lost_closer_does_not_take_the_rest_of_the_file() {
    let good = "def f(a):\n    if a:\n        return [a]\n    b = 1\n    return b\n";
    for broken in
        ["    a = g(h(a)\n    if not a:\n        yield a\n", "    del a[1\n    for b in a: pass\n"]
    {
        let text = format!("{good}def g(a):\n{broken}{}", good.repeat(50));
        let (tree, errors) = parser::Python::module().parse_tree(&text);
        let whole = tree.root().children().filter(|node| node.text() == good).count();
        assert!(errors.len() <= 4 && whole >= 50, "{whole} whole, {errors:?}");
    }
}
