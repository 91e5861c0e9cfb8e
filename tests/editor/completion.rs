//! What is offered, mostly in text that is not yet a grammar.

use crate::document::Document;

const SYMBOLS: [&str; 10] =
    ["Expr", "KNOWN", "List", "NAME", "NEG", "NUM", "PLUS", "TEXT", "Term", "error"];

/// Each case is a piece of the text, what it becomes, and names that must be offered there.
fn assert_offers(document: &Document, cases: &[(&str, &str, &[&str])]) {
    for (old, new, expected) in cases {
        let offered = document.completions(old, new);
        let is_offered = |name: &&str| offered.iter().any(|it| it == name);
        assert!(expected.iter().all(is_offered), "{new}: {offered:?}");
        let is_generated =
            |name: &String| name.to_lowercase().contains("__lr") || name.contains("grammar");
        assert!(!offered.iter().any(is_generated), "{new}: {offered:?}");
    }
}

#[test]
#[cfg_attr(not(editor), ignore = "needs rust-analyzer")]
fn where_a_symbol_can_stand_the_symbols_are_offered_and_nothing_else() {
    let cases = [
        ("term:Term", "term:Te^"),
        ("term:Term", "term:Term^"),
        ("term:Term", "term: ^"),
        ("term:Term", "term:Term ^"),
        ("term:Term", "term:Term ** ^"),
        ("* scale,", "* scale, ^"),
        ("* scale,", "* scale, last:(NUM | N^)"),
        ("left + right,", "left + right\n next:N^"),
        ("List<(NAME \"=\" Expr)>", "List<^>"),
        ("prec(NEG)", "prec(^)"),
        ("TEXT => Term { value: 0 },", "TEXT ^"),
    ];
    for (old, new) in cases {
        assert_eq!(Document::whole().completions(old, new), SYMBOLS, "{new}");
    }
    assert_offers(
        &Document::whole(),
        &[
            ("left PLUS;", "left PLUS ^", &["NAME"]),
            ("\"[\" Item", "\"[\" It^", &["Item", "Expr"]),
            ("    Term: Term {", "New { ^ }\nTerm: Term {", &["New", "Term"]),
            ("BYTE,", "BYTE ^,", &["END", "Half"]),
        ],
    );
}

#[test]
#[cfg_attr(not(editor), ignore = "needs rust-analyzer")]
fn an_action_needs_no_comma_and_no_end() {
    assert_offers(
        &Document::whole(),
        &[
            ("left + right,", "left.^,", &["abs"]),
            ("left + right,", "left.^", &["abs"]),
            ("left + right,", "left.ab^", &["abs"]),
            ("left + right,", "left + ^", &["right"]),
            ("left + right,", "^", &["left", "right"]),
            ("-operand,", "operand.^", &["abs"]),
            ("all.len() as i64,", "all.^", &["len"]),
            ("key.len() as i64,", "i64::from(key.^)", &["is_empty"]),
            ("term.value * scale,", "term.^", &["value"]),
            ("Term { value: variables[name] },", "name.^", &["len"]),
            ("Term { value: variables[name] },", "Term { ^ }", &["value"]),
            ("digits.parse()?;", "digits.^", &["parse"]),
            ("most - least", "most.^", &["is_ascii"]),
            ("=> byte;", "=> byte.^", &["is_ascii"]),
            ("PLUS right:Expr => left + right,", "Unknown right:Expr => right.^", &["abs"]),
        ],
    );
}

#[test]
#[cfg_attr(not(editor), ignore = "needs rust-analyzer")]
fn the_parameters_are_offered_and_no_generated_names() {
    let cases: [(_, _, &[_]); 7] = [
        ("-operand,", "^,", &["variables", "scale", "operand", "heredoc"]),
        ("-operand,", "var^", &["variables"]),
        ("-operand,", "variables.^", &["insert"]),
        ("digits.parse()?;", "^;", &["scale", "digits"]),
        ("if variables.contains_key(word);", "if ^;", &["variables", "word"]),
        ("with heredoc;", "with ^;", &["variables", "heredoc"]),
        ("pub Expr: i64", "pub Expr: Te^", &["Term"]),
    ];
    assert_offers(&Document::whole(), &cases);
    assert_offers(&Document::whole().with("value:NUM", "value:NUN |"), &cases);
}

#[test]
#[cfg_attr(not(editor), ignore = "needs rust-analyzer")]
fn parts_and_their_users_are_completed() {
    assert_offers(
        &Document::whole(),
        &[
            ("count:Phrase", "count:Phrase ^", &["WORD", "Phrase", "Sentence", "Mark"]),
            ("count + extra", "count.^", &["pow"]),
            ("size:Sentence", "size:S^", &["WORD", "Sentence", "Page"]),
            ("title.len() + size", "size + ^", &["extra", "title"]),
        ],
    );
}
