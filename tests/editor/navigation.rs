//! Definitions, references, hover, renaming and diagnostics.

use crate::document::Document;

/// The grammar with one mistake each, none of which takes a name away.
fn broken() -> Vec<Document> {
    let mistakes = [
        ("left + right,", "left + right"),
        ("left + right,", "left."),
        ("left + right,", ","),
        ("PLUS right:Expr", "Unknown | PLUS right:Expr **"),
        ("digits.parse()?;", "digits."),
        ("left PLUS;", "left PLUS"),
        ("Term: Term {", "Unfinished Term: Vec< {"),
        ("scale: i64);", "scale: i64, other)"),
        ("#[prec(NEG)] \"-\"", "#[prec(NEG)]"),
    ];
    mistakes.iter().map(|(old, new)| Document::whole().with(old, new)).collect()
}

fn whole_and_broken() -> Vec<Document> {
    [vec![Document::whole()], broken()].concat()
}

#[test]
#[cfg_attr(not(editor), ignore = "needs rust-analyzer")]
fn names_lead_to_their_definitions() {
    let cases = [
        ("operand:^Expr", "pub ^Expr: i64 {"),
        ("\"=\" ^Expr)>", "pub ^Expr: i64 {"),
        ("value:^NUM", "^NUM: i64 = "),
        ("name:^KNOWN", "^KNOWN = "),
        ("left ^PLUS", "^PLUS = "),
        ("prec(^NEG)", "right ^NEG;"),
        ("all:^List", "^List<Item>: "),
        ("\"[\" ^Item", "List<^Item>: "),
        ("term:^Term", "^Term: "),
        ("=> ^Term { value }", "pub struct ^Term"),
        ("* ^scale", ", ^scale: i64"),
        ("Half ^END", "^END = None"),
    ];
    for document in whole_and_broken() {
        for (place, expected) in cases {
            let found = document.definitions(place);
            let is_right = matches!(&found[..], [only] if only.contains(expected));
            assert!(is_right, "{place} leads to {found:?} in\n{}", document.text);
        }
    }
}

#[test]
#[cfg_attr(not(editor), ignore = "needs rust-analyzer")]
fn the_code_around_sees_the_parser() {
    let document = Document::whole();
    assert_eq!(document.definitions("Calc::^expr"), ["pub ^Expr: i64 {"]);
    assert_eq!(document.definitions("Kind::^Expr"), ["pub ^Expr: i64 {"]);
    let hover = document.hover("let ^parsed");
    assert!(hover.contains("Result<i64, Error"), "{hover}");
}

#[test]
#[cfg_attr(not(editor), ignore = "needs rust-analyzer")]
fn hover_shows_type_definition_and_comments() {
    let cases: [(_, &[_]); 6] = [
        ("operand:^Expr", &["Expr: i64", "A sum, or less.", "List<(NAME \"=\" Expr)>,"]),
        ("value:^NUM", &["NUM: i64", "NUM = r\"[0-9]+\";"]),
        ("term:^Term", &["Term: Term"]),
        ("=> ^all.len()", &["Vec<(&str, i64)>"]),
        ("=> ^key.len()", &["key: &str"]),
        ("^BYTE,", &["BYTE: u8", "BYTE = Some(byte);"]),
    ];
    for document in [Document::whole(), Document::whole().with("left + right,", "left.")] {
        for (place, parts) in cases {
            let hover = document.hover(place).replace("'input ", "");
            assert!(parts.iter().all(|part| hover.contains(part)), "{place}: {hover}");
            assert!(!hover.contains("__lr"), "{place}: {hover}");
        }
    }
}

#[test]
#[cfg_attr(not(editor), ignore = "needs rust-analyzer")]
fn references_are_the_uses() {
    let uses = [
        "pub Pair: u8 { first:^Half Half END => first }",
        "pub Pair: u8 { first:Half ^Half END => first }",
    ];
    assert_eq!(Document::whole().references("^Half: u8"), uses);
    for document in whole_and_broken() {
        let mut found = document.references("value:^NUM");
        found.retain(|line| !line.starts_with("^NUM: i64"));
        let uses = [
            "\"?\" Term (key, _):(NAME ^NUM) => key.len() as i64,",
            "value:^NUM => Term { value },",
        ];
        assert_eq!(found, uses, "{}", document.text);
    }
}

#[test]
#[cfg_attr(not(editor), ignore = "needs rust-analyzer")]
fn a_rename_changes_every_use_and_nothing_else() {
    let cases = [
        ("pub ^Expr", "Expr", "Sum"),
        ("operand:^Expr", "Expr", "Sum"),
        ("Kind::^Expr", "Expr", "Sum"),
        ("left ^PLUS", "PLUS", "ADD"),
        ("prec(^NEG)", "NEG", "MINUS"),
        ("\"[\" ^Item", "Item", "Element"),
        ("^END = None", "END", "STOP"),
        ("{ value: ^variables", "variables", "scope"),
    ];
    for (place, old, new) in cases {
        let document = Document::whole();
        assert_eq!(document.renamed(place, new), Ok(document.text.replace(old, new)), "{place}");
    }
    for document in broken() {
        assert_eq!(
            document.renamed("operand:^Expr", "Sum"),
            Ok(document.text.replace("Expr", "Sum"))
        );
    }
    let rule = Document::whole().with("Term: Term", "Atom: Term").with("term:Term", "term:Atom");
    let expected = rule.with("\"?\" Term", "\"?\" Atom").text;
    assert_eq!(Document::whole().renamed("term:^Term", "Atom"), Ok(expected));
}

#[test]
#[cfg_attr(not(editor), ignore = "needs rust-analyzer")]
fn a_name_of_a_part_is_one_name_for_all_its_users() {
    let document = Document::whole().with("=> some.len()", "=> some. \"!\" =>");
    assert_eq!(document.definitions("title:^WORD"), ["tokens { ^WORD = r\"[a-z]+\"; }"]);
    for (place, old) in [
        ("title:^WORD", "WORD"),
        ("some:^WORD", "WORD"),
        ("^Phrase: ", "Phrase"),
        ("size:^Sentence", "Sentence"),
        ("Sentence ^Mark", "Mark"),
    ] {
        assert_eq!(
            document.renamed(place, "New"),
            Ok(document.text.replace(old, "New")),
            "{place}"
        );
    }
    assert!(document.hover("=> ^count").contains("count: usize"));
    assert!(document.hover("+ ^size").contains("size: usize"));
}

#[test]
#[cfg_attr(not(editor), ignore = "needs rust-analyzer")]
fn the_server_shows_the_macros_errors_and_no_others() {
    assert_eq!(Document::whole().diagnostics(), []);
    let found = Document::whole().with("value:NUM", "value:NUN").diagnostics();
    let (line, message) =
        ("value:^NUN => Term { value },", "unknown symbol `NUN`; did you mean `NUM`?");
    assert_eq!(found, [(line.into(), message.into())]);
}
