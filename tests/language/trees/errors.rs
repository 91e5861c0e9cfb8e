//! The tree of a text with errors, also of those that end any other parse.

use super::show;
use super::support::check;
use super::support::grammars::*;
use lr_runtime::{Error, ErrorKind, Node};

fn kinds(errors: &[Error]) -> Vec<String> {
    errors.iter().map(|error| format!("{:?}", error.kind())).collect()
}

fn plain(text: &str) -> String {
    show(&Plain::file().parse_tree(text).0).replace("Marks[]", "")
}

#[test]
fn a_missing_token_is_an_empty_leaf_of_its_kind() {
    assert_eq!(plain("let a = 1 let = 2;"), "File[Stmt[let a = Atom[1]<>] Stmt[let<> = Atom[2];]]");
    let (tree, _) = Plain::file().parse_tree("let = 2;");
    let name = tree.root().children().next().unwrap().field("name").unwrap();
    assert_eq!((name.kind(), name.is_error(), name.text()), (Some(PlainKind::NAME), true, ""));
}

#[test]
fn a_token_too_many_is_a_leaf_that_keeps_its_kind() {
    assert_eq!(
        plain("let a b = 1; ?? let c = 2;"),
        "File[Stmt[let a <b> = Atom[1];] <??> Stmt[let c = Atom[2];]]"
    );
    let (tree, _) = Plain::file().parse_tree("let a b = 1;");
    let leaf = tree.leaf_at(6).unwrap();
    assert_eq!(
        (leaf.kind(), leaf.is_error(), leaf.is_skipped()),
        (Some(PlainKind::NAME), true, false)
    );
}

#[test]
fn error_holds_what_was_dropped_and_skipped() {
    assert_eq!(
        plain("{ let a = f(1) 2 # c\n 3 }"),
        "File[Stmt[{ <let a = Expr[fArguments[(Atom[1])]] <2> # c\n <3>> }]]"
    );
    let (tree, _) = Script::file().parse_tree(";");
    assert_eq!(show(&tree), "File[Stmt[<>;]]");
}

#[test]
fn where_repair_gives_up_the_parts_around_keep_their_shape() {
    let text = format!("let a = 1; let b = f(2 + {} let c = 3;", "= ".repeat(30));
    let (tree, errors) = Plain::file().parse_tree(&text);
    check(&tree, &text);
    let whole = tree.root().children().filter(|node| !node.descendants().any(Node::is_error));
    let whole: Vec<_> = whole.filter(|node| !node.is_skipped()).map(Node::text).collect();
    assert_eq!((whole, errors.len()), (vec!["let a = 1;", "let c = 3;"], 1));
}

#[test]
fn a_mistake_within_a_fork_keeps_its_place() {
    lr_runtime::grammar! {
        #[tree(Kind)]
        parser P;
        pub All { A "x" "x" "x" "x" "x" "a", B "x" "x" "x" "x" "x" "b" }
        A { #[fork] "(" }
        B { "(" }
    }
    assert_eq!(show(&P::all().parse_tree("( x ? x x x x b").0), "All[B[(] x <?> x x x x b]");
    assert_eq!(show(&P::all().parse_tree("( x x x x b").0), "All[B[(] x x x x<> b]");
}

#[test]
fn nesting_past_the_limit_is_one_error_between_good_parts() {
    let deep = format!("{}1{}", "f(".repeat(200), ")".repeat(200));
    let text = format!("let a = 1; let b = {deep}; let c = 3;");
    let (tree, errors) = Plain::file().max_depth(20).parse_tree(&text);
    check(&tree, &text);
    assert_eq!(kinds(&errors), ["TooDeep(20)"]);
    let stmts = tree.root().children().filter(|node| node.kind() == Some(PlainKind::Stmt));
    let stmts: Vec<_> = stmts.map(Node::text).collect();
    assert_eq!([stmts[0], stmts[stmts.len() - 1]], ["let a = 1;", "let c = 3;"]);
}

#[test]
fn an_ambiguous_text_has_one_of_its_parses() {
    let (tree, errors) = Sums::file().parse_tree("1+1+1; 1;");
    assert_eq!(kinds(&errors), ["Ambiguous"]);
    let either = ["Sum[Sum[Sum[1]+Sum[1]]+Sum[1]]", "Sum[Sum[1]+Sum[Sum[1]+Sum[1]]]"];
    assert!(either.map(|sum| format!("File[{sum}; Sum[1];]")).contains(&show(&tree)));
}

#[test]
fn a_fork_with_too_many_readings_is_skipped() {
    // After the `?`, only one driver has to use up the budget.
    let text = format!("?(1); {}1; ((1)); (1);", "1+".repeat(400));
    let (tree, errors) = Sums::file().parse_tree(&text);
    assert_eq!(kinds(&errors), ["InvalidToken", "TooManyReadings"]);
    let shown = show(&tree);
    assert!(shown.starts_with("File[<?>Sum[(Sum[1])];") && shown.ends_with("; Sum[(Sum[1])];]"));
}

#[test]
fn after_a_failed_action_the_tree_goes_on_without_actions() {
    let mut types = Vec::new();
    let (tree, errors) = Typed::file(&mut types).parse_tree("type t; fail; type u; t * v;");
    assert_eq!(show(&tree), "File[Typedef[type t;] Stmt[fail;] Typedef[type u;] Pointer[t * v;]]");
    assert!(matches!(&errors[..], [error] if matches!(error.kind(), ErrorKind::Action(_))));
    assert_eq!(types, ["t"]);
}

#[test]
fn what_nothing_completes_is_still_in_the_tree() {
    lr_runtime::grammar! {
        #[tree(Kind)]
        parser P(known: &str);
        tokens { NAME = s:r"[a-z]+" if s == known; }
        pub Call { Open NAME }
        Open { "(" }
    }
    let (tree, errors) = P::call("a").parse_tree(" ( ");
    assert_eq!((show(&tree).as_str(), errors.len()), ("Call[ <Open[(]> ]", 1));
}

#[test]
#[cfg(target_pointer_width = "64")]
#[ignore = "maps 4 GiB"]
fn a_text_too_large_for_offsets_is_one_leaf() {
    let text = String::from_utf8(vec![0; 1 << 32]).unwrap();
    let (tree, errors) = Plain::file().parse_tree(&text);
    assert_eq!(kinds(&errors), ["TooLarge"]);
    assert_eq!(tree.leaves().map(|leaf| leaf.span().len()).collect::<Vec<_>>(), [1 << 32]);
}

#[test]
fn the_long_form_shows_text_and_errors() {
    let (tree, _) = Plain::file().parse_tree("let = 1 ?; # c\n{} {} {} { a }");
    let expected = r##"(File
  (Stmt
    (Marks)
    "let" (error NAME "") "="
    (Atom NUM "1")
    (Marks)
    (error "?") ";")
  Comment "# c"
  (Stmt "{" "}")
  (Stmt "{" "}")
  (Stmt "{" "}")
  (Stmt "{"
    (error (error NAME "a"))
    "}"))"##;
    assert_eq!(format!("{tree:#}"), expected);
}
