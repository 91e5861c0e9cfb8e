//! Which nodes and fields a grammar makes.

use super::support::grammars::{Plain, PlainKind};
use super::{fields, show};
use lr_runtime::{Node, NodeKind, Tree};

#[test]
fn skipped_text_goes_to_the_highest_node_and_empty_nodes_stay_by_their_tokens() {
    let (tree, _) = Plain::file().parse_tree("\u{feff} # a\n let x = 1 # b\n ; ");
    assert_eq!(show(&tree), "File[\u{feff} # a\n Stmt[Marks[]let x = Atom[1]Marks[] # b\n ;] ]");
    let skipped: Vec<_> = tree.root().children().filter(|node| node.is_skipped()).collect();
    let skipped: Vec<_> = skipped.iter().map(|leaf| (leaf.text(), leaf.kind())).collect();
    let comment = ("# a", Some(PlainKind::Comment));
    assert_eq!(skipped, [("\u{feff}", None), (" ", None), comment, ("\n ", None), (" ", None)]);
    assert_eq!(show(&Plain::file().parse_tree("").0), "File[]");
}

#[test]
fn the_root_has_the_kind_of_its_start_rule() {
    lr_runtime::grammar! {
        #[tree(Kind)]
        parser P;
        pub Expr { Atom, #[node(Sum)] Expr "+" Atom, Expr "!" }
        pub Atom { "1" }
    }
    let shown = |text| show(&P::expr().parse_tree(text).0);
    assert_eq!(shown(" 1 "), "Expr[ Atom[1] ]");
    assert_eq!(shown(" 1+1 "), "Expr[ Sum[Atom[1]+Atom[1]] ]");
    assert_eq!(shown(" 1! "), "Expr[ Atom[1]! ]");
    assert_eq!(show(&P::atom().parse_tree("1").0), "Atom[1]");
}

#[test]
fn only_another_rule_alone_makes_no_node() {
    lr_runtime::grammar! {
        #[tree(Kind)]
        parser P;
        pub File { ("a" Alone | "b" Named | "c" Optional | "d" Inlined | "e" Boxed<X> | "f" Same<X>)* }
        Alone { x:X }
        Named { #[node(Wrap)] X }
        Optional { X? }
        Inlined { Either }
        #[inline] Either { X, "y" }
        Boxed<T> { "[" T "]" }
        Same<T> { T }
        X { "x" }
    }
    let (tree, _) = P::file().parse_tree("ax bx cx c dx dy e[x] fx");
    let expected =
        "aX[x] bWrap[X[x]] cOptional[X[x]] cOptional[] dX[x] dInlined[y] eBoxed[[X[x]]] fX[x]";
    assert_eq!(show(&tree), format!("File[{expected}]"));
    assert!(tree.root().field("x").is_none());
}

#[test]
fn a_field_is_on_each_element_and_on_no_punctuation() {
    lr_runtime::grammar! {
        #[tree(Kind)]
        parser P;
        tokens { NAME = r"[a-z]+"; NUM = r"[0-9]+"; SEP = "|"; }
        pub All {
            first:NAME ++? SEP ":" r#type:NUM? op:("+" | "-" "-") ends:(NUM ";"?)* "[" pair:Pair ** "," "]"
            same:NUM same:NUM marks:"!"*
        }
        #[inline] Pair { key:NAME "=" value:NUM+ }
    }
    let (tree, errors) = P::all().parse_tree("a | b | : - - 1; 2 [k = 3 4, l = 5] 6 7 !!");
    let of = |name| fields(tree.root(), name).join(" ");
    assert!(errors.is_empty());
    let names = ["first", "type", "op", "ends", "pair", "key", "value", "same", "marks", "other"];
    assert_eq!(
        names.map(of),
        ["a b", "", "- -", "1 2", "k 3 4 l 5", "k l", "3 4 5", "6 7", "! !", ""]
    );
    assert_eq!(fields(P::all().parse_tree("a: 9 + [] 1 1").0.root(), "type"), ["9"]);
}

#[test]
fn nodes_and_fields_survive_inlining_and_tails() {
    lr_runtime::grammar! {
        #[tree(Kind)]
        parser P;
        pub All { a:"a"? b:"b"? c:Outer? d:"d"? e:"e"? f:"f"? "." h:"h"? i:Outer? j:"j"? }
        #[inline] Outer { #[node(Outer)] nothing:Nothing "(" inner:Inner Inner ")" }
        #[inline] Inner { #[node(Inner)] x:"x" "y"?, "z" }
        #[inline] Nothing { #[node(Nothing)] () }
    }
    let parts = ["a", "b", "( x y z )", "d", "e", "f", ".", "h", "( z x )", "j"];
    let shown = |part| match part {
        "( x y z )" => "Outer[Nothing[]( Inner[x y] z )]",
        "( z x )" => "Outer[Nothing[]( z Inner[x] )]",
        other => other,
    };
    for chosen in (0..1 << parts.len()).filter(|bits| bits & 0b100_1000 == 0b100_1000) {
        let has = |nth: &usize| chosen >> nth & 1 == 1;
        let kept: Vec<_> = (0..parts.len()).filter(has).map(|nth| parts[nth]).collect();
        let text = kept.join(" ");
        let (tree, _) = P::all().parse_tree(&text);
        let expected: Vec<_> = kept.into_iter().map(shown).collect();
        assert_eq!(show(&tree), format!("All[{}]", expected.join(" ")));
        for (nth, name) in ["a", "b", "c", "d", "e", "f", "", "h", "i", "j"].iter().enumerate() {
            let wanted = (has(&nth) && !name.is_empty()).then_some(parts[nth]);
            assert_eq!(fields(tree.root(), name), Vec::from_iter(wanted), "{name} in {text}");
        }
        if let Some(outer) = tree.root().field("c") {
            assert_eq!(fields(outer.field("inner").unwrap(), "x"), ["x"]);
        }
    }
}

#[test]
#[deny(unused)]
fn the_same_grammar_serves_parse_and_a_field_is_never_unused() {
    struct Sum {
        left: i64,
    }
    lr_runtime::grammar! {
        #[tree(Kind)]
        parser P<T: Copy>(calls: &mut Vec<T>, mark: T);
        tokens { NUM: i64 = s:r"[0-9]+" => s.parse()?; #[node(Minus)] "-"; #[node(NUM)] ONE = "one"; }
        pub Expr: i64 {
            left:Expr op:"-" right:Term => { calls.push(mark); let sum = Sum { left }; sum.left - right },
            left:Expr op:("+" | NUM) "?" => Sum { left: 0 }.left,
            Term,
        }
        Term: i64 { value:NUM, "(" inner:Expr ")", ONE => 1 }
    }
    let mut calls = Vec::new();
    assert_eq!(P::expr(&mut calls, 'x').parse("5 - (one)").unwrap(), 4);
    let (tree, errors) = P::expr(&mut calls, 'y').parse_tree("99999999999999999999 - one");
    assert_eq!((calls, errors.len()), (vec!['x'], 0));
    assert_eq!(tree.to_string(), "(Expr (Term NUM) Minus (Term NUM))");
    assert_eq!(tree.root().field("op").and_then(Node::kind), Some(Kind::Minus));
    assert_eq!(Kind::ALL, [Kind::Expr, Kind::Term, Kind::NUM, Kind::Minus]);
}

#[test]
fn a_million_levels_need_no_stack() {
    lr_runtime::grammar! { #[tree(Kind)] parser P; pub Nest { "x", "-" Nest } }
    fn shared<T: Send + Sync>(_: &T) {}
    let work = || {
        let text = "-".repeat(1_000_000) + "x";
        let (tree, errors): (Tree<'_, Kind>, _) = P::nest().parse_tree(&text);
        shared(&tree);
        assert!(errors.is_empty());
        assert_eq!(tree.to_string().len(), 7 * 1_000_001 - 1);
        let above = std::iter::successors(tree.leaf_at(1_000_000), |node| node.parent());
        assert_eq!(above.count(), 1_000_002);
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_parent_is_found_far_before_its_child() {
    let text = format!("{{ {} }} {{}}", "{}".repeat(15_000));
    let (tree, _) = Plain::file().parse_tree(&text);
    super::support::check(&tree, &text);
}
