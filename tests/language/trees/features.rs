//! Trees with modes, `layout`, forks, guards and another lexer.

use super::support::grammars::*;
use super::{fields, show};

#[test]
fn layout_makes_empty_leaves_and_leaves_blank_lines_to_the_highest_node() {
    let (tree, _) = Blocks::file().parse_tree("a:\n  b # c\r\n\n# d\ne");
    let expected = "File[Stmt[Word[a]:\n·  Stmt[Word[b] # c\r\n]·]\n# d\nStmt[Word[e]·]]";
    assert_eq!(show(&tree), expected.replace("Word[a]", "a"));
    let first = "(Stmt NAME NEWLINE INDENT (Stmt (Word NAME) Comment NEWLINE) DEDENT)";
    assert_eq!(tree.to_string(), format!("(File {first} Comment (Stmt (Word NAME) NEWLINE))"));
}

#[test]
fn a_skip_has_the_kind_that_its_mode_gives() {
    let (tree, _) = Blocks::file().parse_tree("\"a\\\n${\\\nb}\\\n\"\\\nc");
    let quote = "(Quote CHARS Break Join (Word NAME) Break)";
    assert_eq!(tree.to_string(), format!("(File (Stmt {quote} Join (Word NAME) NEWLINE))"));
}

#[test]
fn the_winner_of_a_fork_makes_the_nodes() {
    let shown = |text| show(&Script::file().parse_tree(text).0);
    assert_eq!(shown("(a, b);"), "File[Stmt[Atom[(Atom[a], Atom[b])];]]");
    assert_eq!(shown("(a, b) => a;"), "File[Stmt[Arrow[Parameters[(a, b)] => Atom[a]];]]");
    assert_eq!(shown("match a: match;"), "File[Match[match Atom[a]:] Stmt[Atom[match];]]");
    assert_eq!(shown(":a<b<c>>;"), "File[Stmt[:Type[a<Type[b<Type[c]>]>];]]");
    let (tree, _) = Script::file().parse_tree("(a/* b *//**/ );");
    assert_eq!(tree.to_string(), "(File (Stmt (Atom (Atom NAME) Comment Comment Space)))");
}

#[test]
fn actions_run_where_a_guard_reads_a_parameter() {
    let mut types = Vec::new();
    let (tree, errors) = Typed::file(&mut types).parse_tree("t * u; #t type t; t #t * u;");
    let pointer = "(Pointer TYPE OfType NAME)";
    assert_eq!(
        tree.to_string(),
        format!("(File (Stmt NAME NAME) Remark (Typedef NAME) {pointer})")
    );
    assert_eq!((types, errors.len()), (vec!["t"], 0));
}

#[test]
fn no_action_runs_for_a_guard_that_reads_none() {
    lr_runtime::grammar! {
        #[tree(Kind)]
        parser P(count: &mut usize);
        tokens { LONG = s:r"[a-z]+" if s.len() > 2; SHORT = r"[a-z]+"; }
        pub All { (LONG | SHORT)* => *count += 1 }
    }
    let mut count = 0;
    assert_eq!(P::all(&mut count).parse_tree("a abc").0.to_string(), "(All SHORT LONG)");
    assert_eq!(count, 0);
}

#[test]
fn another_lexer_leaves_gaps_that_are_skipped() {
    let text = " (é, ? b) ";
    let (tree, errors) = Foreign::file().parse_tokens_tree(text, lex(text));
    assert_eq!((show(&tree).as_str(), errors.len()), ("File[ Item[(Item[é], <?> Item[b])] ]", 1));
    assert_eq!(fields(tree.leaf_at(1).unwrap().parent().unwrap(), "item"), ["é", "b"]);
}

#[test]
fn a_guard_of_another_lexer_sees_what_actions_did() {
    lr_runtime::grammar! {
        #[tree(Kind)]
        parser P(seen: &mut Vec<char>);
        tokens from char { OLD = c if seen.contains(&c); NEW: char = c => c; }
        pub All { (OLD | First)* }
        First { c:NEW => seen.push(c) }
    }
    let (tree, _) = P::all(&mut Vec::new()).parse_tokens_tree("a b a", lex("a b a"));
    assert_eq!(tree.to_string(), "(All (First NEW) (First NEW) OLD)");
}
